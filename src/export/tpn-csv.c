/* A listing as RFC 4180 text, in UTF-8 with the mark that Excel needs to read it so. */
#include "tpn-writers.h"

/* A spreadsheet would take such a name for a formula, quoted or not. The apostrophe is how it marks
 * text itself. */
static void append_text(GString *csv, const char *text)
{
    gboolean is_formula = *text != '\0' && strchr("=+-@\t\r", *text) != NULL;
    gboolean is_quoted = is_formula || strpbrk(text, ",;\"\r\n\t") != NULL || *text == ' ' ||
                         g_str_has_suffix(text, " ");
    g_autoptr(GString) field = g_string_new(text);
    g_string_replace(field, "\"", "\"\"", 0);
    g_string_append_printf(csv, is_quoted ? "\"%s%s\"" : "%s%s", is_formula ? "'" : "", field->str);
}

static void append_field(GString *csv, const TpnDatum *field, const TpnTimeScale *scale)
{
    g_autoptr(GDateTime) clock =
        field->kind == TPN_DATUM_MOMENT ? tpn_time_scale_to_clock(scale, field->number) : NULL;
    if (clock != NULL) {
        g_autofree char *text = g_date_time_format(clock, "%F %T");
        g_string_append(csv, text);
    } else if (field->kind == TPN_DATUM_TEXT) {
        append_text(csv, field->text);
    } else if (field->kind != TPN_DATUM_EMPTY) {
        tpn_append_number(csv, tpn_datum_value(field, scale));
    }
}

GString *tpn_write_csv(const TpnListing *listing)
{
    GString *csv = g_string_new("\xef\xbb\xbf");
    for (guint c = 0; c < listing->n_columns; c++) {
        g_autofree char *title = tpn_listing_column_with_unit(listing, c);
        append_text(csv, title);
        g_string_append(csv, c + 1 < listing->n_columns ? "," : "\r\n");
    }
    for (guint r = 0; r < tpn_listing_n_rows(listing); r++) {
        for (guint c = 0; c < listing->n_columns; c++) {
            append_field(csv, tpn_listing_datum(listing, r, c), &listing->scale);
            g_string_append(csv, c + 1 < listing->n_columns ? "," : "\r\n");
        }
    }
    return csv;
}
