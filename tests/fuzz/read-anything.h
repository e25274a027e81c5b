/* What must hold for any input at all; shared by the fuzzers and the mutation test. */
#pragma once

#include <glib.h>

/* Aborts unless the input is refused with a message, or gives a net that both kinds of file keep
 * whole. Returns whether it was read. `format` is one of --from's, or "schedule". Form feeds divide
 * a scenario from its map, and a workbook's sheet from its strings and its styles. */
gboolean read_anything(const char *format, const char *bytes, gsize length);
