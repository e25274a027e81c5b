/* Saving that leaves either the old file or the new one, whole. */
#pragma once

#include "tpn-net.h"

/* Follows symbolic links, keeps what tpn-replace.h says, and refuses a read-only file. */
gboolean tpn_save_text(const char *path, const GString *text, GError **error);

/* As above, as PNML if the name ends in .pnml and otherwise as a net file. It refuses to write what
 * would be too large to open again. */
gboolean tpn_save_net(const char *path, const TpnNet *net, GError **error);

/* The same, for a net that has been written as text already. */
gboolean tpn_save_net_text(const char *path, const GString *text, GError **error);

gboolean tpn_is_pnml_name(const char *path);

/* Whether two paths lead to one existing file. */
gboolean tpn_is_same_file(const char *first, const char *second);
