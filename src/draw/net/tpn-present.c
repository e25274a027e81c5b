#include "tpn-present.h"

struct TpnPresent {
    TpnFiringRule *rule;
    TpnInitialState *state;
    GArray *running; /* TpnOccurrence */
};

TpnPresent *tpn_present_new(const TpnNet *net)
{
    TpnPresent *self = g_new(TpnPresent, 1);
    self->rule = tpn_firing_rule_new(net);
    self->state = tpn_initial_state_new(net, self->rule);
    self->running = g_array_new(FALSE, FALSE, sizeof(TpnOccurrence));
    TPN_EACH_IN (TpnOccurrence, record, self->state->records)
        if (record->end > self->state->time)
            g_array_append_vals(self->running, record, 1);
    return self;
}

void tpn_present_free(TpnPresent *present)
{
    g_array_unref(present->running);
    tpn_initial_state_free(present->state);
    tpn_firing_rule_free(present->rule);
    g_free(present);
}

TpnMarking tpn_present_marking(const TpnPresent *present)
{
    return (TpnMarking){.counts = present->state->marking,
                        .running = present->running,
                        .time = (double)present->state->time,
                        .is_still = TRUE,
                        .rule = present->rule};
}
