#include "tpn-preview.h"

#include "tpn-sheet.h"

TpnPreview *tpn_preview_new(TpnSource *source, const TpnReadOptions *options)
{
    g_autoptr(TpnSheet) sheet = tpn_sheet_new_unchecked(source, options, NULL);
    if (sheet == NULL)
        return NULL;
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

void tpn_preview_free(TpnPreview *preview)
{
    g_array_unref(preview->roles);
    g_ptr_array_unref(preview->rows);
    g_free(preview);
}
