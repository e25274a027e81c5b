/* Passes over long text sixteen bytes at a time. A file near the size limit is gone through several
 * times before it can be refused. */
#pragma once

#include <glib.h>

/* Some way into the ASCII at `at`, to within 64 bytes of its end. A NUL ends it too. */
const char *tpn_skip_ascii(const char *at, const char *end);

gsize tpn_count_bytes(const char *at, const char *end, char byte);
/* How often the second follows the first. */
gsize tpn_count_pairs(const char *at, const char *end, char first, char second);
