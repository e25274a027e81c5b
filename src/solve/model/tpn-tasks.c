#include "tpn-tasks.h"

#include "tpn-token-flow.h"

/* A resource with more tokens is a pool, and not so many machines. */
#define MAX_MACHINES_PER_RESOURCE 12

typedef struct {
    TpnTasks *tasks;
    const TpnModel *model;
    const GArray *plan;
    GArray *precedences;
    GArray *modes;
    GArray *demands;
    GArray *capacities;
    gint64 *wanted;   /* by place: the most that all tasks together could borrow */
    guint *resources; /* by place, plus one */
} Builder;

static guint kind_of(const Builder *self, guint firing)
{
    return self->model->steps[tpn_plan_start(self->plan, firing)->transition].kind;
}

static gboolean is_contested(const Builder *self, const TpnTokenEvent *events, guint count)
{
    guint taker = TPN_NONE;
    gboolean is_refilled = FALSE;
    gboolean has_rivals = FALSE;
    for (const TpnTokenEvent *event = events; event < events + count; event++) {
        is_refilled |= event->change > 0;
        if (event->change < 0) {
            has_rivals |= taker != TPN_NONE && taker != kind_of(self, event->firing);
            taker = kind_of(self, event->firing);
        }
    }
    return is_refilled && has_rivals;
}

static void follow_tokens(Builder *self)
{
    g_autoptr(GArray) events = tpn_token_events(self->model, self->plan, FALSE);
    for (guint first = 0, count = 0; first < events->len; first += count) {
        const TpnTokenEvent *own = &g_array_index(events, TpnTokenEvent, first);
        count = tpn_token_events_on_place(events, first);
        tpn_match_tokens(self->model, own, count, self->precedences);
        self->tasks->has_contest |= is_contested(self, own, count);
    }
}

static void link_kinds(Builder *self)
{
    TpnTasks *tasks = self->tasks;
    for (guint t = tasks->count; t-- > 0;) {
        guint kind = kind_of(self, t);
        guint entity = self->model->steps[kind].entity;
        guint next =
            GPOINTER_TO_UINT(g_hash_table_lookup(tasks->first_of_kind, GUINT_TO_POINTER(kind)));
        tasks->all[t] =
            (TpnTask){entity, self->model->terms[entity].release, .next_of_kind = next - 1};
        g_hash_table_insert(tasks->first_of_kind, GUINT_TO_POINTER(kind), GUINT_TO_POINTER(t + 1));
        tasks->mean_duration +=
            (double)self->model->steps[tpn_plan_start(self->plan, t)->transition].duration /
            tasks->count;
        TPN_EACH_TWIN (twin, self->model, kind)
            TPN_EACH_LINK_OF_STEP (link, self->model, twin)
                self->wanted[link->place] += link->takes;
    }
}

static guint add_resource(Builder *self, gint64 capacity)
{
    g_array_append_val(self->capacities, capacity);
    return self->capacities->len - 1;
}

/* Returns whether what it borrows already keeps the transition from overlapping itself. */
static gboolean add_mode(Builder *self, guint transition)
{
    TpnMode mode = {transition, self->model->steps[transition].duration, self->demands->len};
    gboolean excludes_itself = FALSE;
    g_array_append_val(self->modes, mode);
    TPN_EACH_LINK_OF_STEP (link, self->model, transition) {
        gint64 capacity = tpn_net_place(self->model->net, link->place)->tokens;
        if (self->model->roles[link->place] != TPN_ROLE_BORROWED ||
            self->wanted[link->place] <= capacity)
            continue;
        if (self->resources[link->place] == 0)
            self->resources[link->place] = add_resource(self, capacity) + 1;
        g_array_append_vals(self->demands,
                            &(TpnDemand){self->resources[link->place] - 1, link->takes}, 1);
        excludes_itself |= 2 * link->takes > capacity;
    }
    return excludes_itself;
}

static void add_kind(Builder *self, guint first_task)
{
    TpnTask *all = self->tasks->all;
    guint kind = kind_of(self, first_task);
    guint first_mode = self->modes->len;
    gboolean is_chained = FALSE;
    TPN_EACH_TWIN (twin, self->model, kind) {
        if (add_mode(self, twin) || all[first_task].next_of_kind == TPN_NONE)
            continue;
        is_chained = self->model->steps[kind].next_twin == TPN_NONE;
        if (!is_chained)
            g_array_append_vals(self->demands, &(TpnDemand){add_resource(self, 1), 1}, 1);
    }
    for (guint t = first_task; t != TPN_NONE; t = all[t].next_of_kind) {
        all[t].first_mode = first_mode;
        all[t].n_modes = self->modes->len - first_mode;
        if (is_chained && all[t].next_of_kind != TPN_NONE)
            tpn_pairs_add(self->precedences, t, all[t].next_of_kind);
    }
}

