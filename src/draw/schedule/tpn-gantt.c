#include "tpn-gantt.h"

#include "tpn-glyph.h"
#include "tpn-heap.h"

#include <glib/gi18n.h>

static const char *subnet_label(const TpnNet *net, guint subnet)
{
    return tpn_entity_label(tpn_net_entity_or_unnamed(net, subnet));
}

/* Makes a row of the bars that were added since the last, each on the lowest free track. */
static void close_row(TpnGantt *self, TpnGanttRow row)
{
    const TpnGanttRow *above =
        self->rows->len > 0 ? tpn_gantt_row(self, self->rows->len - 1) : NULL;
    row.first_bar = above != NULL ? above->first_bar + above->n_bars : 0;
    row.n_bars = self->bars->len - row.first_bar;
    row.first_track = self->n_tracks;
    g_auto(TpnHeap) busy = {0};
    g_auto(TpnHeap) unused = {0};
    for (guint b = row.first_bar; b < self->bars->len; b++) {
        TpnBar *bar = tpn_gantt_bar(self, b);
        while (busy.length > 0 && busy.items[0].key <= bar->start)
            tpn_heap_push(&unused, tpn_heap_pop(&busy).value, 0);
        bar->track =
            unused.length > 0 ? (guint)tpn_heap_pop(&unused).key : row.first_track + row.n_tracks++;
        tpn_heap_push(&busy, bar->end, bar->track);
    }
    row.n_tracks = MAX(row.n_tracks, 1);
    self->n_tracks += row.n_tracks;
    g_array_append_val(self->rows, row);
}

/* By subnet: its TpnOccurrence, by start. */
static GPtrArray *group_firings(const TpnNet *net, const TpnTimeline *timeline, guint n_subnets)
{
    GPtrArray *firings = g_ptr_array_new_full(n_subnets, (GDestroyNotify)g_array_unref);
    for (guint s = 0; s < n_subnets; s++)
        g_ptr_array_add(firings, g_array_new(FALSE, FALSE, sizeof(TpnOccurrence)));
    for (guint i = 0; i < timeline->occurrences->len; i++) {
        const TpnOccurrence *firing = tpn_timeline_occurrence(timeline, i);
        g_array_append_vals(firings->pdata[tpn_subnet_of_transition(net, firing->transition)],
                            firing, 1);
    }
    return firings;
}

static void find_idles(TpnGantt *self, TpnBar *bar, const GArray *firings)
{
    bar->first_idle = self->idles->len;
    TpnIdle idle = {bar->start};
    for (guint f = 0; f <= firings->len && idle.start < bar->end; f++) {
        const TpnOccurrence *firing =
            f < firings->len ? &g_array_index(firings, TpnOccurrence, f) : NULL;
        idle.end = firing != NULL ? MIN(firing->start, bar->end) : bar->end;
        if (idle.end > idle.start)
            g_array_append_val(self->idles, idle);
        if (firing != NULL)
            idle.start = MAX(idle.start, firing->end);
    }
    bar->n_idles = self->idles->len - bar->first_idle;
}

static void add_resource_rows(TpnGantt *self, const GArray *holdings, const GPtrArray *firings)
{
    for (guint h = 0; h < holdings->len; h++) {
        const TpnHolding *holding = &g_array_index(holdings, TpnHolding, h);
        TpnBar bar = {holding->start,
                      holding->end,
                      holding->subnet,
                      holding->transition,
                      .tokens = holding->tokens,
                      .label = subnet_label(self->net, holding->subnet)};
        if (holding->transition == TPN_NONE)
            find_idles(self, &bar, firings->pdata[holding->subnet]);
        else if (holding->subnet == self->net->entities->len)
            bar.label = tpn_node_label(&tpn_net_transition(self->net, holding->transition)->node);
        g_array_append_val(self->bars, bar);
        if (h + 1 == holdings->len || holding[1].place != holding->place)
            close_row(self,
                      (TpnGanttRow){tpn_node_label(&tpn_net_place(self->net, holding->place)->node),
                                    TPN_NONE});
    }
}

/* A planner knows an unnamed operation best by its machine. */
static const char *operation_label(const TpnNet *net, const TpnIncidence *incidence, guint t)
{
    const TpnNode *node = &tpn_net_transition(net, t)->node;
    const TpnNode *machine = NULL;
    guint n_machines = 0;
    TpnLinks links = tpn_incidence_of_transition(incidence, t);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (link->takes == link->gives) {
            machine = &tpn_net_place(net, link->place)->node;
            n_machines++;
        }
    }
    return node->name == NULL && n_machines == 1
               ? tpn_node_label(machine)
               : tpn_short_label(net, node, tpn_subnet_of_transition(net, t));
}

