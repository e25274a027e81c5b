/* Reads a benchmark file as lines of whole numbers. Empty lines and # comments are skipped. */
#pragma once

#include "tpn-source.h"

typedef struct {
    const TpnSource *source;
    const char *at;
    guint line;
    GArray *numbers;         /* gint64: those of the current line */
    gboolean skips_text;     /* lines that begin with a letter */
    gboolean cuts_decimals;  /* instead of refusing them */
    gboolean keeps_any_size; /* for a seed */
    gboolean takes_negatives;
} TpnNumberLines;

TpnNumberLines tpn_number_lines_new(const TpnSource *source);
void tpn_number_lines_clear(TpnNumberLines *lines);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnNumberLines, tpn_number_lines_clear)

/* Leaves `numbers` empty at the end of the text. */
gboolean tpn_number_lines_next(TpnNumberLines *lines, GError **error);

/* Goes on to the next line that holds only numbers, and says if it passed any other text. It gives
 * up after more text than a preface has. */
gboolean tpn_number_lines_skip_prose(TpnNumberLines *lines);

static inline gint64 tpn_number_at(const TpnNumberLines *lines, guint index)
{
    return g_array_index(lines->numbers, gint64, index);
}
