/* Times the real window's frames while the net is panned, zoomed and dragged: from the change to
 * the end of the painting. Also times the layout and the scene. Usage: net-frames NET [COPIES]; the
 * jobs are copied so many times. NET_FRAMES_ONLY=TEXT keeps the runs with it in their title. */
#include "tokenplan-document-files.h"
#include "tokenplan-net-canvas.h"
#include "tokenplan-net-page.h"
#include "tpn-layout.h"
#include "window-driver.h"

#include <time.h>

#define N_FRAMES 60
#define N_WARM_UP 2

typedef struct Run Run;
typedef void (*Step)(Run *run);

struct Run {
    TokenplanNetCanvas *canvas;
    Step step;
    int count; /* from -N_WARM_UP */
    double wall[N_FRAMES];
    double cpu[N_FRAMES];
    double started[2];
    int unfinished;
};

static double milliseconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static void on_frame_begun(Run *run)
{
    run->started[0] = milliseconds(CLOCK_MONOTONIC);
    run->started[1] = milliseconds(CLOCK_THREAD_CPUTIME_ID);
    run->step(run);
}

static void on_frame_ended(Run *run)
{
    if (run->count >= 0 && run->count < N_FRAMES) {
        run->wall[run->count] = milliseconds(CLOCK_MONOTONIC) - run->started[0];
        run->cpu[run->count] = milliseconds(CLOCK_THREAD_CPUTIME_ID) - run->started[1];
        run->unfinished += !tokenplan_net_canvas_is_settled(run->canvas);
    }
    run->count++;
}

static void pan(Run *run)
{
    tokenplan_net_canvas_pan_by(run->canvas, (TpnPoint){run->count < N_FRAMES / 2 ? 9 : -9, 14});
}

/* Out to a tenth, and in again. */
static void zoom(Run *run)
{
    tokenplan_net_canvas_zoom_by(run->canvas, run->count < N_FRAMES / 2 ? 0.93 : 1 / 0.93);
}

static void drag(Run *run)
{
    double angle = 0.1 * (run->count + N_WARM_UP + 1);
    tokenplan_net_canvas_set_drag(run->canvas,
                                  (TpnPoint){200 * sin(angle), 200 - 200 * cos(angle)});
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* So many glyphs near the middle of the view, or all; for 0, the first resource. */
static void carry(TokenplanNetCanvas *canvas, guint count)
{
    const TpnScene *scene = tokenplan_viewport_content(TOKENPLAN_VIEWPORT(canvas))->scene;
    TpnNetView view = tokenplan_net_canvas_get_view(canvas);
    TpnPoint middle = tokenplan_net_canvas_to_view(canvas, (TpnPoint){400, 300});
    g_autoptr(GArray) near = tpn_scene_glyphs_in(
        scene, count < G_MAXUINT ? tpn_box_around(middle, 400, 300) : scene->extent[view], view);
    TpnMarks *marks = tpn_marks_new(scene);
    for (guint i = 0; i < MIN(count, near->len); i++)
        tpn_marks_add_glyph(marks, g_array_index(near, guint, near->len - 1 - i),
                            TPN_MARK_SELECTED | TPN_MARK_CARRIED);
    if (count == 0) {
        tokenplan_net_canvas_reveal_node(canvas, 0);
        tpn_marks_add_node(marks, 0, TPN_MARK_SELECTED | TPN_MARK_CARRIED);
    }
    tokenplan_net_canvas_set_marks(canvas, marks);
}

static void measure(TokenplanNetCanvas *canvas, const char *what, double at_zoom, Step step,
                    guint carried)
{
    TpnNetView view = tokenplan_net_canvas_get_view(canvas);
    g_autofree char *title =
        g_strdup_printf("%s, %s at %.0f%%", view ? "Subnets" : "Whole net", what, 100 * at_zoom);
    if (g_getenv("NET_FRAMES_ONLY") != NULL && strstr(title, g_getenv("NET_FRAMES_ONLY")) == NULL)
        return;
    TokenplanWindow *window = TOKENPLAN_WINDOW(gtk_widget_get_root(GTK_WIDGET(canvas)));
    TpnBox extent = tokenplan_viewport_content(TOKENPLAN_VIEWPORT(canvas))->scene->extent[view];
    tokenplan_net_canvas_zoom_by(canvas, at_zoom / tokenplan_net_canvas_get_zoom(canvas));
    tokenplan_net_canvas_pan_by(
        canvas, tokenplan_net_canvas_to_widget(canvas, (TpnPoint){extent.left, extent.top}));
    if (step == drag)
        carry(canvas, carried);
    do
        let_it_draw(window);
    while (!tokenplan_net_canvas_is_settled(canvas));

    Run run = {canvas, step, -N_WARM_UP};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(on_frame_begun), &run);
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_frame_ended), &run);
    gdk_frame_clock_begin_updating(clock);
    wait_until(run.count >= N_FRAMES);
    gdk_frame_clock_end_updating(clock);
    g_signal_handlers_disconnect_by_data(clock, &run);
    tokenplan_net_canvas_set_marks(canvas, NULL);
    qsort(run.wall, N_FRAMES, sizeof(double), compare_times);
    qsort(run.cpu, N_FRAMES, sizeof(double), compare_times);
    g_print("  %-42s median %4.1f ms  95th %4.1f ms  of CPU time %4.1f ms  unfinished %2d/%d\n",
            title, run.wall[N_FRAMES / 2], run.wall[N_FRAMES * 95 / 100],
            run.cpu[N_FRAMES * 95 / 100], run.unfinished, N_FRAMES);
}

