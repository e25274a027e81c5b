#include "tpn-projects.h"

#include "tpn-number-lines.h"

#include <glib/gi18n.h>

#define PRECEDENCES "PRECEDENCE RELATIONS"
#define HEAD_BYTES 8192

typedef struct {
    guint first_mode; /* in `modes` */
    guint n_modes;
    guint first_successor;
    guint n_successors;
    gboolean has_predecessor;
} Activity;

/* The first failure sticks, and all numbers are 0 from then on. */
typedef struct {
    TpnNumberLines lines;
    guint next; /* in the current line */
    GError *error;
    gint64 n_renewable;
    gint64 n_resources; /* the others are used up */
    GArray *capacities; /* gint64 */
    GArray *activities;
    GArray *modes;      /* gint64: for each a duration, and a demand for every resource */
    GArray *successors; /* guint, from 0 */
    gint64 n_nodes;
    gint64 n_arcs;
} Project;

static Project new_project(const TpnSource *source)
{
    return (Project){tpn_number_lines_new(source),
                     .capacities = g_array_new(FALSE, FALSE, sizeof(gint64)),
                     .activities = g_array_new(FALSE, FALSE, sizeof(Activity)),
                     .modes = g_array_new(FALSE, FALSE, sizeof(gint64)),
                     .successors = g_array_new(FALSE, FALSE, sizeof(guint))};
}

