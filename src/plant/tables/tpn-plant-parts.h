/* Private to the building of a plant's net: what the tables say, once they are checked. Names are
 * borrowed from the plant's cells. Lengths are in microseconds, amounts in millionths, and moments
 * in steps. */
#pragma once

#include "tpn-net.h"
#include "tpn-plant-values.h"
#include "tpn-slips.h"

/* A family that a machine can be set up for. A changeover leads from `after` to `ready`, and only
 * work leads back, so that none can be cut short by way of a third family. */
typedef struct {
    const char *name;   /* "" before the first work, if nothing is known */
    gboolean is_worked; /* by a routing */
    gboolean has_work;  /* in the net, where a step that has begun keeps only one way */
    guint after;
    guint ready;
} TpnFamily;

typedef struct {
    const char *name;
    guint row; /* or TPN_NONE if it is not listed */
    gint64 count;
    const char *calendar;
    const char *first_family;
    gboolean is_machine;
    gboolean is_used;
    GArray *closures;    /* TpnException, or NULL */
    GArray *absences;    /* the same, for some of its units */
    GHashTable *rules;   /* TpnChangeoverRule by pair; NULL unless it has changeovers */
    GArray *families;    /* TpnFamily, beginning with the first; NULL likewise */
    GHashTable *by_name; /* a family's index plus one */
    GArray *units;       /* see tpn-plant-records.c */
    guint place;         /* with families, only if it has absences; otherwise TPN_NONE */
    guint *changeovers;  /* a transition for each pair of families */
} TpnPlantResource;

/* One unit of a resource that a firing holds. */
typedef struct {
    TpnPlantResource *resource;
    guint family;   /* or TPN_NONE */
    gboolean works; /* it must be ready for the family, rather than just stay set up for it */
} TpnHold;

/* A *choice* is a GPtrArray of the resources of which one will do. *Needs* are a GPtrArray of
 * choices that must all be met. A *way* is a GArray of TpnHold that meets them. */

typedef struct {
    int rank; /* a rule for the resource itself wins over one for its group */
    guint row;
    gint64 time;
    GPtrArray *needs;
    GPtrArray *ways;
} TpnChangeoverRule;

typedef struct {
    const char *name;
    guint row;
    gint64 supply;
    gint64 stock;
    gint64 least_demand;
    gint64 divisor; /* of all its amounts */
    gint64 unit;    /* the amount of one token */
    GArray *deliveries;
    gboolean is_used;
    guint place;
} TpnMaterial;

/* A row of Routings. */
typedef struct {
    guint row;
    gint64 setup;
    gint64 run;
    gint64 wait;
    gboolean pauses;
    const char *family;
    TpnMaterial *material; /* or NULL */
    gint64 amount;
    GPtrArray *needs; /* the first is the resource */
    GPtrArray *setup_needs;
    GPtrArray *ways; /* this and the next: once all families are known */
    GPtrArray *setup_ways;
} TpnPlantOperation;

typedef struct {
    const char *name;
    gint64 number;         /* or TPN_UNSET */
    GPtrArray *operations; /* alternatives */
} TpnStep;

typedef struct {
    GPtrArray *steps;
    gboolean is_faulty;
    gboolean is_used;
    gboolean has_ways;
} TpnRouting;

/* A step that has begun. */
typedef struct {
    gboolean has_begun;
    guint row; /* of Progress, or TPN_NONE if a later step implies it */
    gint64 start;
    gint64 end; /* TPN_UNSET while it runs */
    const TpnStep *step;
    GPtrArray *named; /* the resources that its row names, or NULL */
    const TpnPlantOperation *operation;
    GArray *way;
    GArray *setup_way;      /* or NULL */
    guint setup_transition; /* this and the next two may be TPN_NONE */
    guint transition;
    guint wait_transition;
} TpnStepRecord;

typedef struct {
    const char *name;
    guint row;
    TpnRouting *routing; /* or NULL */
    gboolean is_left_out;
    gint64 quantity;
    guint entity;
    guint index;
    GArray *waits_for; /* TpnOrderLink */
    GArray *takes;     /* this and the next: guint, the places that link it to other orders */
    GArray *gives;
    TpnStepRecord *records; /* for each step; NULL unless it has begun */
} TpnOrder;

typedef struct {
    TpnOrder *order;
    guint row; /* where it was said */
    guint column;
} TpnOrderLink;

typedef struct {
    TpnPlantResource *resource;
    guint from;
    guint to;
    gint64 step;
} TpnPastChangeover;

/* Each hash table is by name. */
typedef struct {
    const TpnPlant *plant;
    TpnNet *net;
    GPtrArray *slips;
    GStringChunk *texts;
    gboolean lacks_origin; /* this and the next two: it has been said */
    gboolean lacks_now;
    gboolean is_full;
    GHashTable *calendars; /* their ids */
    GPtrArray *resources;
    GHashTable *resource_names;
    GHashTable *groups;   /* choices */
    GHashTable *choices;  /* by the text that asks for them */
    GPtrArray *machines;  /* the resources that some operation runs on */
    GHashTable *families; /* all that are named outside Changeovers */
    GPtrArray *rules;
    GPtrArray *materials;
    GHashTable *material_names;
    GHashTable *routings;
    GPtrArray *orders;
    GHashTable *order_names;
    GPtrArray *records; /* TpnStepRecord */
    GArray *past_changeovers;
} TpnPlantBuilder;

/* A row that is being read. */
typedef struct {
    TpnPlantBuilder *builder;
    const TpnPlantTable *table;
    guint row;
    gboolean is_faulty;
} TpnRowReader;

#define TPN_EACH_POINTER(Type, item, array)                                                        \
    for (Type **item##_at = (Type **)(array)->pdata, *item = NULL;                                 \
         item##_at != NULL && item##_at < (Type **)(array)->pdata + (array)->len &&                \
         (item = *item##_at, TRUE);                                                                \
         item##_at++)
