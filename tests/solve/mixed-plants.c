#include "mixed-plants.h"

#include "test-support.h"

#define N_FAMILIES 3
#define TOOL_LIFE 2

typedef struct {
    GRand *random;
    GString *sketch;
    guint patterns;
    int n_machines;
} Mix;

#define SAY(self, ...) g_string_append_printf((self)->sketch, __VA_ARGS__)

static int draw(const Mix *self, int least, int most)
{
    return g_rand_int_range(self->random, least, most + 1);
}

static gboolean has(const Mix *self, MixPattern pattern)
{
    return (self->patterns & pattern) != 0;
}

static int count_units(const Mix *self)
{
    return has(self, MIX_ALTERNATIVES) ? 2 : 1;
}

/* The machines at even stages have the changeovers. */
static char *name_state(const Mix *self, int stage, int unit, int family, gboolean is_after)
{
    if (!has(self, MIX_CHANGEOVERS) || stage % 2 != 0)
        return g_strdup_printf("M%d.%d", stage, unit);
    return g_strdup_printf("M%d.%d.%s%d", stage, unit,
                           has(self, MIX_USED_AND_SET) && is_after ? "used" : "set", family);
}

static void add_machine(Mix *self, int stage, int unit)
{
    gboolean changes = has(self, MIX_CHANGEOVERS) && stage % 2 == 0;
    g_autofree char *first = name_state(self, stage, unit, 0, !has(self, MIX_RETURN_HOME));
    SAY(self, "place %s tokens=%d%s;", first, has(self, MIX_POOLS) && !changes ? 2 : 1,
        changes && has(self, MIX_RETURN_HOME) ? " target=1" : "");
    const char *setter = has(self, MIX_SETTER) ? " Setter" : "";
    for (int pair = 0; pair < N_FAMILIES * N_FAMILIES && changes; pair++) {
        g_autofree char *from = name_state(self, stage, unit, pair / N_FAMILIES, TRUE);
        g_autofree char *to = name_state(self, stage, unit, pair % N_FAMILIES, FALSE);
        if (!g_str_equal(from, to))
            SAY(self, "fire %s>%s %d Changes %s%s > %s%s;", from, to,
                pair % (N_FAMILIES + 1) == 0 ? 1 : draw(self, 3, 6), from, setter, to, setter);
    }
}

static void add_plant(Mix *self, int n_parts)
{
    SAY(self, "entity Changes weight=%d;", draw(self, 0, 7) == 0);
    for (int m = 0; m < self->n_machines * count_units(self); m++)
        add_machine(self, m / count_units(self), m % count_units(self));
    SAY(self, "place Crew tokens=%d; place Setter tokens=1; place Loader tokens=1;",
        MAX(2, self->n_machines - 1));
    for (int stage = 0; stage < self->n_machines && has(self, MIX_BUFFERS); stage++)
        SAY(self, "place Rack%d tokens=2;", stage);
    if (has(self, MIX_STOCK))
        SAY(self,
            "place Bars tokens=%d; entity Lorry release=%d weight=0; place road tokens=1; fire "
            "deliver 1 Lorry road > Bars*%d;",
            n_parts, draw(self, 1, 3 * n_parts), n_parts);
    if (has(self, MIX_TOOL_WEAR))
        SAY(self, "place Life tokens=%1$d; fire renew 3 Changes Worn*%1$d > Life*%1$d;", TOOL_LIFE);
    if (has(self, MIX_VEHICLES))
        SAY(self, "place At0 tokens=%d; fire back 2 Changes At1 > At0;", draw(self, 1, 2));
}

/* What the job's step at the stage takes beside its machine, or gives. */
static char *list_others(const Mix *self, int job, int stage, gboolean gives)
{
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "p%d.%d", job, stage + gives);
    if (stage == 0 && !gives && has(self, MIX_STOCK))
        g_string_append_printf(text, " Bars*%d", 1 + job % 2);
    if (stage == 0 && has(self, MIX_TOOL_WEAR))
        g_string_append(text, gives ? " Worn" : " Life");
    if (has(self, MIX_BUFFERS) && (gives ? stage > 0 : stage + 1 < self->n_machines))
        g_string_append_printf(text, " Rack%d", stage - gives);
    return g_string_free(text, FALSE);
}