/* How many tasks each resource serves at a time. FALSE if that depends on which they are. */
static gboolean count_machines(const TpnTasks *self, guint *counts)
{
    g_autofree gint64 *least = g_new0(gint64, self->n_resources + 1);
    for (guint m = 0; m < self->n_modes; m++) {
        if (self->modes[m + 1].first_demand - self->modes[m].first_demand > 1)
            return FALSE;
        TPN_EACH_DEMAND (demand, self, m) {
            gint64 count = self->capacities[demand->resource] / demand->amount;
            if (count > MAX_MACHINES_PER_RESOURCE ||
                (least[demand->resource] != 0 && least[demand->resource] != count))
                return FALSE;
            least[demand->resource] = count;
            counts[demand->resource] = (guint)count;
        }
    }
    return TRUE;
}

static void list_options(TpnTasks *self)
{
    g_autofree guint *firsts = g_new0(guint, self->n_resources + 1);
    g_autofree guint *starts = g_new0(guint, self->n_modes + 1);
    if (!count_machines(self, firsts + 1))
        return;
    for (guint r = 0; r < self->n_resources; r++)
        firsts[r + 1] += firsts[r];
    self->n_machines = firsts[self->n_resources];
    GArray *options = g_array_new(FALSE, TRUE, sizeof(TpnOption));
    for (guint m = 0; m < self->n_modes; m++) {
        TpnOption option = {m, TPN_NONE, self->modes[m].duration};
        TPN_EACH_DEMAND (demand, self, m)
            for (option.machine = firsts[demand->resource];
                 option.machine < firsts[demand->resource + 1]; option.machine++)
                g_array_append_val(options, option);
        if (option.machine == TPN_NONE)
            g_array_append_val(options, option);
        starts[m + 1] = options->len;
    }
    for (TpnTask *task = self->all; task < self->all + self->count; task++) {
        task->first_option = starts[task->first_mode];
        task->n_options = starts[task->first_mode + task->n_modes] - task->first_option;
    }
    self->options = tpn_arena_adopt(self->arena, options);
}

TpnTasks *tpn_tasks_new(const TpnModel *model, const GArray *plan)
{
    TpnTasks *self = tpn_arena_new_owner(TpnTasks);
    self->model = model;
    self->count = plan->len;
    self->all = tpn_arena_array(self->arena, TpnTask, self->count);
    self->first_of_kind = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) sorted = tpn_plan_sorted(plan);
    g_autoptr(GArray) precedences = tpn_pairs_new();
    g_autofree gint64 *wanted = g_new0(gint64, model->n_places + 1);
    g_autofree guint *resources = g_new0(guint, model->n_places + 1);
    Builder builder = {self,
                       model,
                       sorted,
                       precedences,
                       g_array_new(FALSE, TRUE, sizeof(TpnMode)),
                       g_array_new(FALSE, TRUE, sizeof(TpnDemand)),
                       g_array_new(FALSE, TRUE, sizeof(gint64)),
                       wanted,
                       resources};
    follow_tokens(&builder);
    link_kinds(&builder);
    for (guint t = 0; t < self->count; t++)
        if (self->all[t].n_modes == 0)
            add_kind(&builder, t);

    self->n_modes = builder.modes->len;
    self->n_resources = builder.capacities->len;
    self->modes = tpn_arena_adopt(self->arena, builder.modes);
    self->modes[self->n_modes].first_demand = builder.demands->len;
    self->demands = tpn_arena_adopt(self->arena, builder.demands);
    self->capacities = tpn_arena_adopt(self->arena, builder.capacities);
    self->before = tpn_lists_new(self->arena, precedences, self->count, TRUE);
    self->after = tpn_lists_new(self->arena, precedences, self->count, FALSE);
    list_options(self);
    return self;
}

void tpn_tasks_free(TpnTasks *tasks)
{
    g_hash_table_unref(tasks->first_of_kind);
    tpn_arena_free(tasks->arena);
}
