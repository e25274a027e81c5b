/* Reads a net from any of the formats that Tokenplan knows. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

/* As --from spells them, joined for a message. */
char *tpn_format_names(void);

/* Whether it would be read as a plant's tables. */
gboolean tpn_is_plant(const TpnSource *source, const TpnReadOptions *options);

/* Warnings are added to the source. `imported`, if not NULL, says whether the format was another
 * than the net file, so that saving must not overwrite it. */
TpnNet *tpn_read_net(TpnSource *source, const TpnReadOptions *options, gboolean *imported,
                     GError **error);

/* A file's name without its folder and its suffix. */
char *tpn_file_stem(const char *name);

/* Without any run of ".tpn" and ".json" at its end, as typing over a suggested name leaves. */
gsize tpn_length_without_net_suffix(const char *name);
