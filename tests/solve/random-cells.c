#include "random-cells.h"

#include "test-support.h"

typedef struct {
    GRand *random;
    GString *sketch;
} Plant;

#define SAY(self, ...) g_string_append_printf((self)->sketch, __VA_ARGS__)

static int draw(const Plant *self, int least, int most)
{
    return g_rand_int_range(self->random, least, most + 1);
}

static void add_entity(const Plant *self, int job)
{
    int release = draw(self, 0, 3) == 0 ? draw(self, 1, 2) : 0;
    int due = draw(self, -2, 7);
    SAY(self, "entity E%d release=%d due=%d weight=%d;", job, release, due, draw(self, 1, 3));
}

static TpnNet *finish(const Plant *self)
{
    TpnNet *net = test_net(g_string_truncate(self->sketch, self->sketch->len - 1)->str);
    g_string_free(self->sketch, TRUE);
    return net;
}

/* `held` is the station that the part leaves, or -1. */
static void add_visit(const Plant *self, int kind, int step, int held, int station)
{
    SAY(self, "fire in%d.%d 0 E%d p%d.%d S%d > at%d.%d", kind, step, kind, kind, step, station,
        kind, step);
    if (held >= 0)
        SAY(self, " S%d", held);
    SAY(self, "; fire work%d.%d %d E%d at%d.%d > p%d.%d;", kind, step, draw(self, 1, 3), kind, kind,
        step, kind, step + 1);
}

static void add_kind(const Plant *self, int kind, int n_steps, int n_stations, int lot)
{
    SAY(self, "place p%d.0 tokens=%d; place out%d target=%d;", kind, lot, kind, lot);
    int held = -1;
    for (int step = 0; step < n_steps; step++) {
        int station = (held + draw(self, 1, n_stations - (held >= 0))) % n_stations;
        add_visit(self, kind, step, held, station);
        held = station;
    }
    SAY(self, "fire leave%d 0 E%d p%d.%d > out%d S%d;", kind, kind, kind, n_steps, kind, held);
    if (kind == 0 && draw(self, 0, 1) == 0) {
        int station = draw(self, 0, n_stations - 1);
        SAY(self, "fire other %d E0 p0.0 S%d > out0 S%d;", draw(self, 2, 3 * n_steps), station,
            station);
    }
}

TpnNet *random_cell(GRand *random, int n_kinds, int n_steps, int n_stations, int lot)
{
    const Plant *self = &(Plant){random, g_string_new(NULL)};
    for (int kind = 0; kind < n_kinds; kind++)
        add_entity(self, kind);
    for (int station = 0; station < n_stations; station++)
        SAY(self, "place S%d tokens=%d;", station, 1 + (draw(self, 0, 3) == 0));
    for (int kind = 0; kind < n_kinds; kind++)
        add_kind(self, kind, n_steps, n_stations, draw(self, MAX(1, lot - 1), lot));
    TpnNet *net = finish(self);
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        transition->parallel = 0;
    return net;
}

static void add_setup_job(const Plant *self, int job, int n_states, int style)
{
    int lot = 1 + (draw(self, 0, 5) == 0);
    SAY(self, "place a%d tokens=%d; place c%d target=%d;", job, lot, job, lot);
    gboolean is_first = draw(self, 0, 1);
    char from = is_first ? 'a' : 'b';
    char to = is_first ? 'b' : 'c';
    SAY(self, "fire plain%d %d E%d %c%d P > %c%d P;", job, draw(self, 1, 2), job,
        is_first ? 'b' : 'a', job, is_first ? 'c' : 'b', job);
    for (int way = draw(self, 0, 3) == 0; way >= 0; way--) {
        int needs = draw(self, 0, n_states - 1);
        int leaves = style == 0 ? needs : draw(self, 0, n_states - 1);
        int time = draw(self, 1, 3);
        if (way == 1 && draw(self, 0, 1) == 0)
            SAY(self, "fire spare%d %d E%d %c%d P > %c%d P;", job, time + 2, job, from, job, to,
                job);
        else if (style == 2 && job == 0 && way == 0)
            SAY(self, "fire load 1 E0 %c0 M%d > on; fire run %d E0 on > %c0 M%d;", from, needs,
                time, to, leaves);
        else
            SAY(self, "fire op%d.%d %d E%d %c%d M%d > %c%d M%d;", job, way, time, job, from, job,
                needs, to, job, leaves);
    }
}

TpnNet *random_setup_shop(GRand *random, int n_jobs, int n_states)
{
    const Plant *self = &(Plant){random, g_string_new(NULL)};
    for (int job = 0; job < n_jobs; job++)
        add_entity(self, job);
    SAY(self, "entity Setter weight=0; place P tokens=1; place M0 tokens=%d;",
        1 + (draw(self, 0, 5) == 0));
    for (int from = 0; from < n_states; from++)
        for (int to = 0; to < n_states; to++)
            if (from != to && (to == (from + 1) % n_states || draw(self, 0, 2) > 0))
                SAY(self, "fire set%d.%d %d Setter M%d > M%d;", from, to, draw(self, 1, 3), from,
                    to);
    int style = draw(self, 0, 2);
    for (int job = 0; job < n_jobs; job++)
        add_setup_job(self, job, n_states, style);
    return finish(self);
}

TpnNet *random_assembly(GRand *random)
{
    const Plant *self = &(Plant){random, g_string_new(NULL)};
    const char *steps[][2] = {{"E0 a", "b"}, {"E1 c", "d"}, {"E2 b d", "e f"},
                              {"E2 e", "g"}, {"E0 f", "h"}, {"E3 i", "j"}};
    for (int job = 0; job < 4; job++)
        add_entity(self, job);
    SAY(self, "place M0 tokens=1; place M1 tokens=%d;", draw(self, 1, 2));
    SAY(self, "place a tokens=1; place c tokens=1; place i tokens=1;");
    SAY(self, "place g target=1; place h target=1; place j target=1;");
    for (guint s = 0; s < G_N_ELEMENTS(steps); s++) {
        int machine = draw(self, 0, 1);
        SAY(self, "fire t%u %d %s M%d > %s M%d;", s, draw(self, 1, 3), steps[s][0], machine,
            steps[s][1], machine);
    }
    return finish(self);
}
