/* A net as activities: the steps that its targets call for, each with its alternatives, and the
 * supplies that they take from. A job's own tokens become precedences. All threads read one copy.
 */
#pragma once

#include "tpn-equipment.h"
#include "tpn-shift-table.h"
#include "tpn-sorting.h"

/* A time, with the activity that made it so in the low bits. The latest of several stamps thus
 * tells what was waited for, at no cost. */
typedef gint64 TpnStamp;

#define TPN_CAUSE_BITS 20
#define TPN_CAUSE_MASK ((1 << TPN_CAUSE_BITS) - 1)
#define TPN_MAX_ACTIVITIES 500000
/* No activity can end later. */
#define TPN_LAST_TIME (G_GINT64_CONSTANT(1) << 41)
/* Added to the stamp of a token that a job still holds. */
#define TPN_HELD (G_GINT64_CONSTANT(1) << 62)
#define TPN_MAX_PARTS 4
/* A station keeps so many of the stretches between its visits, each as two slots. */
#define TPN_GAPS 3
/* An alternative takes tokens with states from at most so many resources. */
#define TPN_MAX_STATEFUL_USES 4

static inline TpnStamp tpn_stamp(gint64 time, guint cause)
{
    return time << TPN_CAUSE_BITS | (guint)(cause + 1);
}

static inline gint64 tpn_stamp_time(TpnStamp stamp)
{
    return stamp >> TPN_CAUSE_BITS;
}

/* Or TPN_NONE. */
static inline guint tpn_stamp_cause(TpnStamp stamp)
{
    return (guint)(stamp & TPN_CAUSE_MASK) - 1;
}

/* With the slots that each has in a builder's state. */
typedef enum {
    TPN_SUPPLY_MACHINE, /* one token: when it is free */
    TPN_SUPPLY_POOL,    /* when each token is free, in order, and a sentinel */
    TPN_SUPPLY_SETTING, /* one token with a state: when it is free, and that state */
    TPN_SUPPLY_FLEET,   /* the same pair for each token */
    TPN_SUPPLY_STOCK,   /* tokens used, the batch that is being used, and the last batch */
    TPN_SUPPLY_GUARD,   /* a place that is tested: its count, and its last take, give and test */
} TpnSupplyKind;

/* One firing. */
typedef struct {
    gint64 duration;
    const TpnShiftTable *shifts; /* or NULL */
    guint transition;
    gboolean pauses;
} TpnPart;

typedef struct TpnAlternative TpnAlternative;

/* From one state, the first step on the quickest way to those that an activity can use. */
typedef struct {
    gint64 delay;                /* of the whole way; TPN_NEVER if there is none */
    const TpnAlternative *moves; /* any one of these; NULL if it is there */
    guint n_moves;
    guint to;
} TpnHop;

typedef struct {
    const TpnAlternative *move;
    guint to;
} TpnDrive;

/* A token whose every state holds a station, as a vehicle's position does. */
typedef struct {
    guint supply;
    const guint *stations;     /* by state: a supply */
    const guint *first_drives; /* by state, and one more: where the drives from it begin */
    const TpnDrive *drives;
} TpnCarrier;

typedef struct {
    TpnSupplyKind kind;
    guint slot;
    guint size;  /* its tokens, where they are followed one by one */
    guint place; /* the first; TPN_NONE if it only keeps a transition from overlapping itself */
    const TpnHours *away;     /* or NULL */
    gboolean has_plain_moves; /* they take their time, and need nothing */
    gboolean has_own_moves;   /* each token of a fleet has its own copy of every move */
    const TpnHop *home;       /* by state: the way to where it must end; or NULL */
    gint64 target;            /* how many tokens must be free in the end, or TPN_UNSET */
    guint n_states;
    const TpnCarrier *carrier; /* or NULL */
    guint gaps; /* for a station that has room for one: the slot where they begin; else 0 */
} TpnSupply;

