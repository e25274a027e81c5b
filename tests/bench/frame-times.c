/* Times the real window's frames, from the start of the update to the end of the painting, while a
 * schedule plays and while its views scroll.
 * Usage: frame-times NET SCHEDULE [VEHICLES]; FRAMES_ONLY=TEXT keeps the runs with it in their
 * title */
#include "tokenplan-document-files.h"
#include "tokenplan-document-schedules.h"
#include "tpn-schedule-file.h"
#include "window-driver.h"

#include <time.h>

#define N_FRAMES 120
#define N_WARM_UP 5
#define SCROLL_STEP 12.0

typedef struct {
    double wall[N_FRAMES];
    double cpu[N_FRAMES];
    int count; /* from -N_WARM_UP */
    double wall_start;
    double cpu_start;
    GtkAdjustment *scrolled[2]; /* NULL while playing */
    double steps[2];
} Run;

static double milliseconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static void on_frame_begun(Run *run)
{
    run->wall_start = milliseconds(CLOCK_MONOTONIC);
    run->cpu_start = milliseconds(CLOCK_THREAD_CPUTIME_ID);
    for (int a = 0; a < 2 && run->scrolled[a] != NULL; a++) {
        double before = gtk_adjustment_get_value(run->scrolled[a]);
        gtk_adjustment_set_value(run->scrolled[a], before + run->steps[a]);
        if (gtk_adjustment_get_value(run->scrolled[a]) == before) {
            run->steps[a] = -run->steps[a];
            gtk_adjustment_set_value(run->scrolled[a], before + run->steps[a]);
        }
    }
}

static void on_frame_ended(Run *run)
{
    if (run->count >= 0 && run->count < N_FRAMES) {
        run->wall[run->count] = milliseconds(CLOCK_MONOTONIC) - run->wall_start;
        run->cpu[run->count] = milliseconds(CLOCK_THREAD_CPUTIME_ID) - run->cpu_start;
    }
    run->count++;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Scrolls the view, or without one plays from the middle of the plan. */
static void measure(TokenplanWindow *window, const char *title, gpointer view)
{
    const char *wanted = g_getenv("FRAMES_ONLY");
    if (wanted != NULL && strstr(title, wanted) == NULL)
        return;
    TokenplanPlayer *player = player_of(window);
    Run run = {.count = -N_WARM_UP, .steps = {SCROLL_STEP, SCROLL_STEP}};
    let_it_draw(window);
    if (view != NULL) {
        run.scrolled[0] = gtk_scrollable_get_hadjustment(view);
        run.scrolled[1] = gtk_scrollable_get_vadjustment(view);
    } else {
        tokenplan_player_seek(player, 0.3 * tokenplan_player_get_end(player));
        tokenplan_player_set_playing(player, TRUE);
    }
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(on_frame_begun), &run);
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_frame_ended), &run);
    gdk_frame_clock_begin_updating(clock);
    wait_until(run.count >= N_FRAMES);
    gdk_frame_clock_end_updating(clock);
    g_signal_handlers_disconnect_by_data(clock, &run);
    g_assert_true(view != NULL || tokenplan_player_is_playing(player));
    tokenplan_player_set_playing(player, FALSE);
    qsort(run.wall, N_FRAMES, sizeof(double), compare_times);
    qsort(run.cpu, N_FRAMES, sizeof(double), compare_times);
    g_print("  %-36s median %5.1f ms   95th %5.1f ms   95th of CPU time %5.1f ms\n", title,
            run.wall[N_FRAMES / 2], run.wall[N_FRAMES * 95 / 100], run.cpu[N_FRAMES * 95 / 100]);
}

static TokenplanWindow *open_plan(char **arguments)
{
    g_autoptr(GError) error = NULL;
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.vehicles = arguments[2] != NULL ? (guint)g_ascii_strtoull(arguments[2], NULL, 10) : 0;
    g_autoptr(TpnSource) source = tpn_source_load(arguments[0], &error);
    g_assert_no_error(error);
    TpnNet *net = tpn_read_net(source, &options, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(TpnSource) plan = tpn_source_load(arguments[1], &error);
    g_assert_no_error(error);
    g_autoptr(TpnSchedule) schedule = tpn_schedule_file_read(plan, NULL, &error);
    g_assert_no_error(error);

    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_set_default_size(GTK_WINDOW(window), 1440, 900);
    gtk_window_present(GTK_WINDOW(window));
    g_autoptr(TokenplanDocument) document = tokenplan_document_new_unfiled(net);
    tokenplan_window_set_document(window, document);
    tokenplan_document_show(document, schedule);
    activate(window, "loop");
    g_print("%s: %u firings\n", net->name, schedule->firings->len);
    return window;
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    if (argc < 3) {
        g_printerr("Usage: frame-times NET SCHEDULE [VEHICLES]\n");
        return 2;
    }
    TokenplanWindow *window = open_plan(argv + 1);
    TokenplanWorkspace *workspace = tokenplan_window_get_workspace(window);
    gpointer chart =
        tokenplan_schedule_pane_get_chart(tokenplan_workspace_get_schedule_pane(workspace));
    measure(window, "Net view, playing", NULL);
    activate(window, "view::schedule");
    measure(window, "Schedule view, playing", NULL);
    activate(window, "show-tables");
    let_it_draw(window);
    activate(window, "zoom-plan(1.1)");
    measure(window, "Chart at 1.1×, scrolling", chart);
    activate(window, "zoom-plan(4.0)");
    measure(window, "Chart at 4.4×, scrolling", chart);
    activate(window, "zoom-plan(4.0)");
    measure(window, "Chart at 18×, scrolling", chart);
    if (tpn_list_length(tokenplan_window_content(window)->net->calendars) > 0) {
        activate(window, "squeeze-hours");
        activate(window, "chart-colors::family");
        measure(window, "Squeezed at 18×, scrolling", chart);
        activate(window, "zoom-plan(0.0625)");
        measure(window, "Squeezed at 1.1×, scrolling", chart);
        activate(window, "zoom-plan(16.0)");
    }
    activate(window, "switch-rows");
    activate(window, "zoom-plan(0.25)");
    measure(window, "Chart with the other rows, scrolling", chart);
    if (g_action_group_get_action_enabled(G_ACTION_GROUP(window), "view-floor")) {
        activate(window, "view::floor");
        measure(window, "Floor view, playing", NULL);
        activate(window, "zoom-plan(3.0)");
        measure(window, "Floor at 3×, scrolling", tokenplan_workspace_get_floor_view(workspace));
    }
    gtk_window_destroy(GTK_WINDOW(window));
    g_clear_object(&application);
    return 0;
}