/* The copies share the original's resources. */
static void copy_jobs(TpnNet *net, guint copies)
{
    g_autoptr(TpnNet) original = tpn_net_copy(net);
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(original);
    g_autoptr(TpnDecomposition) decomposition = tpn_decomposition_new(original, incidence);
    g_autofree guint *places = g_new0(guint, original->places->len + 1);
    for (guint copy = 1; copy < copies; copy++) {
        for (guint e = 0; e < original->entities->len; e++) {
            g_autofree char *id = g_strdup_printf("%u-%s", copy, tpn_net_entity(original, e)->id);
            tpn_net_add_entity(net, id);
        }
        for (guint p = 0; p < original->places->len; p++) {
            g_autofree char *id =
                g_strdup_printf("%u-%s", copy, tpn_net_place(original, p)->node.id);
            places[p] =
                decomposition->place_owners[p] == TPN_SHARED ? p : tpn_net_add_place(net, id);
            tpn_net_place(net, places[p])->tokens = tpn_net_place(original, p)->tokens;
            tpn_net_place(net, places[p])->target = tpn_net_place(original, p)->target;
        }
        for (guint t = 0; t < original->transitions->len; t++) {
            const TpnTransition *transition = tpn_net_transition(original, t);
            g_autofree char *id = g_strdup_printf("%u-%s", copy, transition->node.id);
            tpn_net_add_transition(net, id, transition->duration,
                                   transition->entity + copy * original->entities->len);
        }
        for (guint a = 0; a < original->arcs->len; a++) {
            const TpnArc *arc = tpn_net_arc(original, a);
            tpn_net_add_arc(net, places[arc->place],
                            arc->transition + copy * original->transitions->len, arc->direction,
                            arc->weight);
        }
    }
}

static void time_scene(TpnNet *net)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnDecomposition) decomposition = tpn_decomposition_new(net, incidence);
    double start = milliseconds(CLOCK_MONOTONIC);
    tpn_tidy_up(net, incidence, decomposition);
    double middle = milliseconds(CLOCK_MONOTONIC);
    g_autoptr(TpnScene) scene = tpn_scene_new(net, incidence, decomposition);
    g_print("%u nodes: layout %.0f ms, scene %.0f ms\n", net->places->len + net->transitions->len,
            middle - start, milliseconds(CLOCK_MONOTONIC) - middle);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    if (argc < 2) {
        g_printerr("Usage: net-frames NET [COPIES]\n");
        return 2;
    }
    g_autoptr(GError) error = NULL;
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.vehicles = 100;
    g_autoptr(TpnSource) source = tpn_source_load(argv[1], &error);
    TpnNet *net = source != NULL ? tpn_read_net(source, &options, NULL, &error) : NULL;
    if (net == NULL) {
        g_printerr("%s\n", error->message);
        return 2;
    }
    copy_jobs(net, argc > 2 ? (guint)g_ascii_strtoull(argv[2], NULL, 10) : 1);
    time_scene(net);

    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_set_default_size(GTK_WINDOW(window), 1440, 900);
    gtk_window_present(GTK_WINDOW(window));
    g_autoptr(TokenplanDocument) document = tokenplan_document_new_unfiled(net);
    tokenplan_window_set_document(window, document);
    let_it_draw(window);
    TokenplanNetCanvas *canvas = TOKENPLAN_NET_CANVAS(tokenplan_net_page_get_view(
        tokenplan_workspace_get_net_page(tokenplan_window_get_workspace(window))));
    g_print("  The canvas is %d × %d\n", gtk_widget_get_width(GTK_WIDGET(canvas)),
            gtk_widget_get_height(GTK_WIDGET(canvas)));
    for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++) {
        tokenplan_net_canvas_show_subnets(canvas, view);
        wait_until(tokenplan_net_canvas_is_settled(canvas));
        measure(canvas, "panning", 1, pan, 0);
        measure(canvas, "panning", 0.45, pan, 0);
        measure(canvas, "panning", 0.21, pan, 0);
        measure(canvas, "zooming", 1, zoom, 0);
        measure(canvas, "dragging 20 nodes", 0.45, drag, 20);
        measure(canvas, "dragging a resource", 0.45, drag, 0);
        measure(canvas, "dragging everything", 0.45, drag, G_MAXUINT);
    }
    gtk_window_destroy(GTK_WINDOW(window));
    g_clear_object(&application);
    return 0;
}
