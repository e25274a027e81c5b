/* The eight tables of a plant, and what their columns mean. docs/plant.md is the reference. */
#pragma once

#include <glib.h>

typedef enum {
    TPN_NO_TABLE = -1,
    TPN_ORDERS,
    TPN_ROUTINGS,
    TPN_RESOURCES,
    TPN_CALENDARS,
    TPN_CHANGEOVERS,
    TPN_MATERIALS,
    TPN_DOWNTIME,
    TPN_PROGRESS,
    TPN_N_PLANT_TABLES,
} TpnPlantTableKind;

/* A column's role is its index. A table always has all of these, and then its columns of notes. */
enum {
    TPN_ORDERS_ORDER,
    TPN_ORDERS_PRODUCT,
    TPN_ORDERS_QUANTITY,
    TPN_ORDERS_RELEASE,
    TPN_ORDERS_DUE,
    TPN_ORDERS_WEIGHT,
    TPN_ORDERS_AFTER,
    TPN_ORDERS_BEFORE,
};
enum {
    TPN_ROUTINGS_PRODUCT,
    TPN_ROUTINGS_STEP,
    TPN_ROUTINGS_RESOURCE,
    TPN_ROUTINGS_ALTERNATIVE,
    TPN_ROUTINGS_OPERATION,
    TPN_ROUTINGS_SETUP,
    TPN_ROUTINGS_RUN,
    TPN_ROUTINGS_FAMILY,
    TPN_ROUTINGS_NEEDS,
    TPN_ROUTINGS_SETUP_NEEDS,
    TPN_ROUTINGS_WAIT,
    TPN_ROUTINGS_PAUSES,
    TPN_ROUTINGS_MATERIAL,
    TPN_ROUTINGS_AMOUNT,
};
enum {
    TPN_RESOURCES_RESOURCE,
    TPN_RESOURCES_COUNT,
    TPN_RESOURCES_CALENDAR,
    TPN_RESOURCES_GROUPS,
    TPN_RESOURCES_FAMILY,
};
enum {
    TPN_CALENDARS_CALENDAR,
    TPN_CALENDARS_DAYS,
    TPN_CALENDARS_FROM,
    TPN_CALENDARS_TO,
};
enum {
    TPN_CHANGEOVERS_RESOURCE,
    TPN_CHANGEOVERS_FROM,
    TPN_CHANGEOVERS_TO,
    TPN_CHANGEOVERS_TIME,
    TPN_CHANGEOVERS_NEEDS,
};
enum {
    TPN_MATERIALS_MATERIAL,
    TPN_MATERIALS_QUANTITY,
    TPN_MATERIALS_DATE,
};
enum {
    TPN_DOWNTIME_RESOURCE,
    TPN_DOWNTIME_FROM,
    TPN_DOWNTIME_TO,
    TPN_DOWNTIME_COUNT,
    TPN_DOWNTIME_REASON,
};
enum {
    TPN_PROGRESS_ORDER,
    TPN_PROGRESS_STEP,
    TPN_PROGRESS_START,
    TPN_PROGRESS_END,
    TPN_PROGRESS_RESOURCE,
};

#define TPN_MAX_PLANT_ROLES (TPN_ROUTINGS_AMOUNT + 1)

/* A plant keeps its cells in one plain spelling, which tpn-plant-values.h reads. */
typedef enum {
    TPN_VALUE_TEXT,   /* a name, a list of names, or a note */
    TPN_VALUE_NUMBER, /* 1.5 */
    TPN_VALUE_COUNT,  /* 2 */
    TPN_VALUE_WEIGHT, /* 2, or a word of priority */
    TPN_VALUE_LENGTH, /* 90 for minutes; 20 s, 1.5 h, 3 d */
    TPN_VALUE_MOMENT, /* 2027-03-01, 2027-03-01 06:00; or 90 min after the plan's start */
    TPN_VALUE_DAYS,   /* Mon-Fri, Sat; 2027-03-26; 2027-03-26..2027-03-29 */
    TPN_VALUE_CLOCK,  /* 06:00, 24:00, closed */
    TPN_VALUE_YES_NO, /* yes, no */
} TpnValueType;

typedef struct {
    const char *key;   /* its header in files */
    const char *label; /* see tpn_plant_role_label() */
    TpnValueType type;
    gboolean is_needed;
} TpnPlantRole;

/* The sheet's name in files, such as "Orders", and the same translated. */
const char *tpn_plant_table_key(TpnPlantTableKind kind);
const char *tpn_plant_table_label(TpnPlantTableKind kind);

guint tpn_plant_count_roles(TpnPlantTableKind kind);
/* Past the last role: that of notes, which has no key. */
const TpnPlantRole *tpn_plant_role(TpnPlantTableKind kind, guint column);
const char *tpn_plant_role_label(TpnPlantTableKind kind, guint column);

/* By key, in any letter case; TPN_NO_TABLE or -1 if there is none. */
TpnPlantTableKind tpn_plant_find_table(const char *key);
int tpn_plant_find_role(TpnPlantTableKind kind, const char *key);
