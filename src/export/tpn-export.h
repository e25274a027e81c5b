/* A plan or a net as a file to take away. Each function returns the file's bytes, or NULL with an
 * error. Any thread may call them. */
#pragma once

#include "tpn-glyph.h"
#include "tpn-handout.h"

/* By value and ending in NULL, without the dot. */
extern const char *const tpn_export_suffixes[];

/* The first kind with the file name's suffix, in any case; -1 if there is none. */
int tpn_export_kind_of(const char *path);

GString *tpn_export_plan(const TpnHandout *handout, TpnExportKind kind, GError **error);

/* Lays out the nodes that have no position. `view` is a TpnNetView, or -1 for the one in which a
 * net of that size reads best. */
GString *tpn_export_net(TpnNet *net, int view, TpnExportKind kind, GError **error);
