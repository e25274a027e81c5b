#include "tpn-walking.h"

#include "tpn-changing.h"
#include "tpn-heap.h"

/* What it costs a way to lead through a parked carrier: more than any wait. */
#define OBSTACLE (2 * TPN_LAST_TIME)
/* The carrier for which the others make way is moved only as a last resort. */
#define OWN_OBSTACLES 4
/* Carriers in a narrow place could push each other to and fro for ever. */
#define LEAST_PUSHES 12
#define PUSHES_PER_CARRIER 4

typedef struct {
    gint64 cost; /* its time of arrival, its obstacles and 1; 0 if it has not been reached */
    const TpnDrive *drive;
    guint from;
    guint next; /* on the way that was found; TPN_NONE at its end */
} Node;

typedef struct {
    TpnPlacing *placing;
    const TpnSupply *supplies;
    gint64 *slots;
    const TpnCarrier *walker;
    Node *nodes;       /* by state */
    guint8 *is_on_way; /* by supply: the walker has to pass that station */
    TpnHeap open;
} Walk;

/* Where a search ends: at the end of the hops, or else at the station, or else at any free station
 * that is off the walker's way. */
typedef struct {
    const TpnHop *hops;
    guint station;
} Aim;

static gint64 *slots_of(const Walk *self, guint supply)
{
    return self->slots + self->supplies[supply].slot;
}

static guint state_of(const Walk *self, const TpnCarrier *carrier)
{
    return (guint)slots_of(self, carrier->supply)[1];
}

static guint station_of(const Walk *self, const TpnCarrier *carrier)
{
    return carrier->stations[state_of(self, carrier)];
}

static gboolean is_full(const Walk *self, guint station)
{
    return *slots_of(self, station) >= TPN_HELD;
}

/* Of several, the one that can leave first; the walker only if there is no other. */
static const TpnCarrier *find_parked(const Walk *self, guint station)
{
    const TpnActivities *activities = self->placing->activities;
    const TpnCarrier *found = NULL;
    for (const TpnCarrier *other = activities->carriers;
         other < activities->carriers + activities->n_carriers; other++)
        if (other != self->walker && station_of(self, other) == station &&
            (found == NULL || *slots_of(self, other->supply) < *slots_of(self, found->supply)))
            found = other;
    return found != NULL ? found : self->walker;
}

static gboolean has_arrived(const Walk *self, const TpnCarrier *carrier, guint state, Aim aim)
{
    guint station = carrier->stations[state];
    if (aim.hops != NULL)
        return aim.hops[state].moves == NULL;
    return aim.station != TPN_NONE ? station == aim.station
                                   : !self->is_on_way[station] && !is_full(self, station);
}

/* The cost at the end of the drive, or 0 if it cannot be made. */
static gint64 cost_after(const Walk *self, const TpnDrive *drive, guint station, gint64 cost)
{
    const TpnAlternative *move = drive->move;
    gint64 obstacles = cost / OBSTACLE;
    gint64 time = MAX(cost % OBSTACLE - 1, move->release);
    TPN_EACH_USE (use, move) {
        TpnStamp there = tpn_use_ready(use, self->slots + use->slot, NULL);
        if (there < TPN_HELD)
            time = MAX(time, tpn_stamp_time(there));
        else if (use->supply != station)
            return 0;
        else
            obstacles += station == station_of(self, self->walker) ? OWN_OBSTACLES : 1;
    }
    TpnStretch times[TPN_MAX_PARTS];
    time = tpn_time_parts(self->placing, move, time, times);
    return time < TPN_LAST_TIME ? obstacles * OBSTACLE + time + 1 : 0;
}

static gint64 rest_from(Aim aim, guint state)
{
    return aim.hops != NULL ? aim.hops[state].delay : 0;
}

static void expand(Walk *self, const TpnCarrier *carrier, guint state, Aim aim)
{
    gint64 known = self->nodes[state].cost;
    for (guint d = carrier->first_drives[state]; d < carrier->first_drives[state + 1]; d++) {
        const TpnDrive *drive = &carrier->drives[d];
        Node *node = &self->nodes[drive->to];
        if ((node->cost > 0 && node->cost <= known) || rest_from(aim, drive->to) >= TPN_LAST_TIME)
            continue;
        gint64 cost = cost_after(self, drive, carrier->stations[drive->to], known);
        if (cost == 0 || (node->cost > 0 && node->cost <= cost))
            continue;
        *node = (Node){cost, drive, state};
        tpn_heap_push(&self->open, cost + rest_from(aim, drive->to), drive->to);
    }
}

/* A*. Links the nodes of the way, and returns its last state or TPN_NONE. */
static guint find_way(Walk *self, const TpnCarrier *carrier, Aim aim)
{
    guint first = state_of(self, carrier);
    Node *nodes = memset(self->nodes, 0, self->supplies[carrier->supply].n_states * sizeof(Node));
    if (rest_from(aim, first) >= TPN_LAST_TIME)
        return TPN_NONE;
    nodes[first].cost = tpn_stamp_time(*slots_of(self, carrier->supply)) + 1;
    self->open.length = 0;
    tpn_heap_push(&self->open, nodes[first].cost + rest_from(aim, first), first);
    while (self->open.length > 0) {
        TpnHeapItem nearest = tpn_heap_pop(&self->open);
        guint state = (guint)nearest.value;
        if (nearest.key > nodes[state].cost + rest_from(aim, state))
            continue;
        if (!has_arrived(self, carrier, state, aim)) {
            expand(self, carrier, state, aim);
            continue;
        }
        nodes[state].next = TPN_NONE;
        for (guint s = state; s != first; s = nodes[s].from)
            nodes[nodes[s].from].next = s;
        return state;
    }
    return TPN_NONE;
}

