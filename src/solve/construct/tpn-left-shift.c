#include "tpn-left-shift.h"

#include "tpn-equipment.h"
#include "tpn-sorting.h"

#define MAX_PASSES 8
/* In changes looked at or moved: some tens of milliseconds. */
#define MAX_EFFORT 30000000

/* Within a step, the ends come first, and then the starts by their turns. */
typedef struct {
    gint64 time;
    gint64 turn;
    gint64 tokens;
    gint64 level; /* of the place, afterwards */
    guint firing;
} Change;

/* A place, or a transition's room to overlap itself. */
typedef struct {
    GArray *changes;
    gint64 first_level;
} Ledger;

typedef struct {
    const TpnModel *model;
    GArray *plan;
    gint64 *turns;    /* by firing */
    Ledger *ledgers;  /* places, then transitions */
    guint8 *is_fixed; /* by transition */
    GArray *links;    /* of the firing at hand; `place` is a ledger */
    gint64 next_turn;
    gint64 effort;
} Shifter;

static int compare_changes(gconstpointer first, gconstpointer second)
{
    const Change *a = first;
    const Change *b = second;
    return a->time != b->time ? tpn_compare(a->time, b->time) : tpn_compare(a->turn, b->turn);
}

static void list_links(Shifter *self, guint t)
{
    const TpnModel *model = self->model;
    g_array_set_size(self->links, 0);
    TPN_EACH_LINK_OF_STEP (link, model, t)
        if (model->roles[link->place] != TPN_ROLE_IGNORED)
            g_array_append_vals(self->links, link, 1);
    if (model->steps[t].parallel < TPN_NEVER)
        g_array_append_vals(self->links, &(TpnLink){model->n_places + t, t, 1, 1}, 1);
}

static Change change_of(const Shifter *self, guint f, const TpnLink *link, gboolean gives)
{
    const TpnStart *start = tpn_plan_start(self->plan, f);
    gint64 end = tpn_step_end(self->model, start->transition, start->time);
    if (!gives)
        return (Change){start->time, self->turns[f], -link->takes, 0, f};
    return (Change){end, end == start->time ? self->turns[f] + 1 : 0, link->gives, 0, f};
}

static void add_change(Shifter *self, guint ledger, Change change)
{
    GArray **changes = &self->ledgers[ledger].changes;
    if (*changes == NULL)
        *changes = g_array_new(FALSE, FALSE, sizeof(Change));
    if (change.tokens != 0)
        g_array_append_val(*changes, change);
}

static void fill_ledgers(Shifter *self)
{
    const TpnModel *model = self->model;
    TPN_EACH_IN (TpnRunningFiring, record, model->running) {
        list_links(self, record->transition);
        self->ledgers[model->n_places + record->transition].first_level--;
        TPN_EACH_IN (TpnLink, link, self->links)
            add_change(self, link->place, (Change){record->end, 0, link->gives, 0, TPN_NONE});
    }
    for (guint f = 0; f < self->plan->len; f++) {
        self->turns[f] = self->next_turn += 2;
        list_links(self, tpn_plan_start(self->plan, f)->transition);
        TPN_EACH_IN (TpnLink, link, self->links)
            for (int gives = FALSE; gives <= TRUE; gives++)
                add_change(self, link->place, change_of(self, f, link, gives));
    }
    for (guint l = 0; l < model->n_places + model->n_steps; l++) {
        Ledger *ledger = &self->ledgers[l];
        ledger->first_level += l < model->n_places ? model->initial->marking[l]
                                                   : model->steps[l - model->n_places].parallel;
        if (ledger->changes == NULL)
            continue;
        g_array_sort(ledger->changes, compare_changes);
        gint64 level = ledger->first_level;
        TPN_EACH_IN (Change, change, ledger->changes)
            change->level = level += change->tokens;
        if (l < model->n_places &&
            (tpn_place_is_tested(model, l) || tpn_hours_send_away(tpn_place_hours(model->rule, l))))
            TPN_EACH_LINK_OF_PLACE (link, model, l)
                self->is_fixed[link->transition] = TRUE;
    }
}

