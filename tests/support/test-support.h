/* Nets, schedules and files for tests. */
#pragma once

#include "tpn-formats.h"

/* Statements end in a semicolon, and places are made where they are first named:
 *   "net horizon=9; entity J due=3 release=1 weight=2; place a tokens=1 target=0;
 *    fire t 3 J a M*2 > b M*2"        (transition, duration, entity or -, inputs > outputs)
 * An input ?a is read, and !a inhibits. Once a node exists, it can be given more:
 *   "net now=3; calendar Day 24 6-14 14-22/1;       (period and shifts; /1 sends a token away)
 *    hours M Day 30-32 +46-48 50-60/1;              (calendar or -; closed, open and away)
 *    step t pauses parallel=2; fixed t 5; fixed t 0 end=2; fixed t 2 left=1" */
TpnNet *test_net(const char *sketch);

/* "t@0 u@3" */
TpnSchedule *test_schedule(const char *sketch);

/* Small, with weighted arcs, cycles, stock, producers and releases; the horizon is always set. No
 * shared place has a target. */
TpnNet *test_random_net(GRand *random, int n_entities, int horizon);

/* Jobs of equal routes through the machines, with random durations and tight due dates. */
TpnNet *test_flow_shop(guint seed, int jobs, int machines, gint64 time_factor);

/* Reads text as the file "in". `options` and `warnings` may be NULL. */
TpnNet *test_read(const char *text, const TpnReadOptions *options, char **warnings, GError **error);
TpnNet *test_load(const char *path);

/* A path from the top of the project. */
char *test_project_path(const char *relative);
/* The running test's own, removed when it ends. */
const char *test_scratch_folder(void);
/* A path in that folder; the file is written unless `text` is NULL. */
char *test_scratch_file(const char *name, const char *text);
char *test_file_text(const char *path);

void test_init(int *argc, char ***argv);

#define assert_contains(text, part) test_assert_contains(text, part, __FILE__, __LINE__)
void test_assert_contains(const char *text, const char *part, const char *file, int line);