static void add_step(Mix *self, int job, int stage, int machine, int unit, int family)
{
    g_autofree char *takes = list_others(self, job, stage, FALSE);
    g_autofree char *gives = list_others(self, job, stage, TRUE);
    g_autofree char *before = name_state(self, machine, unit, family, FALSE);
    g_autofree char *after = name_state(self, machine, unit, family, TRUE);
    g_autofree char *id = g_strdup_printf("%d.%d.%d", job, stage, unit);
    const char *crew = has(self, MIX_CREW) ? " Crew" : "";
    if (has(self, MIX_NO_BUFFERS) && stage + 1 < self->n_machines && count_units(self) == 1) {
        SAY(self, "fire work%s %d J%d %s %s%s > done%s%s;", id, draw(self, 1, 6), job, takes,
            before, crew, id, crew);
        SAY(self, "fire leave%s 1 J%d done%s Loader > %s %s Loader;", id, job, id, gives, after);
    } else if (has(self, MIX_LOADING)) {
        SAY(self, "fire load%s %d J%d %s %s Loader > on%s Loader;", id, draw(self, 1, 2), job,
            takes, before, id);
        SAY(self, "fire run%s %d J%d on%s%s > %s %s%s;", id, draw(self, 1, 6), job, id, crew, gives,
            after, crew);
    } else {
        SAY(self, "fire work%s %d J%d %s %s%s > %s %s%s;", id, draw(self, 1, 7), job, takes, before,
            crew, gives, after, crew);
    }
}

static void add_job(Mix *self, int job, int n_jobs, int parts)
{
    int family = draw(self, 0, N_FAMILIES - 1);
    int first_machine = has(self, MIX_BUFFERS) ? 0 : draw(self, 0, self->n_machines - 1);
    gboolean is_part = has(self, MIX_ASSEMBLY) && job % 3 == 1 && job + 1 < n_jobs;
    gboolean takes_part = has(self, MIX_ASSEMBLY) && job % 3 == 2;
    SAY(self, "entity J%d release=%d due=%d weight=%d;", job,
        draw(self, 0, 1) * draw(self, 0, n_jobs), draw(self, 4, 3 * (n_jobs + self->n_machines)),
        draw(self, 1, 3));
    SAY(self, "place in%d tokens=%d;", job, parts);
    if (has(self, MIX_VEHICLES))
        SAY(self, "fire carry%1$d 2 J%1$d in%1$d At0 > p%1$d.0 At1", job);
    else
        SAY(self, "fire fetch%1$d 1 J%1$d in%1$d > p%1$d.0", job);
    SAY(self, ";");
    for (int m = 0; m < self->n_machines * count_units(self); m++) {
        int stage = m / count_units(self);
        add_step(self, job, stage, (first_machine + stage) % self->n_machines,
                 m % count_units(self), family);
    }
    if (takes_part)
        SAY(self,
            "place out%1$d target=1; fire join%1$d 2 J%1$d p%1$d.%3$d p%2$d.%3$d Crew > out%1$d "
            "Crew;",
            job, job - 1, self->n_machines);
    else if (!is_part)
        SAY(self, "place p%d.%d target=%d;", job, self->n_machines, parts);
}

TpnNet *random_mixed_plant(GRand *random, guint patterns, int n_jobs, int n_machines)
{
    g_autoptr(GString) sketch = g_string_new(NULL);
    Mix self = {random, sketch, patterns, n_machines};
    int n_lots = has(&self, MIX_LOTS) ? (n_jobs + 2) / 3 : 0;
    add_plant(&self, n_jobs + n_lots);
    for (int job = 0; job < n_jobs; job++)
        add_job(&self, job, n_jobs, n_lots > 0 && job % 3 == 0 ? 2 : 1);
    TpnNet *net = test_net(g_string_truncate(sketch, sketch->len - 1)->str);
    net->objective = draw(&self, 0, 2);
    return net;
}
