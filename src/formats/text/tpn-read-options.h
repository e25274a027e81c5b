/* What the user can tell a reader that the file does not. */
#pragma once

#include "tpn-plant-mapping.h"
#include "tpn-time-scale.h"
#include "tpn-watch.h"

typedef enum {
    TPN_DATE_ORDER_UNKNOWN = -1,
    TPN_DATE_ORDER_DAY_FIRST,
    TPN_DATE_ORDER_MONTH_FIRST,
} TpnDateOrder;

/* What it points to is borrowed. */
typedef struct {
    const char *format; /* one of tpn_format_names(), or NULL to tell it from the content */
    TpnUnit unit;
    const char *origin; /* valid for tpn_parse_origin(), or NULL */
    TpnDateOrder date_order;
    guint vehicles;          /* of a scenario; this and the next are 0 if not given */
    guint instance;          /* in a file of several, from 1 */
    const char *sheet;       /* of a workbook, or NULL */
    gboolean has_no_buffers; /* a table's jobs block their machines */
    GArray *roles; /* a TpnColumnRole for each column of a table; NULL to go by the headers */
    const char *encoding; /* of text that is not Unicode, as iconv names it; or NULL */
    const char *map;      /* the path of a scenario's map; NULL to look beside the scenario */
    const char *now;      /* when a plant's tables were exported, spelt like `origin`; or NULL */
    gint64 time_step;     /* of a plant, in seconds; 0 for a minute */
    TpnPlantMapping *mapping; /* of a plant, or NULL */
    char **columns;           /* HEADER=ROLE, as for --column; or NULL */
    TpnWatch *watch;          /* or NULL; a copy has none */
} TpnReadOptions;

#define TPN_READ_OPTIONS_INIT                                                                      \
    {                                                                                              \
        .unit = TPN_UNIT_NONE, .date_order = TPN_DATE_ORDER_UNKNOWN                                \
    }

#define TPN_DEFAULT_VEHICLES 10

/* A copy that owns what it points to, until it is cleared. */
TpnReadOptions tpn_read_options_copy(const TpnReadOptions *options);
void tpn_read_options_clear(TpnReadOptions *copy);

/* For a file that names neither unit nor origin; `time` has no origin yet. */
void tpn_read_options_set_time(const TpnReadOptions *options, TpnTimeScale *time);