/* What an alternative does with one supply. It takes as it starts, and gives as a part ends. */
typedef struct {
    guint8 kind;
    guint8 part;
    guint16 size;
    guint slot;
    guint supply;
    guint to_state;
    gint64 takes;
    gint64 gives;
    const TpnHop *hops; /* by state, if it takes a token that has one */
    gint64 reads;
    gint64 inhibits;
} TpnUse;

/* A transition that does the same as an alternative's first part, from another state. */
typedef struct {
    guint state;
    guint transition;
} TpnVariant;

/* One way to do an activity: a firing, and those that can follow it at once because they need
 * nothing more. It leads from one junction of the job's routes to the next. */
struct TpnAlternative {
    TpnPart parts[TPN_MAX_PARTS];
    guint n_parts; /* 0 lets a shorter route pass this stage */
    guint n_uses;
    const TpnUse *uses; /* those with states first */
    gint64 release;
    gint64 duration; /* of all its parts */
    guint entity;
    guint from;
    guint to;
    guint first_sibling; /* those between the same junctions */
    guint n_siblings;
    guint main_supply; /* the machine that it is best known by, or TPN_NONE */
    gboolean can_be_blocked;
    gboolean sees_away;
    const TpnVariant *variants; /* for the first use's states; NULL if it has only one */
};

/* The commonest kind of alternative, laid out for speed: one or two parts on a machine, with
 * perhaps a helper for the first or both, and perhaps some stock. Slot 0 stands for what it lacks.
 */
typedef struct {
    TpnStamp release;
    gint64 durations[2];
    const TpnUse *setting; /* if the machine has states */
    const TpnUse *stock;
    guint machine;
    guint helper;
    guint16 helper_size;
    guint8 helper_part;
    guint8 has_hours;
    guint8 fits; /* FALSE if the alternative is of another kind */
} TpnCommon;

typedef struct {
    gint64 release;
    guint earlier;       /* one that it waits for, or the number of activities */
    gboolean is_join;    /* it waits for others too */
    guint completes;     /* the entity that ends when it does, or TPN_NONE */
    gboolean is_watched; /* its entity's end is kept in a slot */
    gint64 pin;          /* or TPN_UNSET */
    guint first_alternative;
    guint n_alternatives;
    guint known_choice; /* that of the firings that it was read from */
    guint job;
    gint64 tail; /* the least work from its start to the end of all that follows it */
} TpnActivity;

/* The stages that one part goes through, one after another. */
typedef struct {
    guint first;
    guint count;
} TpnChain;

/* A stock's tokens so far, and when the last of them came. */
typedef struct {
    gint64 total;
    TpnStamp stamp;
} TpnBatch;

/* Activities are numbered so that each comes after those that it waits for. */
typedef struct TpnActivities {
    TpnArena *arena;
    const TpnModel *model;
    guint count;
    TpnActivity *all;
    TpnLists before;
    TpnLists after;
    TpnChain *jobs;
    guint n_jobs;
    guint *known_order; /* that of the firings that they were read from */
    TpnAlternative *alternatives;
    TpnCommon *commons; /* by alternative */
    guint n_alternatives;
    TpnSupply *supplies;
    guint n_supplies;
    TpnCarrier *carriers;
    guint n_carriers;
    guint most_positions; /* that one of them has */
    gint64 *first_slots;  /* as they are at now */
    guint n_slots;
    guint *entity_slots; /* by entity: where its end is kept, or TPN_NONE */
    TpnBatch *first_batches;
    guint n_batches;
    guint8 *is_move; /* by transition */
    gboolean has_moves;
    gboolean has_ending; /* some supply must end in a certain way */
    gboolean can_be_blocked;
    double mean_duration;
} TpnActivities;

static inline void tpn_activities_free(TpnActivities *activities)
{
    tpn_arena_free(activities->arena);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnActivities, tpn_activities_free)

#define TPN_EACH_USE(use, alternative)                                                             \
    for (const TpnUse *use = (alternative)->uses;                                                  \
         use < (alternative)->uses + (alternative)->n_uses; use++)

static inline gboolean tpn_use_has_states(const TpnUse *use)
{
    return use->kind == TPN_SUPPLY_SETTING || use->kind == TPN_SUPPLY_FLEET;
}
