/* Turns a file's bytes into a source's text. */
#pragma once

#include "tpn-source-text.h"

/* Takes the bytes. `code_page`, which may be NULL, counts only for text that is not Unicode. */
gboolean tpn_decode(TpnSource *source, GString *bytes, const char *code_page, GError **error);

/* Whether the system can convert from it. */
gboolean tpn_encoding_is_known(const char *name);
