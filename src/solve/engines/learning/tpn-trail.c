#include "tpn-trail.h"

#define FIRST_CAPACITY 1024

void tpn_trail_init(TpnTrail *self)
{
    *self = (TpnTrail){.events = g_new(TpnBoundEvent, FIRST_CAPACITY),
                       .length = 1,
                       .capacity = FIRST_CAPACITY,
                       .n_propagated = 1};
    self->events[0] = (TpnBoundEvent){.old = G_MININT32};
    tpn_trail_add_variable(self, 0, 0);
}

void tpn_trail_clear(TpnTrail *self)
{
    g_free(self->lower);
    g_free(self->root);
    g_free(self->latest);
    g_free(self->events);
}

guint tpn_trail_add_variable(TpnTrail *self, gint32 least, gint32 most)
{
    guint view = self->n_views;
    if ((view & (view - 1)) == 0) {
        guint capacity = MAX(2, 2 * view);
        self->lower = g_renew(gint32, self->lower, capacity);
        self->root = g_renew(gint32, self->root, capacity);
        self->latest = g_renew(guint, self->latest, capacity);
    }
    self->n_views += 2;
    self->lower[view] = self->root[view] = least;
    self->lower[view + 1] = self->root[view + 1] = -most;
    self->latest[view] = self->latest[view + 1] = 0;
    return view;
}

void tpn_trail_undo_to(TpnTrail *self, guint level)
{
    while (self->events[self->length - 1].level > level) {
        const TpnBoundEvent *event = &self->events[--self->length];
        self->lower[event->literal.view] = event->old;
        self->latest[event->literal.view] = event->previous;
    }
    self->n_propagated = MIN(self->n_propagated, self->length);
    self->level = level;
}

void tpn_trail_settle(TpnTrail *self)
{
    for (; self->length > 1; self->length--) {
        guint view = self->events[self->length - 1].literal.view;
        self->root[view] = self->lower[view];
        self->latest[view] = 0;
    }
    self->n_propagated = 1;
}
