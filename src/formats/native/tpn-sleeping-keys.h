/* In a file of version 1, a key that version 2 brought is unknown and means nothing: it sleeps. A
 * file of version 2 holds it as "v1:KEY", so that it neither wakes nor clashes with the real key,
 * and it gets its name back when the net is of version 1 again. An `extra` always has the names of
 * version 1. A key that is called "v1:KEY" already gets one more prefix, so no two ever meet.
 *
 * `keys` ends in NULL. Each function returns a new `extra`, or NULL for none. */
#pragma once

#include "tpn-json-reader.h"

char *tpn_sleeping_keys_hide(const char *extra, const char *const *keys);

/* As tpn_json_take_extra(), with the names of version 1. */
char *tpn_sleeping_keys_take(TpnJsonObject *object, const char *const *keys);
