/* The difference between two nets, which turns either into the other. It holds only the elements
 * that differ, even if the indices of all others shift. Kept schedules are no part of it. */
#pragma once

#include "tpn-net.h"

typedef enum {
    TPN_BEFORE,
    TPN_AFTER,
} TpnSide;

typedef struct TpnPatch TpnPatch;

/* NULL if the nets are equal. */
TpnPatch *tpn_patch_new(const TpnNet *before, const TpnNet *after);
void tpn_patch_free(TpnPatch *patch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPatch, tpn_patch_free)

/* The net must equal the patch's other side. */
void tpn_patch_apply(const TpnPatch *patch, TpnNet *net, TpnSide wanted);

/* Wherever it holds the net's name `from`, it holds `to` from now on. */
void tpn_patch_rename(TpnPatch *patch, const char *from, const char *to);

/* How many elements it adds, removes or changes. */
guint tpn_patch_size(const TpnPatch *patch);
