#include "tokenplan-floor-canvas.h"
#include "tokenplan-floor-dialog.h"
#include "tokenplan-floor-tools.h"
#include "tokenplan-window-actions.h"
#include "window-driver.h"

static gpointer part_of(TokenplanFloorDialog *dialog, const char *id)
{
    return gtk_widget_get_template_child(GTK_WIDGET(dialog), TOKENPLAN_TYPE_FLOOR_DIALOG, id);
}

static TokenplanFloorDialog *show_dialog(TokenplanWindow *window, const char *action)
{
    activate(window, action);
    TokenplanFloorDialog *dialog = find_dialog(TOKENPLAN_TYPE_FLOOR_DIALOG);
    wait_until(gtk_widget_get_width(part_of(dialog, "canvas")) > 0);
    return dialog;
}

static void on_sent(GObject *process, GAsyncResult *result, gpointer is_sent)
{
    g_assert_true(g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, NULL));
    *(gboolean *)is_sent = TRUE;
}

/* Real events, which the dialog may not have seen yet when this returns. */
static void send(const char *commands)
{
    g_autofree char *line = g_strconcat(
        "xdotool search --sync --onlyvisible --name Floor$ windowfocus --sync ", commands, NULL);
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    g_autoptr(GSubprocess) process =
        g_subprocess_newv((const char **)words, G_SUBPROCESS_FLAGS_NONE, NULL);
    gboolean is_sent = FALSE;
    g_subprocess_wait_check_async(process, NULL, on_sent, &is_sent);
    wait_until(is_sent);
}

static char *move_to(TokenplanFloorDialog *dialog, TpnPoint cell)
{
    TpnPoint at = tokenplan_floor_canvas_locate(part_of(dialog, "canvas"), cell);
    TpnPoint frame;
    graphene_point_t inside;
    g_assert_true(gtk_widget_compute_point(part_of(dialog, "canvas"), GTK_WIDGET(dialog),
                                           &GRAPHENE_POINT_INIT((float)at.x, (float)at.y),
                                           &inside));
    gtk_native_get_surface_transform(GTK_NATIVE(dialog), &frame.x, &frame.y);
    return g_strdup_printf("mousemove --window %%1 %.0f %.0f", inside.x + frame.x,
                           inside.y + frame.y);
}

/* Waits for the undo step that it makes. */
static void drag(TokenplanFloorDialog *dialog, TokenplanFloorTool tool, TpnCells stroke)
{
    TokenplanFloorSketch *sketch = tokenplan_floor_dialog_get_sketch(dialog);
    g_autofree char *key = g_strdup_printf("key --window 0 %c", "slgve"[tool]);
    send(key);
    wait_until(sketch->tool == tool);
    g_autofree char *from = move_to(dialog, stroke.from);
    g_autofree char *to = move_to(dialog, stroke.to);
    g_autofree char *commands =
        g_strjoin(" ", from, "mousedown --window 0 1", to, "mouseup --window 0 1", NULL);
    guint steps = sketch->position;
    send(commands);
    wait_until(sketch->position == steps + 1);
}

static void accept_floor(TokenplanFloorDialog *dialog)
{
    g_signal_emit_by_name(part_of(dialog, "accept_button"), "clicked");
}

/* A row of three cells with a lane of 4 to a bay. The vehicle calls at the bay on its way. */
static TokenplanWindow *draw_floor(void)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    TokenplanFloorDialog *dialog = show_dialog(window, "new-floor");
    TokenplanFloorSketch *sketch = tokenplan_floor_dialog_get_sketch(dialog);
    drag(dialog, TOKENPLAN_FLOOR_TOOL_GRID, (TpnCells){{0, 0}, {3, 0}});
    drag(dialog, TOKENPLAN_FLOOR_TOOL_ERASE, (TpnCells){{3, 0}, {3, 0}});
    drag(dialog, TOKENPLAN_FLOOR_TOOL_LANES, (TpnCells){{5, 3}, {6, 3}});
    drag(dialog, TOKENPLAN_FLOOR_TOOL_VEHICLES, (TpnCells){{0, 0}, {6, 3}});
    g_assert_true(shows_text(dialog, "AGV1 cannot get from 0,0 to B"));
    send("key --window 0 ctrl+z ctrl+z");
    wait_until(sketch->floor->stations->len == 3);

    gtk_adjustment_set_value(part_of(dialog, "duration"), 4);
    drag(dialog, TOKENPLAN_FLOOR_TOOL_LANES, (TpnCells){{1, 0}, {1, 2}});
    drag(dialog, TOKENPLAN_FLOOR_TOOL_VEHICLES, (TpnCells){{0, 0}, {2, 0}});
    send("key --window 0 Left Down Down space");
    wait_until(tpn_floor_vehicle(sketch->floor, 0)->stops->len == 1);
    activate(window, "close");
    answer("will be lost", "cancel");
    accept_floor(dialog);
    return window;
}

static void test_draw_solve_and_edit_again(void)
{
    TokenplanWindow *window = draw_floor();
    TokenplanDocument *document = tokenplan_window_document(window);
    solve(window);
    g_assert_cmpint(content_of(window)->schedule->value, ==, 1 + 4 + 4 + 1);

    TokenplanFloorDialog *dialog = show_dialog(window, "edit-floor");
    TokenplanFloorSketch *sketch = tokenplan_floor_dialog_get_sketch(dialog);
    g_assert_false(shows_text(dialog, "has been edited"));
    sketch->tool = TOKENPLAN_FLOOR_TOOL_LANES;
    tokenplan_floor_stroke(sketch, (TpnCells){{1, 2}, {2, 0}});
    accept_floor(dialog);
    g_assert_cmpstr(content_of(window)->undo_label, ==, "Edit the Floor");
    solve(window);
    g_assert_cmpint(content_of(window)->schedule->value, ==, 1 + 1 + 1 + 1);

    tpn_net_transition(tokenplan_document_begin_edit(document), 0)->duration = 9;
    tokenplan_document_commit(document, "Set Duration", NULL);
    dialog = show_dialog(window, "edit-floor");
    g_assert_true(shows_text(dialog, "has been edited"));
    accept_floor(dialog);
    answer("will be lost", "cancel");
    g_assert_cmpint(tpn_net_transition(content_of(window)->net, 0)->duration, ==, 9);
    accept_floor(dialog);
    answer("will be lost", "discard");
    g_assert_cmpint(tpn_net_transition(content_of(window)->net, 0)->duration, ==, 1);
    tokenplan_document_undo(document);
    g_assert_cmpint(tpn_net_transition(content_of(window)->net, 0)->duration, ==, 9);
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/floor-dialog/draw-solve-and-edit-again", test_draw_solve_and_edit_again);
    return run_tests_and_quit();
}
