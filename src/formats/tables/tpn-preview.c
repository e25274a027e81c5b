#include "tpn-preview.h"

void tpn_preview_free(TpnPreview *preview)
{
    g_array_unref(preview->roles);
    g_ptr_array_unref(preview->rows);
    g_free(preview);
}
