/* The top of a table as the reader sees it, so that the user can say which column is which. */
#pragma once

#include "tpn-read-options.h"

#define TPN_PREVIEW_ROWS 6
#define TPN_PREVIEW_COLUMNS 60

typedef struct {
    GArray *roles;   /* TpnColumnRole, for every column */
    GPtrArray *rows; /* GStrv of the first columns: the header, then the first rows below it */
} TpnPreview;

void tpn_preview_free(TpnPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPreview, tpn_preview_free)
