/* Which of the net's resources the general engine follows token by token, and which transitions
 * only change their state. Such moves are never searched over: the quickest are put in where an
 * activity needs them. Every other place is a job's own, or is counted as a stock. */
#pragma once

#include "tpn-floor-reading.h"

typedef struct {
    TpnResourceInvariant *resources; /* the net's, then the carriers, then their stations */
    guint n_resources;
    guint first_carrier;
    TpnFloorReading floor;
    guint *of_state;      /* by place: a resource, or TPN_NONE */
    guint *moved_by;      /* by transition: likewise */
    guint8 *has_resource; /* by resource */
    guint8 *has_place;    /* by place: it is a state of one of those */
    guint8 *is_move;      /* by transition */
    guint8 *is_dead;      /* by transition: it needs more than there ever is */
    gint64 *units;        /* by resource: every arc moves a multiple of so many tokens */
    gint64 *expected;     /* by place: its tokens once the running records have ended */
} TpnEquipment;

TpnEquipment tpn_equipment_read(const TpnModel *model, TpnArena *arena);

static inline const TpnResourceInvariant *tpn_equipment_of_state(const TpnEquipment *self,
                                                                 guint place)
{
    return &self->resources[self->of_state[place]];
}

/* Whether a firing's start depends on how many tokens the place has, beyond those that it takes. */
gboolean tpn_place_is_tested(const TpnModel *model, guint place);
