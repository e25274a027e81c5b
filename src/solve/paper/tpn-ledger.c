#include "tpn-ledger.h"

typedef struct {
    gint64 time;
    gint64 level; /* this and the next are changes */
    gint64 peak;
    guint user;
} Event;

struct TpnLedger {
    const TpnPlanners *planners;
    GArray **events; /* by place, and then by time; NULL but for resources */
    /* For a scan, by user; zero between scans, but for the rivals of the last. */
    gint64 *withheld;
    guint *rivals;
    guint n_rivals;
};

static void insert(GArray *events, Event event)
{
    guint index = events->len;
    while (index > 0 && g_array_index(events, Event, index - 1).time > event.time)
        index--;
    g_array_insert_val(events, index, event);
}

static void add_event(TpnLedger *self, const TpnPlanner *planner, guint duplicate, Event event)
{
    event.user = tpn_planner_duplicate(planner, duplicate)->ordinal;
    if (event.level != 0 || event.peak != 0)
        insert(self->events[tpn_planner_duplicate(planner, duplicate)->place], event);
}

static void add_peaks(TpnLedger *self, const TpnPlanner *planner, gboolean are_reached)
{
    const GArray *peaks = planner->graph->peaks;
    g_autofree gint64 *levels =
        peaks->len > 0 ? g_new0(gint64, planner->subnet->duplicates->len) : NULL;
    for (guint i = 0; i < peaks->len; i++) {
        const TpnPeak *peak = &g_array_index(peaks, TpnPeak, i);
        gint64 rise = peak->level - levels[peak->duplicate];
        levels[peak->duplicate] = peak->level;
        add_event(self, planner, peak->duplicate,
                  (Event){planner->release + peak->time, are_reached ? rise : 0, rise});
    }
}

static void add_firing(TpnLedger *self, const TpnPlanner *planner, const TpnStart *start)
{
    const TpnMove *move = &planner->local->moves[start->transition];
    for (const TpnFlow *flow = move->flows; flow < move->flows + move->n_flows; flow++) {
        if (flow->store < planner->local->n_places)
            continue;
        guint duplicate = flow->store - planner->local->n_places;
        add_event(self, planner, duplicate, (Event){start->time, -flow->takes});
        add_event(self, planner, duplicate, (Event){start->time + move->duration, flow->gives});
    }
}

void tpn_ledger_enter(TpnLedger *ledger, guint entity, const GArray *plan)
{
    const TpnPlanner *planner = &ledger->planners->all[entity];
    for (guint d = 0; d < planner->subnet->duplicates->len; d++) {
        const TpnDuplicate *duplicate = tpn_planner_duplicate(planner, d);
        GArray *events = ledger->events[duplicate->place];
        guint kept = 0;
        for (guint e = 0; e < events->len; e++)
            if (g_array_index(events, Event, e).user != duplicate->ordinal)
                g_array_index(events, Event, kept++) = g_array_index(events, Event, e);
        g_array_set_size(events, kept);
    }
    add_peaks(ledger, planner, plan == NULL);
    for (guint f = 0; plan != NULL && f < plan->len; f++)
        add_firing(ledger, planner, tpn_plan_start(plan, f));
}

TpnLedger *tpn_ledger_new(const TpnPlanners *planners)
{
    TpnLedger *self = g_new(TpnLedger, 1);
    *self = (TpnLedger){planners, g_new0(GArray *, planners->search->net->places->len + 1),
                        g_new0(gint64, planners->count + 1), g_new0(guint, planners->count + 1)};
    const GArray *resources = planners->decomposition->resources;
    for (guint r = 0; r < resources->len; r++)
        self->events[g_array_index(resources, guint, r)] = g_array_new(FALSE, FALSE, sizeof(Event));
    for (guint j = 0; j < planners->count; j++)
        add_peaks(self, &planners->all[j], TRUE);
    return self;
}

void tpn_ledger_free(TpnLedger *ledger)
{
    const GArray *resources = ledger->planners->decomposition->resources;
    for (guint r = 0; r < resources->len; r++)
        g_array_unref(ledger->events[g_array_index(resources, guint, r)]);
    g_free(ledger->events);
    g_free(ledger->withheld);
    g_free(ledger->rivals);
    g_free(ledger);
}

