/* One sheet of a plant's export, and what its columns are taken to mean. */
#pragma once

#include "tpn-net.h"
#include "tpn-slips.h"
#include "tpn-table.h"

enum {
    TPN_ROLE_NOTE = -1,
    TPN_ROLE_IGNORED = -2,
};

typedef struct {
    char *header; /* as written, and as the mapping names it */
    int role;     /* of the sheet's table, or one of the above */
    TpnUnit unit; /* that the header names, or TPN_UNIT_NONE */
} TpnSheetColumn;

/* All but the name is what the last reading understood. */
typedef struct {
    char *name;
    TpnPlantTableKind table; /* TPN_NO_TABLE if it is not used */
    TpnTable *cells;         /* as written; the data follows the header's row */
    guint header;            /* a row of `cells`, or TPN_NONE if there is none */
    GArray *columns;         /* TpnSheetColumn */
} TpnPlantSheet;