static void clear_project(Project *self)
{
    tpn_number_lines_clear(&self->lines);
    g_clear_error(&self->error);
    g_array_unref(self->capacities);
    g_array_unref(self->activities);
    g_array_unref(self->modes);
    g_array_unref(self->successors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Project, clear_project)

static void fail(Project *self, const char *cause)
{
    if (self->error == NULL)
        tpn_source_fail(self->lines.source, &self->error, TPN_ERROR_INVALID, self->lines.line, "%s",
                        cause);
}

static void count(Project *self, gint64 nodes, gint64 arcs)
{
    self->n_nodes = tpn_capped_add(self->n_nodes, nodes);
    self->n_arcs = tpn_capped_add(self->n_arcs, arcs);
    gboolean has_room = self->n_nodes <= TPN_MAX_NODES;
    if (self->error == NULL && (!has_room || self->n_arcs > TPN_MAX_ARCS))
        tpn_source_fail(self->lines.source, &self->error, TPN_ERROR_LIMIT, self->lines.line,
                        _("%s is past the limit of %zu"),
                        has_room ? _("the number of arcs") : _("the number of nodes"),
                        (gsize)(has_room ? TPN_MAX_ARCS : TPN_MAX_NODES));
}

/* Long lists are wrapped, so line ends are only white space. */
static gint64 next_number(Project *self)
{
    if (self->error == NULL && self->next == self->lines.numbers->len) {
        self->next = 0;
        if (tpn_number_lines_next(&self->lines, &self->error) && self->lines.numbers->len == 0)
            fail(self, _("the file is cut short in the middle of the project"));
    }
    return self->error == NULL ? tpn_number_at(&self->lines, self->next++) : 0;
}

static void read_numbers(Project *self, GArray *into, gint64 length)
{
    for (gint64 i = 0; i < length && self->error == NULL; i++)
        g_array_append_vals(into, &(gint64){next_number(self)}, 1);
}

static void read_mode(Project *self)
{
    guint first = self->modes->len;
    read_numbers(self, self->modes, 1 + self->n_resources);
    /* A demand of 0 makes no arc, but takes memory until then. */
    count(self, 1, 2 + (self->modes->len - first) / 4);
    for (guint i = first + 1; i < self->modes->len; i++)
        count(self, 0, g_array_index(self->modes, gint64, i) > 0 ? 2 : 0);
}

static void read_successors(Project *self, gint64 n_activities, gint64 n_modes, gint64 most_modes)
{
    gint64 length = next_number(self);
    Activity activity = {0, (guint)n_modes, self->successors->len, (guint)length};
    count(self, 2 + length, tpn_capped_multiply(length, n_modes + most_modes));
    for (gint64 s = 0; s < length && self->error == NULL; s++) {
        gint64 successor = next_number(self);
        if (successor < 1 || successor > n_activities || successor == self->activities->len + 1)
            fail(self, _("a successor must be the number of another activity"));
        g_array_append_vals(self->successors, &(guint){(guint)successor - 1}, 1);
    }
    g_array_append_val(self->activities, activity);
}

static Activity *activity_at(const Project *self, guint index)
{
    return &g_array_index(self->activities, Activity, index);
}

static const gint64 *mode_of(const Project *self, const Activity *activity, guint mode)
{
    return &g_array_index(self->modes, gint64,
                          activity->first_mode + mode * (1 + self->n_resources));
}

/* The activities that only mark the start and the end. */
static gboolean is_dummy(const Project *self, const Activity *activity)
{
    for (gint64 i = 0; i <= self->n_resources; i++)
        if (mode_of(self, activity, 0)[i] != 0)
            return FALSE;
    return activity->n_modes == 1 && (activity->n_successors == 0 || !activity->has_predecessor);
}

static guint add_place(TpnNet *net, char *id)
{
    g_autofree char *wanted = id;
    g_autofree char *free_id = tpn_net_free_node_id(net, wanted);
    return tpn_net_add_place(net, free_id);
}

static void add_activity(const Project *self, TpnNet *net, guint index)
{
    const Activity *activity = activity_at(self, index);
    g_autofree char *name = g_strdup_printf("A%u", index + 1);
    guint entity = tpn_net_add_entity(net, name);
    guint todo = add_place(net, g_strconcat(name, ".todo", NULL));
    guint done = add_place(net, g_strconcat(name, ".done", NULL));
    tpn_net_place(net, todo)->tokens = 1;
    tpn_net_place(net, done)->target = 1;
    for (guint m = 0; m < activity->n_modes; m++) {
        const gint64 *mode = mode_of(self, activity, m);
        g_autofree char *id = activity->n_modes > 1 ? g_strdup_printf("%s.mode%u", name, m + 1)
                                                    : g_strconcat(name, ".do", NULL);
        guint transition = tpn_net_add_transition(net, id, mode[0], entity);
        tpn_net_add_arc(net, todo, transition, TPN_ARC_TAKES, 1);
        tpn_net_add_arc(net, done, transition, TPN_ARC_GIVES, 1);
        for (guint r = 0; r < self->n_resources; r++) {
            if (mode[1 + r] > 0)
                tpn_net_add_arc(net, r, transition, TPN_ARC_TAKES, mode[1 + r]);
            if (mode[1 + r] > 0 && r < self->n_renewable)
                tpn_net_add_arc(net, r, transition, TPN_ARC_GIVES, mode[1 + r]);
        }
    }
}

static TpnNet *build_net(Project *self, const TpnReadOptions *options, GError **error)
{
    if (self->activities->len == 0)
        fail(self, _("the net has no places or transitions"));
    if (self->error != NULL) {
        g_propagate_error(error, g_steal_pointer(&self->error));
        return NULL;
    }
    TpnNet *net = tpn_net_new();
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    tpn_read_options_set_time(options, &net->time);
    for (guint r = 0; r < self->n_resources; r++) {
        gboolean is_renewable = r < self->n_renewable;
        add_place(net, g_strdup_printf("%c%u", is_renewable ? 'R' : 'N',
                                       r + 1 - (is_renewable ? 0 : (guint)self->n_renewable)));
        tpn_net_place(net, r)->tokens = g_array_index(self->capacities, gint64, r);
    }
    const guint *successors = (const guint *)self->successors->data;
    for (guint s = 0; s < self->successors->len; s++)
        activity_at(self, successors[s])->has_predecessor = TRUE;
    g_autofree guint *first_transition = g_new(guint, self->activities->len);
    for (guint a = 0; a < self->activities->len; a++) {
        first_transition[a] =
            is_dummy(self, activity_at(self, a)) ? TPN_NONE : net->transitions->len;
        if (first_transition[a] != TPN_NONE)
            add_activity(self, net, a);
    }
    for (guint a = 0; a < self->activities->len; a++)
        for (guint s = 0; s < activity_at(self, a)->n_successors; s++) {
            guint next = successors[activity_at(self, a)->first_successor + s];
            if (first_transition[a] == TPN_NONE || first_transition[next] == TPN_NONE)
                continue;
            guint place = add_place(net, g_strdup_printf("%u>%u", a + 1, next + 1));
            for (guint m = 0; m < activity_at(self, a)->n_modes; m++)
                tpn_net_add_arc(net, place, first_transition[a] + m, TPN_ARC_GIVES, 1);
            for (guint m = 0; m < activity_at(self, next)->n_modes; m++)
                tpn_net_add_arc(net, place, first_transition[next] + m, TPN_ARC_TAKES, 1);
        }
    return net;
}

gboolean tpn_patterson_recognise(const TpnSource *source)
{
    g_auto(TpnNumberLines) lines = tpn_number_lines_new(source);
    if (!tpn_number_lines_next(&lines, NULL) || lines.numbers->len != 2)
        return FALSE;
    gint64 n_resources = tpn_number_at(&lines, 1);
    return tpn_number_lines_next(&lines, NULL) && lines.numbers->len == n_resources &&
           tpn_number_lines_next(&lines, NULL) && lines.numbers->len >= n_resources + 2;
}

TpnNet *tpn_patterson_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_auto(Project) self = new_project(source);
    gint64 n_activities = next_number(&self);
    self.n_renewable = self.n_resources = next_number(&self);
    count(&self, self.n_resources, 0);
    read_numbers(&self, self.capacities, self.n_resources);
    for (guint a = 0; a < n_activities && self.error == NULL; a++) {
        guint first_mode = self.modes->len;
        read_mode(&self);
        read_successors(&self, n_activities, 1, 1);
        activity_at(&self, a)->first_mode = first_mode;
    }
    if (self.next < self.lines.numbers->len || strpbrk(self.lines.at, "0123456789") != NULL)
        fail(&self, _("the file goes on after its last activity"));
    return build_net(&self, options, error);
}

