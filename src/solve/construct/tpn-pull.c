#include "tpn-pull.h"

#include "tpn-random.h"

/* Steps that bring no target nearer, per node of the net and per needed firing. */
#define PATIENCE 16
#define STEPS_BETWEEN_CHECKS 4096
#define MAX_RETRIES 200
/* After so many retries, twice as many firings are taken back. */
#define RETRIES_PER_DOUBLING 10

typedef struct {
    TpnSearch *search;
    const TpnModel *model;
    const TpnOutlook *outlooks;
    const TpnEquipment *equipment;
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
    gboolean is_retrying;
    TpnRandom random;
} Puller;

static gboolean is_left_out(const Puller *self, guint place)
{
    return self->equipment != NULL && self->equipment->has_place[place];
}

/* Negative for a surplus. */
static gint64 missing_at(const Puller *self, guint place)
{
    gint64 target = tpn_net_place(self->model->net, place)->target;
    if (is_left_out(self, place))
        return 0;
    return target != TPN_UNSET ? target - self->tokens[place] : MAX(0, -self->tokens[place]);
}

static void move_tokens(Puller *self, guint t, int direction)
{
    TPN_EACH_LINK_OF_STEP (link, self->model, t) {
        self->distance -= ABS(missing_at(self, link->place));
        self->tokens[link->place] += direction * (link->gives - link->takes);
        self->distance += ABS(missing_at(self, link->place));
    }
}

static void fire(Puller *self, guint t, gint64 time)
{
    move_tokens(self, t, 1);
    g_array_append_vals(self->plan, &(TpnStart){t, time}, 1);
    self->barred_in[t] = 0;
    if (self->distance < self->least_distance) {
        self->least_distance = self->distance;
        self->steps_left = self->patience;
    }
}

/* Stacks the transition that soonest changes the place by `wanted`; if `is_exact`, by no more. */
static gboolean stack_changer(Puller *self, guint place, gint64 wanted, gboolean is_exact)
{
    guint best = TPN_NONE;
    double best_end = G_MAXDOUBLE;
    TPN_EACH_LINK_OF_PLACE (link, self->model, place) {
        guint t = link->transition;
        gint64 change = (wanted > 0 ? 1 : -1) * (link->gives - link->takes);
        if (change <= 0 || self->outlooks[t].head == TPN_NEVER ||
            self->barred_in[t] == self->attempt ||
            (self->equipment != NULL && self->equipment->is_dead[t]))
            continue;
        /* One that makes more at a time may be the quicker. */
        double end = (double)self->outlooks[t].head +
                     (double)self->model->steps[t].duration *
                         (ABS(wanted) > 1 ? MAX(1, (double)ABS(wanted) / (double)change) : 1);
        end = self->is_retrying ? tpn_random_share(&self->random) : end;
        end += is_exact && change > ABS(wanted) ? (double)TPN_NEVER : 0;
        if (end < best_end) {
            best = t;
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
        if (tpn_link_needs(link) > 0 && self->tokens[p] < tpn_link_needs(link) &&
            !is_left_out(self, p) &&
            (lack == TPN_NONE || starts[p + 1] - starts[p] < starts[lack + 1] - starts[lack]))
            lack = p;
    }
    return lack;
}

static gboolean stack_lifter(Puller *self, guint t)
{
    TPN_EACH_LINK_OF_STEP (link, self->model, t)
        if (link->inhibits > 0 && self->tokens[link->place] >= link->inhibits &&
            stack_changer(self, link->place, -1, FALSE))
            return TRUE;
    return FALSE;
}

static gboolean may_go_on(Puller *self)
{
    if (self->plan->len >= TPN_MAX_FIRINGS ||
        (++self->n_steps % STEPS_BETWEEN_CHECKS == 0 && tpn_search_should_stop(self->search)))
        self->steps_left = 0;
    return self->steps_left-- > 0;
}

/* Returns whether the transition at the bottom of the stack has fired. */
static gboolean fire_stack(Puller *self, gint64 time)
{
    while (self->stack->len > 0 && may_go_on(self)) {
        guint t = g_array_index(self->stack, guint, self->stack->len - 1);
        guint lack = find_lack(self, t);
        if (lack != TPN_NONE ? stack_changer(self, lack, 1, FALSE) : stack_lifter(self, t))
            continue;
        g_array_set_size(self->stack, self->stack->len - 1);
        if (lack != TPN_NONE)
            continue;
        fire(self, t, self->stack->len == 0 ? time : TPN_UNSET);
        if (self->stack->len == 0)
            return TRUE;
    }
    g_array_set_size(self->stack, 0);
    return FALSE;
}

/* Returns whether one firing has moved the place towards its target. */
static gboolean approach_target(Puller *self, guint place)
{
    gboolean is_exact = tpn_net_place(self->model->net, place)->target != TPN_UNSET;
    self->attempt++;
    while (may_go_on(self) && stack_changer(self, place, missing_at(self, place), is_exact))
        if (fire_stack(self, TPN_UNSET))
            return TRUE;
    return FALSE;
}

static gboolean meet_target(Puller *self, guint place, gboolean clears)
{
    guint first = self->plan->len;
    self->is_retrying = FALSE;
    for (guint retries = 0;
         missing_at(self, place) != 0 && (missing_at(self, place) < 0) == clears;) {
        if (approach_target(self, place))
            continue;
        if (self->plan->len == first || retries++ == MAX_RETRIES || self->steps_left <= 0)
            return FALSE;
        guint n_undone = MIN(self->plan->len - first, 2U << (retries / RETRIES_PER_DOUBLING));
        for (guint f = self->plan->len; f-- > self->plan->len - n_undone;)
            move_tokens(self, tpn_plan_start(self->plan, f)->transition, -1);
        g_array_set_size(self->plan, self->plan->len - n_undone);
        self->is_retrying = TRUE;
    }
    return TRUE;
}

GArray *tpn_pull(TpnSearch *search, const TpnRelaxation *relaxation, const TpnEquipment *equipment)
{
    const TpnModel *model = relaxation->model;
    g_autofree gint64 *tokens =
        g_memdup2(relaxation->tokens, (model->n_places + 1) * sizeof(gint64));
    g_autofree guint *barred_in = g_new0(guint, model->n_steps + 1);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) plan = tpn_plan_new();
    Puller self = {search, model, relaxation->outlooks, equipment, tokens, barred_in, 0,
                   stack,  plan};

    for (guint p = 0; p < model->n_places; p++)
        self.distance += ABS(missing_at(&self, p));
    self.least_distance = self.distance;
    self.steps_left = self.patience =
        PATIENCE * (model->n_places + model->n_steps + relaxation->n_firings) + 10 * MAX_RETRIES;

    for (const TpnStart *pin = model->pins; pin < model->pins + model->n_pins; pin++) {
        barred_in[pin->transition] = ++self.attempt;
        g_array_append_val(stack, pin->transition);
        if (!fire_stack(&self, pin->time))
            return NULL;
    }
    /* Lacks come first, since filling them clears most surpluses. */
    for (gboolean clears = FALSE; self.distance > 0 && may_go_on(&self); clears = !clears)
        for (guint p = 0; p < model->n_places; p++)
            if (!meet_target(&self, p, clears))
                return NULL;
    return self.distance == 0 ? g_steal_pointer(&plan) : NULL;
}
