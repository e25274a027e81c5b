/* The user's language and numbers, and how to do without them. */
#pragma once

#include <glib.h>
#include <locale.h>

/* The first thing that each program does: adopts the user's locale and finds the translations. */
void tpn_set_up_locale(void);

/* Where the running program lies, to find the files of a build folder. */
char *tpn_program_folder(void);

/* While one lives, its thread writes English and decimal points, as output for programs must:
 *     g_auto(TpnUntranslated) untranslated = tpn_untranslated_begin(); */
typedef struct {
    locale_t own;
    locale_t before;
} TpnUntranslated;

TpnUntranslated tpn_untranslated_begin(void);
void tpn_untranslated_end(TpnUntranslated *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnUntranslated, tpn_untranslated_end)

/* The same for every thread, until tpn_set_up_locale() is called again. No other thread may be at
 * work during either call. */
void tpn_stop_translating(void);