gboolean tpn_psplib_recognise(const TpnSource *source)
{
    return g_strstr_len(source->text, HEAD_BYTES, PRECEDENCES ":") != NULL;
}

/* Goes on to the numbers after a label: those behind its colon, or below its headings. */
static void go_to(Project *self, const char *label)
{
    const char *at = strstr(self->lines.source->text, label);
    g_autofree char *cause = g_strdup_printf(_("a PSPLIB file needs the part “%s”"), label);
    if (at == NULL || strchr(at, ':') == NULL)
        fail(self, cause);
    if (at == NULL || self->error != NULL)
        return;
    at = strchr(at, ':') + 1;
    at += strspn(at, " \t");
    self->lines.at = at;
    self->lines.line = tpn_source_line_at(self->lines.source, at);
    g_array_set_size(self->lines.numbers, 0);
    self->next = 0;
    if (g_ascii_isdigit(*at)) {
        gint64 number = g_ascii_strtoll(at, NULL, 10);
        g_array_append_vals(self->lines.numbers, &(gint64){MIN(number, TPN_MAX_NUMBER)}, 1);
        self->lines.at += strcspn(at, "\n");
    } else {
        tpn_number_lines_skip_prose(&self->lines);
    }
}

static gint64 number_after(Project *self, const char *label)
{
    go_to(self, label);
    return next_number(self);
}

static void expect(Project *self, guint number)
{
    if (next_number(self) != number)
        fail(self, _("the activities and their modes must be numbered from 1, in order"));
}

TpnNet *tpn_psplib_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_auto(Project) self = new_project(source);
    gint64 n_activities = number_after(&self, "jobs (incl");
    self.n_renewable = number_after(&self, "- renewable");
    self.n_resources = self.n_renewable + number_after(&self, "- nonrenewable");
    if (number_after(&self, "- doubly constrained") > 0)
        fail(&self, _("doubly constrained resources cannot be read"));
    count(&self, self.n_resources, 0);
    go_to(&self, PRECEDENCES);
    gint64 most_modes = 1;
    for (guint a = 0; a < n_activities && self.error == NULL; a++) {
        expect(&self, a + 1);
        gint64 n_modes = next_number(&self);
        most_modes = MAX(most_modes, n_modes);
        read_successors(&self, n_activities, MAX(n_modes, 1), 0);
    }
    count(&self, 0, tpn_capped_multiply(self.successors->len, most_modes));
    go_to(&self, "REQUESTS/DURATIONS");
    for (guint a = 0; a < self.activities->len && self.error == NULL; a++) {
        expect(&self, a + 1);
        activity_at(&self, a)->first_mode = self.modes->len;
        for (guint m = 0; m < activity_at(&self, a)->n_modes && self.error == NULL; m++) {
            expect(&self, m + 1);
            read_mode(&self);
        }
    }
    go_to(&self, "RESOURCEAVAILABILITIES");
    read_numbers(&self, self.capacities, self.n_resources);
    return build_net(&self, options, error);
}
