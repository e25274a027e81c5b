#include "tpn-traffic.h"

#include <math.h>

/* More tokens than this in one place are a heap, of which a few stand for all. */
#define MAX_TRAVELLERS_PER_PLACE 32

typedef struct {
    TpnTraffic *traffic;
    const TpnNet *net;
    const TpnIncidence *incidence;
    guint *spots;        /* by place; TPN_NONE if it has no position */
    gboolean *is_fixed;  /* by place: a machine or a station's own token, which never travels */
    GHashTable *waiting; /* by place: a GQueue of the travellers that are there or on their way */
} Builder;

gboolean tpn_net_has_floor(const TpnNet *net)
{
    for (guint p = 0; p < net->places->len; p++)
        if (tpn_net_place(net, p)->has_floor)
            return TRUE;
    return FALSE;
}

static guint hash_point(gconstpointer key)
{
    const TpnPoint *point = key;
    /* Adding zero turns -0 into 0, which it equals. */
    const double both[] = {point->x + 0.0, point->y + 0.0};
    guint64 bits[2];
    memcpy(bits, both, sizeof bits);
    const guint64 odd = G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    guint64 mixed = ((bits[0] ^ bits[0] >> 32) * odd + (bits[1] ^ bits[1] >> 32)) * odd;
    return (guint)(mixed >> 32);
}

static gboolean are_points_equal(gconstpointer first, gconstpointer second)
{
    const TpnPoint *a = first;
    const TpnPoint *b = second;
    return a->x == b->x && a->y == b->y;
}

/* A vehicle's place "AGV1@Dock" is at the station "Dock". */
static const char *station_label(const TpnNet *net, guint place)
{
    const char *label = tpn_plan_place_label(net, place);
    const char *at = strchr(label, '@');
    return at != NULL && at[1] != '\0' ? at + 1 : label;
}

static void add_spots(Builder *self, const TpnPlan *plan)
{
    g_autoptr(GHashTable) known = g_hash_table_new(hash_point, are_points_equal);
    for (guint p = 0; p < self->net->places->len; p++) {
        TpnPlace *place = tpn_net_place(self->net, p);
        self->spots[p] = TPN_NONE;
        if (!place->has_floor)
            continue;
        guint spot = GPOINTER_TO_UINT(g_hash_table_lookup(known, &place->floor)) - 1;
        if (spot == TPN_NONE) {
            spot = self->traffic->spots->len;
            g_array_append_vals(self->traffic->spots, &(TpnSpot){place->floor}, 1);
            g_hash_table_insert(known, &place->floor, GUINT_TO_POINTER(spot + 1));
        }
        TpnSpot *own = tpn_traffic_spot(self->traffic, spot);
        if (own->label == NULL || self->is_fixed[p])
            own->label = g_string_chunk_insert(self->traffic->labels, station_label(self->net, p));
        const TpnHours *hours = plan != NULL ? tpn_place_hours(plan->timeline->rule, p) : NULL;
        if (hours != NULL && (own->hours == NULL || self->is_fixed[p]))
            own->hours = hours;
        self->spots[p] = spot;
    }
}

static gboolean carries(const Builder *self, const TpnLink *link, gboolean giving)
{
    return self->spots[link->place] != TPN_NONE && !self->is_fixed[link->place] &&
           (giving ? link->gives : link->takes) > 0;
}

static void add_way(TpnTraffic *traffic, GHashTable *known, guint from, guint to)
{
    guint64 key = ((guint64)MIN(from, to) * traffic->spots->len + MAX(from, to));
    guint way = GPOINTER_TO_UINT(g_hash_table_lookup(known, &key)) - 1;
    if (way != TPN_NONE) {
        TpnWay *own = &g_array_index(traffic->ways, TpnWay, way);
        own->is_two_way |= own->from != from;
    } else if (from != to) {
        g_array_append_vals(traffic->ways, &(TpnWay){from, to}, 1);
        g_hash_table_insert(known, g_memdup2(&key, sizeof key),
                            GUINT_TO_POINTER(traffic->ways->len));
    }
}

static void add_ways(Builder *self)
{
    g_autoptr(GHashTable) known = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    for (guint t = 0; t < self->net->transitions->len; t++) {
        TpnLinks links = tpn_incidence_of_transition(self->incidence, t);
        for (const TpnLink *in = links.begin; in < links.end; in++)
            for (const TpnLink *out = links.begin; carries(self, in, FALSE) && out < links.end;
                 out++)
                if (carries(self, out, TRUE))
                    add_way(self->traffic, known, self->spots[in->place], self->spots[out->place]);
    }
}