/* Along the way that was last found. */
static gboolean follow_way(Walk *self, const TpnCarrier *carrier)
{
    gint64 *own = slots_of(self, carrier->supply);
    TpnCosts *costs = &self->placing->frontier->costs;
    for (guint s = self->nodes[own[1]].next; s != TPN_NONE; s = self->nodes[s].next) {
        const TpnAlternative *move = self->nodes[s].drive->move;
        TpnStretch times[TPN_MAX_PARTS] = {0};
        TpnStamp end = tpn_time_move(self->placing, move, own[0], times);
        if (end >= TPN_HELD)
            return FALSE;
        tpn_commit_move(self->placing, move, tpn_stamp_cause(end), times, TRUE);
        costs->last_end = MAX(costs->last_end, times->end);
        own[0] = end;
        own[1] = s;
    }
    return TRUE;
}

/* The last carrier that is parked on the way that was last found, or NULL. */
static const TpnCarrier *find_obstacle(const Walk *self, const TpnCarrier *carrier, guint last)
{
    for (guint s = last; s != state_of(self, carrier); s = self->nodes[s].from)
        if (is_full(self, carrier->stations[s]))
            return find_parked(self, carrier->stations[s]);
    return NULL;
}

/* If others stand between it and the nearest room, the last of them moves up in its place. */
static gboolean push_aside(Walk *self, const TpnCarrier *parked)
{
    guint room = find_way(self, parked, (Aim){NULL, TPN_NONE});
    if (room == TPN_NONE)
        return FALSE;
    const TpnCarrier *other = find_obstacle(self, parked, room);
    if (other == NULL)
        return follow_way(self, parked);
    return find_way(self, other, (Aim){NULL, parked->stations[room]}) != TPN_NONE &&
           follow_way(self, other);
}

static gboolean walk(Walk *self, const TpnHop *hops)
{
    const TpnActivities *activities = self->placing->activities;
    const TpnCarrier *walker = self->walker;
    for (guint left = LEAST_PUSHES + PUSHES_PER_CARRIER * activities->n_carriers; left > 0;
         left--) {
        guint last = find_way(self, walker, (Aim){hops, TPN_NONE});
        if (last == TPN_NONE)
            return FALSE;
        const TpnCarrier *parked = find_obstacle(self, walker, last);
        if (parked == NULL)
            return follow_way(self, walker);
        memset(self->is_on_way, 0, activities->n_supplies);
        for (guint s = state_of(self, walker); s != TPN_NONE; s = self->nodes[s].next)
            self->is_on_way[walker->stations[s]] = TRUE;
        if (!push_aside(self, parked))
            return FALSE;
    }
    return FALSE;
}

TpnStamp tpn_walk(TpnPlacing *placing, const TpnCarrier *carrier, const TpnHop *hops)
{
    const TpnActivities *activities = placing->activities;
    g_autofree Node *nodes = g_new(Node, activities->most_positions);
    g_autofree guint8 *is_on_way = g_new(guint8, activities->n_supplies);
    Walk self = {placing,  activities->supplies, placing->frontier->slots, carrier, nodes,
                 is_on_way};
    gboolean is_there = walk(&self, hops);
    tpn_heap_clear(&self.open);
    return is_there ? *slots_of(&self, carrier->supply) : TPN_HELD;
}

/* Of those that are not at home, the one that can set out first; or NULL. */
static const TpnCarrier *find_straggler(const TpnPlacing *placing)
{
    const TpnActivities *activities = placing->activities;
    const TpnCarrier *found = NULL;
    TpnStamp first = G_MAXINT64;
    for (const TpnCarrier *carrier = activities->carriers;
         carrier < activities->carriers + activities->n_carriers; carrier++) {
        const TpnSupply *supply = &activities->supplies[carrier->supply];
        const gint64 *slots = placing->frontier->slots + supply->slot;
        const TpnHop *hop = supply->home != NULL ? &supply->home[slots[1]] : NULL;
        if (hop != NULL && (hop->moves != NULL || hop->delay > 0) && slots[0] < first) {
            found = carrier;
            first = slots[0];
        }
    }
    return found;
}

gboolean tpn_walk_home(TpnPlacing *placing)
{
    const TpnActivities *activities = placing->activities;
    /* One that comes home may push another out of its own. */
    for (guint left = PUSHES_PER_CARRIER * activities->n_carriers + 1; left > 0; left--) {
        const TpnCarrier *carrier = find_straggler(placing);
        if (carrier == NULL)
            return TRUE;
        if (tpn_walk(placing, carrier, activities->supplies[carrier->supply].home) >= TPN_HELD)
            return FALSE;
    }
    return FALSE;
}
