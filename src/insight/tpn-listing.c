#include "tpn-listing.h"

#include <glib/gi18n.h>
#include <math.h>

TpnListing *tpn_listing_new(const char *title, const TpnTimeScale *scale,
                            const char *const *columns)
{
    TpnListing *self = g_new0(TpnListing, 1);
    self->texts = g_string_chunk_new(4096);
    self->title = g_string_chunk_insert(self->texts, title);
    self->scale = (TpnTimeScale){scale->unit, scale->step};
    if (scale->origin != NULL)
        self->scale.origin = g_string_chunk_insert(self->texts, scale->origin);
    self->columns = g_ptr_array_new();
    for (; columns[self->n_columns] != NULL; self->n_columns++)
        g_ptr_array_add(self->columns,
                        g_string_chunk_insert(self->texts, columns[self->n_columns]));
    self->fields = g_array_new(FALSE, FALSE, sizeof(TpnDatum));
    self->keys = g_array_new(FALSE, FALSE, sizeof(guint));
    return self;
}

void tpn_listing_free(TpnListing *listing)
{
    g_ptr_array_unref(listing->columns);
    g_array_unref(listing->fields);
    g_array_unref(listing->keys);
    g_string_chunk_free(listing->texts);
    g_free(listing);
}

static void append_copy(TpnListing *listing, TpnDatum field)
{
    field.text = field.kind == TPN_DATUM_TEXT || field.kind == TPN_DATUM_LOAD
                     ? g_string_chunk_insert_const(listing->texts, field.text)
                     : NULL;
    g_array_append_val(listing->fields, field);
}

void tpn_listing_add(TpnListing *listing, guint key, const TpnDatum *fields)
{
    g_array_append_val(listing->keys, key);
    for (guint c = 0; c < listing->n_columns; c++)
        append_copy(listing, fields[c]);
}

void tpn_listing_insert_column(TpnListing *listing, guint position, const char *title,
                               const TpnDatum *fields)
{
    g_autoptr(GArray) old = listing->fields;
    listing->fields = g_array_new(FALSE, FALSE, sizeof(TpnDatum));
    for (gsize r = 0; r < tpn_listing_n_rows(listing); r++) {
        const TpnDatum *row = &g_array_index(old, TpnDatum, r * listing->n_columns);
        g_array_append_vals(listing->fields, row, position);
        append_copy(listing, fields[r]);
        g_array_append_vals(listing->fields, row + position, listing->n_columns - position);
    }
    g_ptr_array_insert(listing->columns, (int)position,
                       g_string_chunk_insert(listing->texts, title));
    listing->n_columns++;
}

TpnDatumKind tpn_listing_column_kind(const TpnListing *listing, guint column)
{
    for (guint r = 0; r < tpn_listing_n_rows(listing); r++)
        if (tpn_listing_datum(listing, r, column)->kind != TPN_DATUM_EMPTY)
            return tpn_listing_datum(listing, r, column)->kind;
    return TPN_DATUM_EMPTY;
}

void tpn_listing_drop_empty_columns(TpnListing *listing, guint n_fixed)
{
    if (tpn_listing_n_rows(listing) == 0 && n_fixed == 0)
        return;
    g_autofree gboolean *is_kept = g_new(gboolean, listing->n_columns);
    for (guint c = listing->n_columns; c > 0; c--) {
        is_kept[c - 1] = c <= n_fixed || tpn_listing_column_kind(listing, c - 1) != TPN_DATUM_EMPTY;
        if (!is_kept[c - 1])
            g_ptr_array_remove_index(listing->columns, c - 1);
    }
    TpnDatum *fields = (TpnDatum *)listing->fields->data;
    guint kept = 0;
    for (guint r = 0; r < tpn_listing_n_rows(listing); r++)
        for (guint c = 0; c < listing->n_columns; c++)
            if (is_kept[c])
                fields[kept++] = *tpn_listing_datum(listing, r, c);
    g_array_set_size(listing->fields, kept);
    listing->n_columns = listing->columns->len;
}

char *tpn_listing_column_with_unit(const TpnListing *listing, guint column)
{
    TpnDatumKind kind = tpn_listing_column_kind(listing, column);
    gboolean is_time = kind == TPN_DATUM_SPAN || kind == TPN_DATUM_MEAN ||
                       (kind == TPN_DATUM_MOMENT && !tpn_time_scale_has_clock(&listing->scale));
    const char *title = listing->columns->pdata[column];
    return is_time && listing->scale.unit != TPN_UNIT_NONE
               ? g_strdup_printf("%s (%s)", title, tpn_unit_names[listing->scale.unit])
               : g_strdup(title);
}

/* In the plant's unit. On a clock, a mean of hours needs no seconds, nor one of days minutes. */
static double grain_of_mean(const TpnTimeScale *scale, double units)
{
    for (int unit = TPN_UNIT_DAY; tpn_time_scale_has_clock(scale) && unit > TPN_UNIT_SECOND;
         unit--) {
        double own = (double)tpn_unit_seconds(scale->unit);
        if (fabs(units) * own >= (double)tpn_unit_seconds(unit))
            return (double)tpn_unit_seconds(unit - 1) / own;
    }
    return units >= 1 || units == 0 ? 0.1 : pow(10, floor(log10(fabs(units))) - 1);
}

char *tpn_datum_format(const TpnDatum *field, const TpnTimeScale *scale)
{
    switch (field->kind) {
    case TPN_DATUM_TEXT:
    case TPN_DATUM_LOAD:
        return g_strdup(field->text);
    case TPN_DATUM_COUNT:
        return g_strdup_printf("%.0f", field->number);
    case TPN_DATUM_SPAN:
        return tpn_time_scale_describe_span(scale, field->number);
    case TPN_DATUM_MEAN: {
        double units = field->number * scale->step;
        double grain = grain_of_mean(scale, units);
        return tpn_time_scale_describe_span(scale, round(units / grain) * grain / scale->step);
    }
    case TPN_DATUM_MOMENT:
        return (field->is_due ? tpn_time_scale_describe_due
                              : tpn_time_scale_describe_moment)(scale, field->number);
    case TPN_DATUM_SHARE:
        return g_strdup_printf(C_("percentage", "%.0f%%"), 100 * field->number);
    default:
        return g_strdup("");
    }
}

double tpn_datum_value(const TpnDatum *field, const TpnTimeScale *scale)
{
    return field->kind == TPN_DATUM_COUNT || field->kind >= TPN_DATUM_SHARE
               ? field->number
               : field->number * scale->step;
}

int tpn_datum_compare(const TpnDatum *a, const TpnDatum *b)
{
    if (a->kind != b->kind)
        return tpn_compare(a->kind, b->kind);
    if (a->kind != TPN_DATUM_TEXT)
        return (a->number > b->number) - (a->number < b->number);
    g_autofree char *first = g_utf8_collate_key_for_filename(a->text, -1);
    g_autofree char *second = g_utf8_collate_key_for_filename(b->text, -1);
    int order = strcmp(first, second);
    return (order > 0) - (order < 0);
}
