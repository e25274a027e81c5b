#include "tpn-timetable.h"

typedef struct {
    gint32 time;
    guint user;
} Edge;

typedef struct {
    gint32 time; /* up to the next segment's */
    gint64 room;
} Segment;

struct TpnTimetable {
    guint number;
    gint64 capacity;
    TpnPoolUser *users; /* the largest first */
    guint count;
    Edge *rises; /* the latest starts and earliest ends of those in the profile */
    Edge *falls;
    Segment *segments;
    guint n_segments;
    gint64 least_room;
};

static int compare_amounts(gconstpointer a, gconstpointer b)
{
    gint64 first = ((const TpnPoolUser *)a)->amount;
    gint64 second = ((const TpnPoolUser *)b)->amount;
    return (first < second) - (first > second);
}

TpnTimetable *tpn_timetable_new(TpnArena *arena, guint number, gint64 capacity, const GArray *users)
{
    TpnTimetable *self = tpn_arena_array(arena, TpnTimetable, 1);
    GArray *sorted = g_array_copy((GArray *)users);
    g_array_sort(sorted, compare_amounts);
    *self = (TpnTimetable){number,
                           capacity,
                           tpn_arena_adopt(arena, sorted),
                           users->len,
                           tpn_arena_array(arena, Edge, users->len),
                           tpn_arena_array(arena, Edge, users->len),
                           tpn_arena_array(arena, Segment, 2 * users->len + 2)};
    return self;
}

static TpnReason reason_for(const TpnTimetable *self, TpnCause cause, guint user,
                            gboolean is_backward, gint32 time)
{
    return (TpnReason){cause, 2 * (self->number * TPN_MAX_POOL_USERS + user) + is_backward, time};
}

guint tpn_timetable_number(TpnReason reason)
{
    return reason.index / 2 / TPN_MAX_POOL_USERS;
}

static inline void insert_edge(Edge *edges, guint count, Edge edge)
{
    for (; count > 0 && edges[count - 1].time > edge.time; count--)
        edges[count] = edges[count - 1];
    edges[count] = edge;
}

/* Returns how many users are in the profile. */
static guint list_edges(TpnTimetable *self, const TpnTrail *trail)
{
    guint count = 0;
    for (guint u = 0; u < self->count; u++) {
        const TpnPoolUser *user = &self->users[u];
        gint32 rise = tpn_trail_latest(trail, user->start);
        gint32 fall = tpn_trail_earliest(trail, user->end);
        if (rise < fall && tpn_trail_holds(trail, user->is_present)) {
            insert_edge(self->rises, count, (Edge){rise, u});
            insert_edge(self->falls, count++, (Edge){fall, u});
        }
    }
    return count;
}

static gboolean build_profile(TpnTimetable *self, TpnTrail *trail)
{
    guint count = list_edges(self, trail);
    trail->work += 4 * (gint64)self->count + 30 * (gint64)count;
    self->rises[count].time = self->falls[count].time = G_MAXINT32;
    Segment *last = self->segments;
    *last = (Segment){G_MININT32, self->least_room = self->capacity};
    for (const Edge *rise = self->rises, *fall = self->falls; fall < self->falls + count;) {
        last[1] = (Segment){MIN(rise->time, fall->time), last->room};
        last++;
        for (; fall->time == last->time; fall++)
            last->room += self->users[fall->user].amount;
        for (; rise->time == last->time; rise++)
            last->room -= self->users[rise->user].amount;
        if (last->room < 0)
            return tpn_trail_set(
                trail, tpn_literal_not(self->users[rise[-1].user].is_present),
                reason_for(self, TPN_CAUSE_POOL_FULL, rise[-1].user, FALSE,
                           last->time + (MIN(rise->time, fall->time) - last->time) / 2));
        self->least_room = MIN(self->least_room, last->room);
    }
    last[1] = (Segment){G_MAXINT32, self->capacity};
    self->n_segments = (guint)(last - self->segments) + 1;
    return TRUE;
}

static inline const Segment *segment_at(const TpnTimetable *self, gint32 time)
{
    const Segment *first = self->segments;
    for (guint left = self->n_segments; left > 1; left -= left / 2)
        first += first[left / 2].time <= time ? left / 2 : 0;
    return first;
}

/* Pushes the start past a stretch that has no room, by at most the user's length at a time. */
static gboolean push_past(const TpnTimetable *self, TpnTrail *trail, guint u, gboolean is_backward,
                          gint32 from, gint32 to)
{
    const TpnPoolUser *user = &self->users[u];
    TpnMoment start = is_backward ? tpn_moment_mirror(user->end) : user->start;
    TpnMoment end = is_backward ? tpn_moment_mirror(user->start) : user->end;
    for (;;) {
        gint32 next = MIN(to, tpn_trail_earliest(trail, end));
        if (next <= MAX(from, tpn_trail_earliest(trail, start)))
            return TRUE;
        if (!tpn_trail_set(trail, tpn_moment_from(start, next),
                           reason_for(self, TPN_CAUSE_POOL_PUSH, u, is_backward, from)))
            return FALSE;
        if (trail->length > TPN_MAX_EVENTS)
            return TRUE;
    }
}