static int compare_lengths(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The shorter lanes decide; without lanes, the way from each spot to the next in the file. */
static double find_spacing(const TpnTraffic *traffic)
{
    g_autoptr(GArray) lengths = g_array_new(FALSE, FALSE, sizeof(double));
    gboolean has_ways = traffic->ways->len > 0;
    for (guint i = 0; i < (has_ways ? traffic->ways->len : MAX(traffic->spots->len, 1) - 1); i++) {
        TpnWay way = has_ways ? g_array_index(traffic->ways, TpnWay, i) : (TpnWay){i, i + 1};
        TpnPoint from = tpn_traffic_spot(traffic, way.from)->position;
        TpnPoint to = tpn_traffic_spot(traffic, way.to)->position;
        double length = hypot(to.x - from.x, to.y - from.y);
        g_array_append_val(lengths, length);
    }
    g_array_sort(lengths, compare_lengths);
    return lengths->len > 0 ? MAX(g_array_index(lengths, double, lengths->len / 10), 1e-6) : 1;
}

static GQueue *queue_of(Builder *self, guint place)
{
    GQueue *queue = g_hash_table_lookup(self->waiting, GUINT_TO_POINTER(place));
    if (queue == NULL) {
        queue = g_queue_new();
        g_hash_table_insert(self->waiting, GUINT_TO_POINTER(place), queue);
    }
    return queue;
}

static void add_traveller(Builder *self, guint place, guint job, gint64 time)
{
    TpnTraveller traveller = {job,        self->spots[place],
                              TPN_NONE,   time,
                              G_MAXINT64, g_array_new(FALSE, FALSE, sizeof(TpnTripLeg))};
    g_queue_push_tail(queue_of(self, place), GUINT_TO_POINTER(self->traffic->travellers->len));
    g_array_append_val(self->traffic->travellers, traveller);
}

static gint64 free_since(const TpnTraveller *traveller)
{
    const GArray *legs = traveller->legs;
    return legs->len > 0 ? g_array_index(legs, TpnTripLeg, legs->len - 1).end : traveller->appears;
}

/* Those that have arrived leave in the order in which they set out. */
static void take_travellers(Builder *self, const TpnLink *link, gint64 time, GQueue *taken)
{
    GQueue *queue = queue_of(self, link->place);
    GList *item = queue->head;
    for (gint64 count = 0; item != NULL && count < link->takes;) {
        GList *next = item->next;
        if (free_since(tpn_traffic_traveller(self->traffic, GPOINTER_TO_UINT(item->data))) <=
            time) {
            g_queue_unlink(queue, item);
            g_queue_push_tail_link(taken, item);
            count++;
        }
        item = next;
    }
}

static void send(Builder *self, gpointer index, const TpnPlan *plan, guint t, guint to)
{
    const TpnTask *task = tpn_plan_task(plan, t);
    TpnTraveller *traveller = tpn_traffic_traveller(self->traffic, GPOINTER_TO_UINT(index));
    GArray *legs = traveller->legs;
    guint from =
        legs->len > 0 ? g_array_index(legs, TpnTripLeg, legs->len - 1).to : traveller->home;
    if (legs->len == 0)
        traveller->job = task->job;
    g_array_append_vals(
        legs,
        &(TpnTripLeg){task->start, task->end, from, to != TPN_NONE ? to : from, t, task->pause}, 1);
    if (to == TPN_NONE)
        traveller->vanishes = task->end;
}

static void fire(Builder *self, const TpnPlan *plan, guint t)
{
    const TpnTask *task = tpn_plan_task(plan, t);
    TpnLinks links = tpn_incidence_of_transition(self->incidence, task->transition);
    GQueue taken = G_QUEUE_INIT;
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (carries(self, link, FALSE))
            take_travellers(self, link, task->start, &taken);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        for (gint64 i = 0;
             carries(self, link, TRUE) && i < MIN(link->gives, MAX_TRAVELLERS_PER_PLACE); i++) {
            if (taken.length == 0) {
                add_traveller(self, link->place, task->job, task->end);
                continue;
            }
            gpointer traveller = g_queue_pop_head(&taken);
            send(self, traveller, plan, t, self->spots[link->place]);
            g_queue_push_tail(queue_of(self, link->place), traveller);
        }
    }
    while (taken.length > 0)
        send(self, g_queue_pop_head(&taken), plan, t, TPN_NONE);
}

