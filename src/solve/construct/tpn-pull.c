#include "tpn-pull.h"

/* Steps that bring no target nearer, per node of the net and per needed firing. */
#define PATIENCE 16
#define STEPS_BETWEEN_CHECKS 4096

typedef struct {
    TpnSearch *search;
    const TpnModel *model;
    const TpnOutlook *outlooks;
    gint64 *tokens;
    guint *barred_in; /* by transition: the attempt in which it is on the stack or has failed */
    guint attempt;
    GArray *stack;
    GArray *plan;
    gint64 distance; /* from the targets, in tokens */
    gint64 least_distance;
    gint64 patience;
    gint64 steps_left;
    guint n_steps;
} Puller;

static gint64 distance_at(const Puller *self, guint place)
{
    gint64 target = tpn_net_place(self->model->net, place)->target;
    return target != TPN_UNSET ? ABS(self->tokens[place] - target) : 0;
}

static void fire(Puller *self, guint t)
{
    TPN_EACH_LINK_OF_STEP (link, self->model, t) {
        self->distance -= distance_at(self, link->place);
        self->tokens[link->place] += link->gives - link->takes;
        self->distance += distance_at(self, link->place);
    }
    g_array_append_vals(self->plan, &(TpnStart){t, self->plan->len}, 1);
    if (self->distance < self->least_distance) {
        self->least_distance = self->distance;
        self->steps_left = self->patience;
    }
}

/* Stacks the transition that soonest changes the place in that direction, by at most `most`. */
static gboolean stack_changer(Puller *self, guint place, int direction, gint64 most)
{
    guint best = TPN_NONE;
    gint64 best_end = TPN_NEVER;
    TPN_EACH_LINK_OF_PLACE (link, self->model, place) {
        gint64 change = direction * (link->gives - link->takes);
        gint64 end =
            self->outlooks[link->transition].head + self->model->steps[link->transition].duration;
        if (change > most && end < TPN_NEVER)
            end += TPN_NEVER / 2;
        if (change > 0 && end < best_end && self->barred_in[link->transition] != self->attempt) {
            best = link->transition;
            best_end = end;
        }
    }
    if (best == TPN_NONE)
        return FALSE;
    self->barred_in[best] = self->attempt;
    g_array_append_val(self->stack, best);
    return TRUE;
}

/* An input that lacks tokens; of several, the one with the fewest arcs, which is the part and not
 * the machine. */
static guint find_lack(const Puller *self, guint t)
{
    const guint *starts = self->model->incidence->place_starts;
    guint lack = TPN_NONE;
    TPN_EACH_LINK_OF_STEP (link, self->model, t) {
        guint p = link->place;
        if (self->tokens[p] < link->takes &&
            (lack == TPN_NONE || starts[p + 1] - starts[p] < starts[lack + 1] - starts[lack]))
            lack = p;
    }
    return lack;
}

static gboolean may_go_on(Puller *self)
{
    if (self->plan->len >= TPN_MAX_FIRINGS ||
        (++self->n_steps % STEPS_BETWEEN_CHECKS == 0 && tpn_search_should_stop(self->search)))
        self->steps_left = 0;
    return self->steps_left-- > 0;
}

/* Returns whether one firing has moved the place towards its target. */
static gboolean approach_target(Puller *self, guint place)
{
    gint64 missing = tpn_net_place(self->model->net, place)->target - self->tokens[place];
    self->attempt++;
    while (may_go_on(self)) {
        if (self->stack->len == 0 &&
            !stack_changer(self, place, missing > 0 ? 1 : -1, ABS(missing)))
            return FALSE;
        guint t = g_array_index(self->stack, guint, self->stack->len - 1);
        guint lack = find_lack(self, t);
        if (lack != TPN_NONE && stack_changer(self, lack, 1, TPN_NEVER))
            continue;
        g_array_set_size(self->stack, self->stack->len - 1);
        if (lack != TPN_NONE)
            continue;
        fire(self, t);
        self->barred_in[t] = 0;
        if (self->stack->len == 0)
            return TRUE;
    }
    return FALSE;
}

GArray *tpn_pull(TpnSearch *search, const TpnRelaxation *relaxation)
{
    const TpnModel *model = relaxation->model;
    g_autofree gint64 *tokens =
        g_memdup2(relaxation->tokens, (model->n_places + 1) * sizeof(gint64));
    g_autofree guint *barred_in = g_new0(guint, model->n_steps + 1);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) plan = tpn_plan_new();
    Puller self = {search, model, relaxation->outlooks, tokens, barred_in, 0, stack, plan};

    for (guint p = 0; p < model->n_places; p++)
        self.distance += distance_at(&self, p);
    self.least_distance = self.distance;
    self.steps_left = self.patience =
        PATIENCE * (model->n_places + model->n_steps + relaxation->n_firings);

    /* Lacks come first, since filling them clears most surpluses. */
    for (gboolean clears = FALSE; self.distance > 0 && may_go_on(&self); clears = !clears)
        for (guint p = 0; p < model->n_places; p++)
            while (distance_at(&self, p) > 0 &&
                   (tokens[p] > tpn_net_place(model->net, p)->target) == clears)
                if (!approach_target(&self, p))
                    return NULL;
    return self.distance == 0 ? g_steal_pointer(&plan) : NULL;
}