/* So that a chart by resource leaves out no work. */
static void add_other_work(TpnGantt *self, const TpnTimeline *timeline, const GArray *holdings)
{
    const TpnNet *net = self->net;
    g_autofree gboolean *borrows = g_new0(gboolean, net->transitions->len + 1);
    g_autofree gboolean *keeps = g_new0(gboolean, net->entities->len + 1);
    for (guint h = 0; h < holdings->len; h++) {
        const TpnHolding *holding = &g_array_index(holdings, TpnHolding, h);
        *(holding->transition != TPN_NONE ? &borrows[holding->transition]
                                          : &keeps[holding->subnet]) = TRUE;
    }
    guint n_bars = self->bars->len;
    for (guint i = 0; i < timeline->occurrences->len; i++) {
        const TpnOccurrence *firing = tpn_timeline_occurrence(timeline, i);
        guint subnet = tpn_subnet_of_transition(net, firing->transition);
        TpnBar bar = {firing->start,      firing->end, subnet,
                      firing->transition, .tokens = 1, .label = subnet_label(net, subnet)};
        if (!borrows[firing->transition] && !keeps[subnet])
            g_array_append_val(self->bars, bar);
    }
    if (self->bars->len > n_bars)
        close_row(self, (TpnGanttRow){_("No resource"), TPN_NONE});
}

static void add_entity_rows(TpnGantt *self, const TpnIncidence *incidence,
                            const TpnTimeline *timeline, const GPtrArray *firings)
{
    for (guint s = 0; s < firings->len; s++) {
        const GArray *own = firings->pdata[s];
        for (guint f = 0; f < own->len; f++) {
            const TpnOccurrence *firing = &g_array_index(own, TpnOccurrence, f);
            TpnBar bar = {firing->start,
                          firing->end,
                          s,
                          firing->transition,
                          .tokens = 1,
                          .label = operation_label(self->net, incidence, firing->transition)};
            g_array_append_val(self->bars, bar);
        }
        close_row(self, (TpnGanttRow){subnet_label(self->net, s), s, timeline->completions[s]});
    }
}

TpnGantt *tpn_gantt_new(const TpnNet *net, const TpnIncidence *incidence,
                        const TpnDecomposition *decomposition, const TpnTimeline *timeline,
                        TpnGanttGrouping grouping)
{
    TpnGantt *self = g_new(TpnGantt, 1);
    *self = (TpnGantt){
        .net = net,
        .grouping = grouping,
        .end = timeline->end,
        .rows = g_array_new(FALSE, FALSE, sizeof(TpnGanttRow)),
        .bars = g_array_new(FALSE, FALSE, sizeof(TpnBar)),
        .idles = g_array_new(FALSE, FALSE, sizeof(TpnIdle)),
    };
    g_autoptr(GPtrArray) firings = group_firings(net, timeline, decomposition->subnets->len);
    if (grouping == TPN_GANTT_BY_RESOURCE) {
        g_autoptr(GArray) places = tpn_find_reusable_places(net, incidence, decomposition);
        g_autoptr(GArray) holdings = tpn_find_holdings(net, incidence, places, timeline);
        add_resource_rows(self, holdings, firings);
        if (holdings->len > 0)
            add_other_work(self, timeline, holdings);
    }
    if (self->rows->len == 0) {
        self->grouping = TPN_GANTT_BY_ENTITY;
        add_entity_rows(self, incidence, timeline, firings);
    }
    return self;
}

void tpn_gantt_free(TpnGantt *gantt)
{
    g_array_unref(gantt->rows);
    g_array_unref(gantt->bars);
    g_array_unref(gantt->idles);
    g_free(gantt);
}

const TpnBar *tpn_gantt_pick(const TpnGantt *gantt, double track, double time)
{
    for (guint b = 0; b < gantt->bars->len; b++) {
        const TpnBar *bar = tpn_gantt_bar(gantt, b);
        if (bar->track == floor(track) && (double)bar->start <= time && time < (double)bar->end)
            return bar;
    }
    return NULL;
}

char *tpn_gantt_describe(const TpnGantt *gantt, const TpnBar *bar)
{
    const TpnNet *net = gantt->net;
    GString *text = g_string_new(subnet_label(net, bar->subnet));
    if (bar->transition != TPN_NONE)
        g_string_append_printf(
            text, " · %s",
            tpn_short_label(net, &tpn_net_transition(net, bar->transition)->node, bar->subnet));
    g_autofree char *start = tpn_time_scale_format_moment(&net->time, (double)bar->start);
    g_autofree char *end = tpn_time_scale_format_moment(&net->time, (double)bar->end);
    g_autofree char *length =
        tpn_time_scale_format_span(&net->time, (double)(bar->end - bar->start));
    g_string_append_printf(g_string_append_c(text, '\n'), _("From %s to %s (%s)"), start, end,
                           length);
    if (bar->tokens > 1)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Units held: %" PRId64),
                               bar->tokens);

    gint64 idle = 0;
    for (guint i = bar->first_idle; i < bar->first_idle + bar->n_idles; i++)
        idle += g_array_index(gantt->idles, TpnIdle, i).end -
                g_array_index(gantt->idles, TpnIdle, i).start;
    g_autofree char *blocked = tpn_time_scale_format_span(&net->time, (double)idle);
    if (idle > 0)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Held without working for %s"),
                               blocked);
    return g_string_free(text, FALSE);
}