/* How many changes come at or before the time. */
static guint count_until(const Ledger *ledger, gint64 time)
{
    guint low = 0;
    for (guint high = ledger->changes->len; low < high;) {
        guint middle = (low + high) / 2;
        if (g_array_index(ledger->changes, Change, middle).time <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* `wanted.start` if the place can spare the tokens from then until the firing's present start, and
 * else the next start that is worth trying. */
static gint64 find_room(Shifter *self, guint f, const TpnLink *link, TpnStretch wanted)
{
    const Ledger *ledger = &self->ledgers[link->place];
    const Change *changes = (const Change *)ledger->changes->data;
    guint next = count_until(ledger, wanted.start);
    if ((next > 0 ? changes[next - 1].level : ledger->first_level) < link->takes)
        return changes[next].time;
    for (; changes[next].firing != f; next++) {
        self->effort++;
        gboolean has_given = changes[next].time >= wanted.end;
        if (has_given && link->gives >= link->takes)
            break;
        if (changes[next].tokens < 0 &&
            changes[next].level < link->takes - (has_given ? link->gives : 0))
            return changes[next].time;
    }
    return wanted.start;
}

static gint64 find_soonest(Shifter *self, guint f)
{
    const TpnModel *model = self->model;
    const TpnStart *start = tpn_plan_start(self->plan, f);
    gint64 time = model->terms[model->steps[start->transition].entity].release;
    for (gint64 tried = -1; tried != time && time < start->time;) {
        tried = time = tpn_step_next_start(model, start->transition, time);
        TpnStretch wanted = {time, tpn_step_end(model, start->transition, time)};
        self->effort += 10;
        TPN_EACH_IN (TpnLink, link, self->links) {
            gint64 room =
                link->takes > 0 && tried < start->time ? find_room(self, f, link, wanted) : tried;
            time = MAX(time, room);
        }
    }
    return MIN(time, start->time);
}

static void move_change(Shifter *self, Ledger *ledger, Change old, Change moved)
{
    Change *changes = (Change *)ledger->changes->data;
    guint from = count_until(ledger, old.time) - 1;
    while (changes[from].firing != old.firing || changes[from].tokens != old.tokens)
        from--;
    for (; from > 0 && compare_changes(&changes[from - 1], &moved) > 0; from--, self->effort++) {
        changes[from] = changes[from - 1];
        changes[from].level += moved.tokens;
    }
    moved.level = (from > 0 ? changes[from - 1].level : ledger->first_level) + moved.tokens;
    changes[from] = moved;
}

static gboolean is_pinned(const TpnModel *model, const TpnStart *start)
{
    TPN_EACH_IN (TpnFixed, fixed, tpn_net_transition(model->net, start->transition)->fixed)
        if (fixed->start == start->time)
            return TRUE;
    return FALSE;
}

static gboolean shift(Shifter *self, guint f)
{
    TpnStart *start = tpn_plan_start(self->plan, f);
    if (self->is_fixed[start->transition] || is_pinned(self->model, start))
        return FALSE;
    list_links(self, start->transition);
    gint64 time = find_soonest(self, f);
    if (time == start->time)
        return FALSE;
    g_autofree Change *old = g_new(Change, 2 * self->links->len + 1);
    const TpnLink *links = (const TpnLink *)self->links->data;
    for (guint c = 0; c < 2 * self->links->len; c++)
        old[c] = change_of(self, f, &links[c / 2], c % 2 != 0);
    start->time = time;
    self->turns[f] = self->next_turn += 2;
    for (guint c = 0; c < 2 * self->links->len; c++)
        if (old[c].tokens != 0)
            move_change(self, &self->ledgers[links[c / 2].place], old[c],
                        change_of(self, f, &links[c / 2], c % 2 != 0));
    return TRUE;
}

GArray *tpn_plan_shifted_left(const TpnModel *model, const GArray *plan)
{
    g_autoptr(GArray) sorted = tpn_plan_sorted(plan);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(TpnLink));
    g_autofree gint64 *turns = g_new0(gint64, plan->len + 1);
    g_autofree Ledger *ledgers = g_new0(Ledger, model->n_places + model->n_steps + 1);
    g_autofree guint8 *is_fixed = g_new0(guint8, model->n_steps + 1);
    Shifter self = {model, sorted, turns, ledgers, is_fixed, links};
    fill_ledgers(&self);
    gboolean has_moved = TRUE;
    for (int pass = 0; pass < MAX_PASSES && has_moved; pass++) {
        has_moved = FALSE;
        for (guint f = 0; f < plan->len && self.effort < MAX_EFFORT; f++)
            has_moved |= shift(&self, f);
    }
    for (guint l = 0; l < model->n_places + model->n_steps; l++)
        g_clear_pointer(&ledgers[l].changes, g_array_unref);

    g_autofree TpnKeyed *keyed = g_new(TpnKeyed, 2 * (gsize)plan->len + 1);
    for (guint f = 0; f < plan->len; f++)
        keyed[f] = (TpnKeyed){turns[f], f};
    tpn_sort_keyed(keyed, keyed + plan->len, plan->len);
    g_autoptr(GArray) in_turn = g_array_set_size(tpn_plan_new(), plan->len);
    for (guint f = 0; f < plan->len; f++)
        *tpn_plan_start(in_turn, f) = *tpn_plan_start(sorted, keyed[f].index);
    return tpn_plan_sorted(in_turn);
}
