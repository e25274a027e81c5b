#include "tpn-preview.h"

TpnPreview *tpn_preview_new(const TpnSheet *sheet)
{
    TpnPreview *self = g_new(TpnPreview, 1);
    *self = (TpnPreview){g_array_new(FALSE, FALSE, sizeof(TpnColumnRole)),
                         g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev)};
    for (guint c = 0; c < sheet->columns->len; c++)
        g_array_append_val(self->roles, tpn_sheet_column(sheet, c)->role);
    guint width = MIN(sheet->columns->len, TPN_PREVIEW_COLUMNS);
    for (guint row = sheet->header;
         row < MIN(sheet->table->rows->len, sheet->header + 1 + TPN_PREVIEW_ROWS); row++) {
        char **cells = g_new0(char *, width + 1);
        for (guint c = 0; c < width; c++) {
            const char *text = tpn_table_cell(sheet->table, row, c);
            cells[c] = tpn_source_excerpt(text, text + strlen(text));
        }
        g_ptr_array_add(self->rows, cells);
    }
    return self;
}

TpnPreview *tpn_preview_take(TpnSource *source, const TpnReadOptions *options)
{
    TpnSheet *sheet =
        source->preview == NULL ? tpn_sheet_new_unchecked(source, options, NULL) : NULL;
    g_clear_pointer(&sheet, tpn_sheet_free);
    return g_steal_pointer(&source->preview);
}

void tpn_preview_free(TpnPreview *preview)
{
    g_array_unref(preview->roles);
    g_ptr_array_unref(preview->rows);
    g_free(preview);
}
