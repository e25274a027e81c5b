/* Loads and decodes a file. Every reader gets its text from here, so every format accepts the same
 * encodings. */
#pragma once

#include "tpn-source-text.h"

TpnSource *tpn_source_new(const char *name, const char *bytes, gsize length, GError **error);
TpnSource *tpn_source_load(const char *path, GError **error);
/* The same, with the options' encoding and watch. The path may be a folder, for a plant's tables.
 */
TpnSource *tpn_source_new_with(const char *name, const char *bytes, gsize length,
                               const TpnReadOptions *options, GError **error);
TpnSource *tpn_source_load_with(const char *path, const TpnReadOptions *options, GError **error);
void tpn_source_free(TpnSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnSource, tpn_source_free)
