#include "sayings.h"

void assert_reasons(GArray *taken, const char *expected)
{
    g_autoptr(GArray) reasons = taken;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint r = 0; r < reasons->len; r++) {
        const TpnReason *reason = &g_array_index(reasons, TpnReason, r);
        g_string_append_printf(text, "%s%s", r > 0 ? "|" : "", reason->text);
        if (reason->task != TPN_NONE)
            g_string_append_printf(text, ">%u", reason->task);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

void assert_listing(TpnListing *taken, const char *expected)
{
    g_autoptr(TpnListing) listing = taken;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint r = 0; r <= tpn_listing_n_rows(listing); r++) {
        for (guint c = 0; c < listing->n_columns; c++) {
            g_autofree char *field =
                r > 0 ? tpn_datum_format(tpn_listing_datum(listing, r - 1, c), &listing->scale)
                      : g_strdup(listing->columns->pdata[c]);
            g_string_append_printf(text, "%s%c", field, c + 1 < listing->n_columns ? ',' : ';');
        }
    }
    g_assert_cmpstr(text->str, ==, expected);
}
