#include "tpn-way.h"

#include "tpn-changing.h"

/* Of a state's nodes, the first is after all visits and the others are its station's gaps. */
#define NODES_PER_STATE (TPN_GAPS + 1)
/* What it costs a way to lead through a parked carrier: more than any wait. */
#define OBSTACLE (2 * TPN_LAST_TIME)
#define SPARED_OBSTACLES 4
/* In units of work. */
#define COST_OF_SEARCH 200
#define COST_OF_DRIVE 50

TpnWay tpn_way_new(TpnPlacing *placing)
{
    gsize count = (gsize)placing->activities->most_positions * NODES_PER_STATE;
    return (TpnWay){placing, .nodes = g_new(TpnWayNode, count), .costs = g_new(gint64, count)};
}

void tpn_way_clear(TpnWay *self)
{
    g_free(self->nodes);
    g_free(self->costs);
    tpn_heap_clear(&self->open);
}

static gboolean is_gap(guint node)
{
    return node % NODES_PER_STATE > 0;
}

static guint station_at(const TpnWay *self, guint node)
{
    return self->carrier->stations[node / NODES_PER_STATE];
}

static gint64 *free_from(const TpnWay *self, guint node)
{
    return self->placing->frontier->slots +
           self->placing->activities->supplies[station_at(self, node)].slot;
}

/* Or NULL. */
static TpnStretch *gaps_at(const TpnWay *self, guint node)
{
    guint slot = self->placing->activities->supplies[station_at(self, node)].gaps;
    return slot > 0 ? (TpnStretch *)(self->placing->frontier->slots + slot) : NULL;
}

static gboolean is_obstacle(const TpnWay *self, guint node)
{
    return !is_gap(node) && *free_from(self, node) >= TPN_HELD;
}

static TpnStretch room_at(const TpnWay *self, guint node)
{
    if (is_gap(node))
        return gaps_at(self, node)[node % NODES_PER_STATE - 1];
    return (TpnStretch){is_obstacle(self, node) ? 0 : tpn_stamp_time(*free_from(self, node)),
                        TPN_LAST_TIME - 1};
}

static gboolean has_arrived(const TpnWay *self, guint node, const TpnAim *aim)
{
    if (is_gap(node))
        return FALSE;
    if (aim->hops != NULL)
        return aim->hops[node / NODES_PER_STATE].moves == NULL;
    if (aim->station != TPN_NONE)
        return station_at(self, node) == aim->station;
    return !aim->keeps_clear[station_at(self, node)] && !is_obstacle(self, node);
}

static gint64 rest_from(const TpnAim *aim, guint node)
{
    return aim->hops != NULL ? aim->hops[node / NODES_PER_STATE].delay : 0;
}

/* Until the last station is free, all ways to it are equally good. */
static gint64 find_soonest(const TpnWay *self, const TpnHop *hops)
{
    guint state = self->first / NODES_PER_STATE;
    gint64 last_drive = 0;
    for (; hops[state].moves != NULL; state = hops[state].to)
        last_drive = hops[state].delay;
    return room_at(self, state * NODES_PER_STATE).start + last_drive;
}

static gint64 estimate(const TpnWay *self, guint node, const TpnAim *aim)
{
    gint64 arrival = self->nodes[node].times.end;
    return self->costs[node] - arrival + MAX(arrival + rest_from(aim, node), self->soonest);
}

static void reach(TpnWay *self, guint node, gint64 cost, const TpnAim *aim)
{
    gint64 rest = rest_from(aim, node);
    self->costs[node] = cost;
    /* A grid has many ways of one length, so the one that has come furthest goes first. */
    tpn_heap_push(&self->open, estimate(self, node, aim), MIN(rest, G_MAXINT32) << 32 | node);
}

/* When the drive has all that it needs but the station; TPN_NEVER if something is held. */
static gint64 find_departure(const TpnWay *self, const TpnAlternative *move, guint station,
                             gint64 time)
{
    TPN_EACH_USE (use, move) {
        if (use->takes == 0 || use->supply == station)
            continue;
        TpnStamp there = self->placing->frontier->slots[use->slot + use->takes - 1];
        time = there < TPN_HELD ? MAX(time, tpn_stamp_time(there)) : TPN_NEVER;
    }
    return MAX(time, move->release);
}

static void try_drive(TpnWay *self, guint from, const TpnDrive *drive, const TpnAim *aim)
{
    guint first = drive->to * NODES_PER_STATE;
    guint station = station_at(self, first);
    gint64 arrival = self->nodes[from].times.end;
    gint64 departure = find_departure(self, drive->move, station, arrival);
    gint64 last = room_at(self, from).end;
    *self->placing->effort += COST_OF_DRIVE;
    for (guint to = first; to < first + (gaps_at(self, first) != NULL ? NODES_PER_STATE : 1);
         to++) {
        TpnStretch room = room_at(self, to);
        gint64 start = MAX(departure, room.start);
        if (start + drive->move->duration >= room.end || start >= last)
            continue;
        TpnStretch times[TPN_MAX_PARTS];
        /* One that leaves in no time as the next visit begins would be listed too late. */
        if (tpn_time_parts(self->placing, drive->move, start, times) > last || times->start >= last)
            continue;
        gint64 cost = self->costs[from] + times->end - arrival;
        /* There is no way round one that is parked at the end. */
        if (is_obstacle(self, to) && !has_arrived(self, to, aim))
            cost += OBSTACLE * (station == aim->spared ? SPARED_OBSTACLES : 1);
        if (self->costs[to] == 0 || cost < self->costs[to]) {
            self->nodes[to] = (TpnWayNode){drive->move, times[0], from};
            reach(self, to, cost, aim);
        }
    }
}

