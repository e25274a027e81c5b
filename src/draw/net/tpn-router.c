/* A* over the corners of obstacles, which are met only as they block the view of the goal or of
 * other corners. A corner that a wire has turned round lies further out for the next. */
#include "tpn-router.h"

#include "tpn-heap.h"

#define MAX_OBSTACLES 160
#define MAX_MET_PER_TURN 10
#define MAX_TURNS 240
#define MARGIN 8.0
#define SPACING 5.0
#define COST_OF_CORNER 24.0

typedef struct {
    TpnPoint at;
    double cost;
    guint before;
    gboolean is_done;
} Turn;

/* Turn 0 is the start; four follow for each obstacle. */
typedef struct {
    TpnObstacles *obstacles;
    const TpnErrand *errand;
    TpnTaken *met[MAX_OBSTACLES];
    guint n_met;
    Turn turns[1 + 4 * MAX_OBSTACLES];
    TpnHeap open;
} Search;

/* Only the first and last stretch may enter the bodies at the ends. */
static TpnTaken *find_blocker(const Search *self, guint turn, TpnPoint to, gboolean is_last)
{
    return tpn_obstacles_find_on(self->obstacles, self->turns[turn].at, to,
                                 TPN_TAKEN_BY_BODY | TPN_TAKEN_BY_LABEL,
                                 turn == 0 ? self->errand->from_glyph : TPN_NONE,
                                 is_last ? self->errand->to_glyph : TPN_NONE);
}

/* Returns the first of its turns, or TPN_NONE if there are too many. */
static guint meet(Search *self, TpnTaken *taken)
{
    for (guint m = 0; m < self->n_met; m++)
        if (self->met[m] == taken)
            return 1 + 4 * m;
    if (self->n_met == MAX_OBSTACLES)
        return TPN_NONE;
    guint first = 1 + 4 * self->n_met;
    self->met[self->n_met++] = taken;
    for (guint corner = 0; corner < 4; corner++) {
        TpnBox box = tpn_box_grow(taken->box, MARGIN + SPACING * taken->passings[corner]);
        TpnPoint at = {corner & 1 ? box.right : box.left, corner & 2 ? box.bottom : box.top};
        /* An arrowhead needs room. */
        gboolean is_usable = tpn_box_holds(self->errand->bounds, at) &&
                             tpn_distance(at, self->errand->from) > 28 &&
                             tpn_distance(at, self->errand->to) > 28;
        self->turns[first + corner] = (Turn){at, INFINITY, TPN_NONE, !is_usable};
    }
    return first;
}

static void look_round(Search *self, guint from, TpnTaken *blocker)
{
    TpnTaken *in_view[MAX_MET_PER_TURN] = {blocker};
    guint count = 1;
    for (guint i = 0; i < count; i++) {
        guint first = meet(self, in_view[i]);
        for (guint next = first; first != TPN_NONE && next < first + 4; next++) {
            Turn *turn = &self->turns[next];
            double cost = self->turns[from].cost + COST_OF_CORNER +
                          tpn_distance(self->turns[from].at, turn->at);
            if (turn->is_done || cost >= turn->cost)
                continue;
            TpnTaken *other = find_blocker(self, from, turn->at, FALSE);
            if (other == NULL) {
                *turn = (Turn){turn->at, cost, from};
                tpn_heap_push(&self->open,
                              (gint64)(cost + tpn_distance(turn->at, self->errand->to)), next);
                continue;
            }
            guint known = 0;
            while (known < count && in_view[known] != other)
                known++;
            if (known == count && count < MAX_MET_PER_TURN)
                in_view[count++] = other;
        }
    }
}

static guint take_way(const Search *self, guint last, TpnPoint corners[TPN_MAX_CORNERS])
{
    guint count = 0;
    for (guint turn = last; turn != 0; turn = self->turns[turn].before)
        count++;
    if (count > TPN_MAX_CORNERS)
        return 0;
    for (guint turn = last, slot = count; turn != 0; turn = self->turns[turn].before) {
        corners[--slot] = self->turns[turn].at;
        guint8 *passings = &self->met[(turn - 1) / 4]->passings[(turn - 1) % 4];
        *passings += *passings < 8;
    }
    return count;
}

guint tpn_find_way(TpnObstacles *obstacles, const TpnErrand *errand,
                   TpnPoint corners[TPN_MAX_CORNERS])
{
    Search search = {obstacles, errand, .turns = {{errand->from}}};
    tpn_heap_push(&search.open, 0, 0);
    guint count = 0;
    for (int done = 0; search.open.length > 0 && done < MAX_TURNS;) {
        guint turn = (guint)tpn_heap_pop(&search.open).value;
        if (search.turns[turn].is_done)
            continue;
        search.turns[turn].is_done = TRUE;
        done++;
        TpnTaken *blocker = find_blocker(&search, turn, errand->to, TRUE);
        if (blocker == NULL) {
            count = take_way(&search, turn, corners);
            break;
        }
        look_round(&search, turn, blocker);
    }
    tpn_heap_clear(&search.open);
    return count;
}