static gint64 initial_tokens(const TpnLedger *self, guint place)
{
    return tpn_net_place(self->planners->search->net, place)->tokens;
}

TpnLevel tpn_ledger_scan(TpnLedger *ledger, const TpnDuplicate *duplicate, gint64 limit)
{
    while (ledger->n_rivals > 0)
        ledger->withheld[ledger->rivals[--ledger->n_rivals]] = 0;
    return (TpnLevel){
        .available = initial_tokens(ledger, duplicate->place),
        .rivals = ledger->rivals,
        .withheld = ledger->withheld,
        .ledger = ledger,
        .events = ledger->events[duplicate->place],
        .user = duplicate->ordinal,
        .limit = limit,
    };
}

static void apply_rival(TpnLevel *stretch, const Event *event)
{
    TpnLedger *self = stretch->ledger;
    gint64 change = event->peak - event->level;
    stretch->available += event->level;
    stretch->withheld_by_rivals += change;
    if (change == 0)
        return;
    if (self->withheld[event->user] == 0)
        self->rivals[self->n_rivals++] = event->user;
    self->withheld[event->user] += change;
    if (self->withheld[event->user] == 0) {
        guint index = 0;
        while (self->rivals[index] != event->user)
            index++;
        self->rivals[index] = self->rivals[--self->n_rivals];
    }
}

gboolean tpn_stretch_next(TpnLevel *stretch)
{
    stretch->start = stretch->end;
    if (stretch->start >= stretch->limit)
        return FALSE;
    stretch->end = stretch->limit;
    for (; stretch->next < stretch->events->len; stretch->next++) {
        const Event *event = &g_array_index(stretch->events, Event, stretch->next);
        if (event->time > stretch->start) {
            stretch->end = MIN(event->time, stretch->limit);
            break;
        }
        if (event->user != stretch->user) {
            apply_rival(stretch, event);
        } else {
            stretch->level += event->level;
            stretch->peak += event->peak;
        }
    }
    stretch->n_rivals = stretch->ledger->n_rivals;
    return TRUE;
}

static gint64 count_conflicts_on(const TpnLedger *self, guint place)
{
    const GArray *events = self->events[place];
    gint64 tokens = initial_tokens(self, place);
    gint64 before = tokens;
    gint64 conflicts = 0;
    for (guint e = 0; e < events->len; e++) {
        const Event *event = &g_array_index(events, Event, e);
        tokens += event->level;
        if (e + 1 == events->len || event[1].time > event->time) {
            conflicts += tokens < MIN(before, 0);
            before = tokens;
        }
    }
    return conflicts;
}

gint64 tpn_ledger_count_conflicts(const TpnLedger *ledger, guint *worst)
{
    const GArray *resources = ledger->planners->decomposition->resources;
    gint64 total = 0;
    gint64 most = 0;
    *worst = TPN_NONE;
    for (guint r = 0; r < resources->len; r++) {
        gint64 conflicts = count_conflicts_on(ledger, g_array_index(resources, guint, r));
        total += conflicts;
        if (conflicts > most) {
            most = conflicts;
            *worst = g_array_index(resources, guint, r);
        }
    }
    return total;
}

gboolean tpn_ledger_is_short(const TpnLedger *ledger, guint entity)
{
    const TpnPlanner *planner = &ledger->planners->all[entity];
    for (guint d = 0; d < planner->subnet->duplicates->len; d++)
        if (count_conflicts_on(ledger, tpn_planner_duplicate(planner, d)->place) > 0)
            return TRUE;
    return FALSE;
}

gint64 tpn_ledger_last_change(const TpnLedger *ledger, guint entity)
{
    const TpnPlanner *planner = &ledger->planners->all[entity];
    gint64 last = 0;
    for (guint d = 0; d < planner->subnet->duplicates->len; d++) {
        const GArray *events = ledger->events[tpn_planner_duplicate(planner, d)->place];
        if (events->len > 0)
            last = MAX(last, g_array_index(events, Event, events->len - 1).time);
    }
    return last;
}
