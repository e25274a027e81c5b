/* A table with typed fields, which the window, the report, the workbook and the web page each show
 * in their own way. It owns its text, so it may outlive the plan that it was made from. */
#pragma once

#include "tpn-limits.h"
#include "tpn-time-scale.h"

typedef enum {
    TPN_DATUM_EMPTY,
    TPN_DATUM_TEXT,
    TPN_DATUM_COUNT,
    TPN_DATUM_SPAN, /* this and the next two in steps */
    TPN_DATUM_MEAN, /* a span that is rounded for reading */
    TPN_DATUM_MOMENT,
    TPN_DATUM_SHARE, /* from 0 to 1 */
    TPN_DATUM_LOAD,  /* a share, which reads as its text */
} TpnDatumKind;

typedef enum {
    TPN_TONE_PLAIN,
    TPN_TONE_GOOD,
    TPN_TONE_BAD,
} TpnTone;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order suits its initialisers */
typedef struct {
    TpnDatumKind kind;
    double number;
    const char *text;
    TpnTone tone;
    gboolean is_due; /* a moment that is a due date */
} TpnDatum;

typedef struct {
    const char *title;
    TpnTimeScale scale;
    guint n_columns;
    GPtrArray *columns; /* their titles */
    GArray *fields;     /* TpnDatum, by row */
    GArray *keys;       /* guint, by row: the job, task or resource that it stands for */
    GStringChunk *texts;
} TpnListing;

/* `columns` ends in NULL. */
TpnListing *tpn_listing_new(const char *title, const TpnTimeScale *scale,
                            const char *const *columns);
void tpn_listing_free(TpnListing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnListing, tpn_listing_free)

/* Copies one field for each column. */
void tpn_listing_add(TpnListing *listing, guint key, const TpnDatum *fields);
/* Puts a column, with one field for each row, before the column at `position`. */
void tpn_listing_insert_column(TpnListing *listing, guint position, const char *title,
                               const TpnDatum *fields);
/* Removes the columns after the first `n_fixed` in which every field is empty. With no rows and
 * none fixed, all stay. */
void tpn_listing_drop_empty_columns(TpnListing *listing, guint n_fixed);

/* That of the column's first field that is not empty. */
TpnDatumKind tpn_listing_column_kind(const TpnListing *listing, guint column);
/* The title, with the unit if the column's numbers are written without one. */
char *tpn_listing_column_with_unit(const TpnListing *listing, guint column);

/* For people; never NULL. */
char *tpn_datum_format(const TpnDatum *field, const TpnTimeScale *scale);
/* The number for a spreadsheet: times in the plant's unit. */
double tpn_datum_value(const TpnDatum *field, const TpnTimeScale *scale);
/* Empty fields come first, and J2 before J10. */
int tpn_datum_compare(const TpnDatum *a, const TpnDatum *b);

static inline guint tpn_listing_n_rows(const TpnListing *listing)
{
    return listing->keys->len;
}

static inline const TpnDatum *tpn_listing_datum(const TpnListing *listing, guint row, guint column)
{
    return &g_array_index(listing->fields, TpnDatum, row * listing->n_columns + column);
}

/* Empty for NULL and for "". */
static inline TpnDatum tpn_text_datum(const char *text)
{
    return (TpnDatum){text != NULL && *text != '\0' ? TPN_DATUM_TEXT : TPN_DATUM_EMPTY, 0, text};
}

static inline TpnDatum tpn_span_datum(double steps)
{
    return (TpnDatum){TPN_DATUM_SPAN, steps};
}

/* Empty for TPN_UNSET. */
static inline TpnDatum tpn_moment_datum(gint64 steps)
{
    return steps != TPN_UNSET ? (TpnDatum){TPN_DATUM_MOMENT, (double)steps} : (TpnDatum){0};
}

static inline TpnDatum tpn_due_datum(gint64 steps)
{
    TpnDatum datum = tpn_moment_datum(steps);
    datum.is_due = TRUE;
    return datum;
}
