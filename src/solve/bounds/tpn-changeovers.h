/* The least time in which a resource's token gets from one of its states to another. */
#pragma once

#include "tpn-routes.h"

/* The states in which a transition takes the token and gives it back, counted from the resource's
 * first state. Either may be TPN_NONE. */
typedef struct {
    guint takes;
    guint gives;
} TpnStateChange;

typedef struct {
    TpnArena *arena;
    guint n_states;
    gint64 *times;           /* from one state to another, by rows; TPN_NEVER if there is no way */
    TpnStateChange *changes; /* beside the resource's users */
    gint64 work;             /* that it took */
} TpnChangeovers;

/* By way of the resource's moves, and of the other users for which `also`, by transition, is set;
 * it may be NULL. The result is NULL if the resource has one state or too many, or if some user
 * handles several of its tokens. */
TpnChangeovers *tpn_changeovers_new(const TpnModel *model, guint resource, const guint8 *also);
void tpn_changeovers_free(TpnChangeovers *changeovers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnChangeovers, tpn_changeovers_free)

static inline gint64 tpn_changeover_time(const TpnChangeovers *self, guint from, guint to)
{
    return self->times[from * self->n_states + to];
}

/* A new array beside the resource's users, or NULL as above: for how long before each starts, the
 * token that it takes can have served no other step. TPN_NEVER if none can have come before. */
gint64 *tpn_find_lead_times(const TpnModel *model, const TpnRoutes *routes, guint resource,
                            gint64 *work);
