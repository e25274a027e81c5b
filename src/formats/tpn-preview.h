/* The top of a table as the reader sees it, so that the user can say which column is which. */
#pragma once

#include "tpn-read-options.h"
#include "tpn-source.h"

#define TPN_PREVIEW_ROWS 6
#define TPN_PREVIEW_COLUMNS 60

typedef struct {
    GArray *roles;   /* TpnColumnRole, for every column */
    GPtrArray *rows; /* GStrv of the first columns: the header, then the first rows below it */
} TpnPreview;

/* NULL if the text has no row of two cells. For a workbook, call it after reading was tried. */
TpnPreview *tpn_preview_new(TpnSource *source, const TpnReadOptions *options);
void tpn_preview_free(TpnPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPreview, tpn_preview_free)
