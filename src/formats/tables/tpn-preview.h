/* The top of a table as the reader sees it, so that the user can say which column is which. */
#pragma once

#include "tpn-sheet.h"

#define TPN_PREVIEW_ROWS 6
#define TPN_PREVIEW_COLUMNS 60

struct TpnPreview {
    GArray *roles;   /* TpnColumnRole, for every column */
    GPtrArray *rows; /* GStrv of the first columns: the header, then the first rows below it */
};

TpnPreview *tpn_preview_new(const TpnSheet *sheet);
/* After reading was tried: the preview that it left, or else that of the text taken as a table.
 * NULL if the text has no row of two cells. */
TpnPreview *tpn_preview_take(TpnSource *source, const TpnReadOptions *options);
void tpn_preview_free(TpnPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPreview, tpn_preview_free)