static void add_travellers(Builder *self, const TpnDecomposition *decomposition,
                           const TpnPlan *plan)
{
    guint n_jobs = decomposition->subnets->len;
    g_autofree guint *goals = g_new0(guint, n_jobs + 1); /* plus one */
    for (guint p = 0; p < self->net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(self->net, p);
        guint job =
            decomposition->place_owners[p] < n_jobs ? decomposition->place_owners[p] : TPN_NONE;
        if (!place->has_floor || self->is_fixed[p])
            continue;
        for (gint64 i = 0; i < MIN(place->tokens, MAX_TRAVELLERS_PER_PLACE); i++)
            add_traveller(self, p, job, 0);
        if (place->target > 0 && job != TPN_NONE)
            goals[job] = self->spots[p] + 1;
    }
    for (guint t = 0; plan != NULL && t < plan->tasks->len; t++)
        fire(self, plan, t);
    for (guint i = 0; i < self->traffic->travellers->len; i++) {
        TpnTraveller *traveller = tpn_traffic_traveller(self->traffic, i);
        traveller->goal = goals[MIN(traveller->job, n_jobs)] - 1;
    }
}

static void clear_traveller(gpointer data)
{
    g_array_unref(((TpnTraveller *)data)->legs);
}

TpnTraffic *tpn_traffic_new(const TpnNet *net, const TpnIncidence *incidence,
                            const TpnDecomposition *decomposition, const TpnPlan *plan)
{
    TpnTraffic *traffic = g_new(TpnTraffic, 1);
    *traffic = (TpnTraffic){
        g_array_new(FALSE, FALSE, sizeof(TpnSpot)), g_array_new(FALSE, FALSE, sizeof(TpnWay)),
        g_array_new(FALSE, FALSE, sizeof(TpnTraveller)), .labels = g_string_chunk_new(1024)};
    g_array_set_clear_func(traffic->travellers, clear_traveller);
    g_autofree guint *spots = g_new(guint, net->places->len + 1);
    g_autofree gboolean *is_fixed = g_new0(gboolean, net->places->len + 1);
    g_autoptr(TpnResources) own = plan == NULL ? tpn_resources_new(net, incidence) : NULL;
    const TpnResources *resources = plan != NULL ? plan->invariants : own;
    /* A resource with several states, such as a vehicle that jobs call, travels between them. */
    for (guint r = 0; r < tpn_resources_count(resources); r++) {
        TpnIndices states = tpn_resources_get(resources, r)->states;
        is_fixed[*states.begin] = states.end - states.begin == 1;
    }
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_queue_free);
    Builder builder = {traffic, net, incidence, spots, is_fixed, waiting};
    add_spots(&builder, plan);
    add_ways(&builder);
    traffic->spacing = find_spacing(traffic);
    add_travellers(&builder, decomposition, plan);
    return traffic;
}

void tpn_traffic_free(TpnTraffic *traffic)
{
    g_array_unref(traffic->spots);
    g_array_unref(traffic->ways);
    g_array_unref(traffic->travellers);
    g_string_chunk_free(traffic->labels);
    g_free(traffic);
}

gboolean tpn_trip_leg_is_paused(const TpnTripLeg *leg, double time)
{
    return leg != NULL && tpn_pause_count(&leg->pause, (gint64)time, (gint64)time + 1) > 0;
}

/* The share of the leg's work that is still to do. */
static double find_rest(const TpnTripLeg *leg, double time)
{
    gint64 next = (gint64)time + 1;
    gint64 work = leg->end - leg->start - tpn_pause_count(&leg->pause, leg->start, leg->end);
    gint64 later = leg->end - next - tpn_pause_count(&leg->pause, next, leg->end);
    return ((double)later + (tpn_trip_leg_is_paused(leg, time) ? 0 : (double)next - time)) /
           (double)MAX(work, 1);
}

gboolean tpn_traffic_locate(const TpnTraffic *traffic, const TpnTraveller *traveller, double time,
                            TpnPoint *position, const TpnTripLeg **leg)
{
    guint begun = 0;
    guint high = traveller->legs->len;
    while (begun < high) {
        guint middle = (begun + high) / 2;
        if ((double)g_array_index(traveller->legs, TpnTripLeg, middle).start < time)
            begun = middle + 1;
        else
            high = middle;
    }
    const TpnTripLeg *last =
        begun > 0 ? &g_array_index(traveller->legs, TpnTripLeg, begun - 1) : NULL;
    *leg = last;
    *position = tpn_traffic_spot(traffic, last != NULL ? last->to : traveller->home)->position;
    if (last != NULL && time < (double)last->end) {
        double rest = find_rest(last, time);
        TpnPoint from = tpn_traffic_spot(traffic, last->from)->position;
        position->x += (from.x - position->x) * rest;
        position->y += (from.y - position->y) * rest;
    }
    return (double)traveller->appears <= time && time <= (double)traveller->vanishes;
}
