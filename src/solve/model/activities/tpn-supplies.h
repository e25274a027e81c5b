/* Makes the supplies of a net's activities as they come to be needed, with their first slots, and
 * says what a transition does with them. */
#pragma once

#include "tpn-activities.h"
#include "tpn-job-flow.h"

typedef struct {
    TpnArena *arena; /* the activities' */
    const TpnModel *model;
    const TpnJobFlow *flow;
    GArray *all;     /* TpnSupply */
    GArray *slots;   /* gint64 */
    gint64 *firings; /* by transition: how often it could fire */
    guint *of_place; /* plus one; likewise the next */
    guint *of_transition;
    guint *states; /* by place: its number among its resource's */
    GHashTable *shift_tables;
    gint64 span; /* most plans end within it */
} TpnSupplies;

void tpn_supplies_init(TpnSupplies *self, TpnArena *arena, const TpnJobFlow *flow);
void tpn_supplies_clear(TpnSupplies *self);

static inline TpnSupply *tpn_supplies_get(const TpnSupplies *self, guint supply)
{
    return &g_array_index(self->all, TpnSupply, supply);
}

guint tpn_supplies_of_place(TpnSupplies *self, guint place);

/* Whether the transition can start as soon as its job's own tokens are there. */
gboolean tpn_supplies_needs_nothing(const TpnSupplies *self, guint transition);

/* The transitions one after another; only the first may need anything. A use that takes a token
 * with a state has that state in `reads`, and no hops yet. */
TpnAlternative tpn_supplies_make_alternative(TpnSupplies *self, const guint *transitions,
                                             guint count);

/* Once all alternatives are made: room for the stocks' batches. `givings` is by supply. */
TpnBatch *tpn_supplies_make_batches(TpnSupplies *self, const guint *givings, guint *count);
