/* Drives a real window from inside the test's process. */
#pragma once

#include "test-support.h"
#include "tokenplan-window.h"

/* The test's time limit ends a wait that is never answered. */
#define wait_until(condition)                                                                      \
    while (!(condition))                                                                           \
    g_main_context_iteration(NULL, TRUE)

extern GtkApplication *application;

/* In place of test_init() and g_test_run(). */
void start_application(int *argc, char ***argv);
int run_tests_and_quit(void);

const TokenplanContent *content_of(TokenplanWindow *window);
TokenplanPlayer *player_of(TokenplanWindow *window);
void activate(TokenplanWindow *window, const char *detailed_name);
void let_it_draw(TokenplanWindow *window);
void start_opening(TokenplanWindow *window, const char *path);
TokenplanWindow *open_window(const char *path);
char *save_scratch(const char *name, TpnNet *net);
void solve(TokenplanWindow *window);
gpointer find_dialog(GType type);
void answer(const char *body_part, const char *response);
gboolean shows_text(gpointer widget, const char *part);
/* A widget inside that one, or NULL. */
gpointer find_by_tooltip(gpointer widget, const char *tooltip);
void destroy(TokenplanWindow *window);