guint tpn_way_find(TpnWay *self, const TpnCarrier *carrier, TpnAim aim)
{
    const gint64 *own = tpn_carrier_slots(self->placing, carrier);
    gsize n_states = self->placing->activities->supplies[carrier->supply].n_states;
    memset(self->costs, 0, n_states * NODES_PER_STATE * sizeof(gint64));
    self->carrier = carrier;
    self->first = (guint)own[1] * NODES_PER_STATE;
    self->soonest = aim.hops != NULL ? find_soonest(self, aim.hops) : 0;
    *self->placing->effort += COST_OF_SEARCH + (gint64)n_states;
    self->open.length = 0;
    self->nodes[self->first].times.end = tpn_stamp_time(own[0]);
    if (rest_from(&aim, self->first) < TPN_LAST_TIME)
        reach(self, self->first, tpn_stamp_time(own[0]) + 1, &aim);
    while (self->open.length > 0) {
        TpnHeapItem nearest = tpn_heap_pop(&self->open);
        guint node = (guint)nearest.value;
        if (nearest.key > estimate(self, node, &aim))
            continue;
        if (has_arrived(self, node, &aim)) {
            self->nodes[node].next = TPN_NONE;
            for (guint n = node; n != self->first; n = self->nodes[n].from)
                self->nodes[self->nodes[n].from].next = n;
            return station_at(self, node);
        }
        const guint *drives = carrier->first_drives + node / NODES_PER_STATE;
        for (const TpnDrive *drive = carrier->drives + drives[0];
             drive < carrier->drives + drives[1]; drive++)
            if (rest_from(&aim, drive->to * NODES_PER_STATE) < TPN_LAST_TIME)
                try_drive(self, node, drive, &aim);
    }
    return TPN_NONE;
}

guint tpn_way_last_obstacle(const TpnWay *self)
{
    guint station = TPN_NONE;
    for (guint n = self->nodes[self->first].next; n != TPN_NONE; n = self->nodes[n].next)
        station = is_obstacle(self, n) ? station_at(self, n) : station;
    return station;
}

void tpn_way_mark(const TpnWay *self, guint8 *marks)
{
    for (guint n = self->first; n != TPN_NONE; n = self->nodes[n].next)
        marks[station_at(self, n)] = TRUE;
}

/* It takes the place of the gap that ends first. None is of use unless it lets a carrier in and
 * out. */
static void add_gap(TpnStretch *gaps, TpnStretch gap, gint64 drive_time)
{
    TpnStretch *oldest = gaps;
    for (TpnStretch *other = gaps + 1; other < gaps + TPN_GAPS; other++)
        oldest = other->end < oldest->end ? other : oldest;
    if (gap.end - gap.start > drive_time && gap.end > oldest->end)
        *oldest = gap;
}

static void fill_gap(TpnStretch *gaps, TpnStretch visit, gint64 drive_time)
{
    for (TpnStretch *gap = gaps; gap < gaps + TPN_GAPS; gap++) {
        TpnStretch old = *gap;
        if (old.start > visit.start || old.end <= visit.start)
            continue;
        *gap = (TpnStretch){0};
        add_gap(gaps, (TpnStretch){visit.end, old.end}, drive_time);
        add_gap(gaps, (TpnStretch){old.start, visit.start}, drive_time);
        return;
    }
}

void tpn_way_follow(TpnWay *self)
{
    gint64 *own = tpn_carrier_slots(self->placing, self->carrier);
    TpnCosts *costs = &self->placing->frontier->costs;
    for (guint to = self->nodes[self->first].next; to != TPN_NONE; to = self->nodes[to].next) {
        const TpnWayNode *node = &self->nodes[to];
        TpnStamp ahead = *free_from(self, to);
        TpnStamp behind = *free_from(self, node->from);
        *self->placing->effort += COST_OF_DRIVE;
        guint cause = tpn_stamp_cause(is_gap(to) ? own[0] : MAX(own[0], ahead));
        tpn_commit_move(self->placing, node->move, cause, &node->times, TRUE);
        /* A visit in a gap does not change when the station is free for good. */
        if (is_gap(to))
            *free_from(self, to) = ahead;
        else if (gaps_at(self, to) != NULL)
            add_gap(gaps_at(self, to), (TpnStretch){tpn_stamp_time(ahead), node->times.start},
                    node->move->duration);
        if (is_gap(node->from)) {
            *free_from(self, node->from) = behind;
            fill_gap(gaps_at(self, node->from),
                     (TpnStretch){self->nodes[node->from].times.start, node->times.end},
                     node->move->duration);
        }
        costs->last_end = MAX(costs->last_end, node->times.end);
        own[0] = tpn_stamp(node->times.end, cause);
        own[1] = to / NODES_PER_STATE;
    }
}