/* Between `rise` and `fall` the user is part of the profile, and so has room. */
static gboolean push_user(const TpnTimetable *self, TpnTrail *trail, guint u)
{
    const TpnPoolUser *user = &self->users[u];
    gint32 rise = tpn_trail_latest(trail, user->start);
    gint32 fall = tpn_trail_earliest(trail, user->end);
    gint32 earliest = tpn_trail_earliest(trail, user->start);
    gint32 latest = tpn_trail_latest(trail, user->end);
    if (earliest < rise)
        for (const Segment *s = segment_at(self, earliest);
             s->time < MIN(rise, tpn_trail_earliest(trail, user->end)); s++)
            if (s->room < user->amount && !push_past(self, trail, u, FALSE, s->time, s[1].time))
                return FALSE;
    if (latest > fall)
        for (const Segment *s = segment_at(self, latest - 1);
             s[1].time > MAX(fall, tpn_trail_latest(trail, user->start)); s--) {
            if (s->room < user->amount && !push_past(self, trail, u, TRUE, -s[1].time, -s->time))
                return FALSE;
            if (s == self->segments)
                break;
        }
    return TRUE;
}

static void rule_out_user(const TpnTimetable *self, TpnTrail *trail, guint u)
{
    const TpnPoolUser *user = &self->users[u];
    gint32 rise = tpn_trail_latest(trail, user->start);
    gint32 fall = tpn_trail_earliest(trail, user->end);
    if (rise >= fall)
        return;
    for (const Segment *s = segment_at(self, rise); s->time < fall; s++) {
        if (s->room < user->amount) {
            gint32 from = MAX(rise, s->time);
            tpn_trail_set(trail, tpn_literal_not(user->is_present),
                          reason_for(self, TPN_CAUSE_POOL_FULL, u, FALSE,
                                     from + (MIN(fall, s[1].time) - from) / 2));
            return;
        }
    }
}

gboolean tpn_timetable_propagate(TpnTimetable *self, TpnTrail *trail)
{
    if (!build_profile(self, trail))
        return FALSE;
    for (guint u = 0; u < self->count && self->users[u].amount > self->least_room; u++) {
        TpnLiteral is_present = self->users[u].is_present;
        trail->work += 25;
        if (tpn_trail_holds(trail, is_present)) {
            if (!push_user(self, trail, u))
                return FALSE;
        } else if (!tpn_trail_denies(trail, is_present)) {
            rule_out_user(self, trail, u);
        }
    }
    return TRUE;
}

static inline gboolean held_before(const TpnTrail *trail, TpnLiteral literal, guint event)
{
    return tpn_trail_find(trail, literal) < event;
}

/* Names others that covered the point before the event, and left the user no room there. */
static void explain_point(const TpnTimetable *self, TpnTrail *trail, guint event,
                          const TpnPoolUser *user, gint32 point, TpnLiterals *causes)
{
    gint64 room = self->capacity - user->amount;
    trail->work += 5 * (gint64)self->count;
    for (const TpnPoolUser *other = self->users; room >= 0; other++) {
        g_assert(other < self->users + self->count);
        TpnLiteral has_begun = tpn_moment_by(other->start, point);
        TpnLiteral goes_on = tpn_moment_from(other->end, point + 1);
        if (!tpn_trail_holds(trail, has_begun) || !tpn_trail_holds(trail, goes_on) ||
            other == user || !tpn_trail_holds(trail, other->is_present) ||
            !held_before(trail, has_begun, event) || !held_before(trail, goes_on, event) ||
            !held_before(trail, other->is_present, event))
            continue;
        tpn_literals_add(causes, has_begun);
        tpn_literals_add(causes, goes_on);
        if (other->is_present.view != 0)
            tpn_literals_add(causes, other->is_present);
        room -= other->amount;
    }
}

void tpn_timetable_explain(const TpnTimetable *self, TpnTrail *trail, guint event, TpnReason reason,
                           gint32 value, TpnLiterals *causes)
{
    const TpnPoolUser *user = &self->users[reason.index / 2 % TPN_MAX_POOL_USERS];
    gboolean is_push = reason.cause == TPN_CAUSE_POOL_PUSH;
    gboolean is_backward = reason.index % 2 == 1;
    gint32 point = reason.detail;
    if (is_push && is_backward)
        point = -MAX(point, value - user->end.offset - 1) - 1;
    else if (is_push)
        point = MAX(point, value + user->start.offset - 1);
    if (!is_push || is_backward)
        tpn_literals_add(causes, tpn_moment_by(user->start, point));
    if (!is_backward)
        tpn_literals_add(causes, tpn_moment_from(user->end, point + 1));
    if (is_push)
        tpn_literals_add(causes, user->is_present);
    explain_point(self, trail, event, user, point, causes);
}
