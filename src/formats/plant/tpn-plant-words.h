/* The words, in English, German and Japanese, by which exports name sheets, columns and values.
 * Letter case, spaces and punctuation do not count. */
#pragma once

#include "tpn-limits.h"
#include "tpn-plant-columns.h"

/* From this rank on, a word names its role only for want of a better one. */
#define TPN_WEAK_RANK 10000

/* Only letters and digits, in lower case. */
char *tpn_word_fold(const char *text);

/* By the whole name, or else by a word in it; TPN_NO_TABLE if neither says. */
TpnPlantTableKind tpn_word_table(const char *name);
/* Whether a sheet of this name lists closed days. */
gboolean tpn_word_is_holidays(const char *name);

/* How well a folded header names the role: 0 for the role's own key, and TPN_NONE for not at all.
 */
guint tpn_word_rank(TpnPlantTableKind kind, guint role, const char *folded);

/* A bit for each day that the word names, from Monday. */
guint tpn_word_weekdays(const char *text);
/* "yes", "no" or NULL. */
const char *tpn_word_yes_or_no(const char *text);
gboolean tpn_word_is_closed(const char *text);
gboolean tpn_word_is_unlimited(const char *text);
/* Whether a status says that an order needs no more work. */
gboolean tpn_word_is_finished(const char *text);
