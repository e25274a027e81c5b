/* The Plant view with a large plant: the CPU time from a cell's edit to the frame that shows it,
 * and of a frame while the table scrolls. It needs a display. Usage: bench-plant-view [OPERATIONS]
 */
#include "tokenplan-document-files.h"
#include "window-driver.h"

#include <time.h>

#define STEPS 10
#define MACHINES 40
#define EDITS 5
#define FRAMES 100

G_GNUC_PRINTF(3, 4)
static void add_row(TpnPlant *plant, TpnPlantTableKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_auto(GStrv) cells = g_strsplit(text, ",", -1);
    guint row = tpn_plant_insert_row(plant->tables[kind], TPN_NONE);
    for (guint c = 0; cells[c] != NULL; c++)
        tpn_plant_set_cell(plant->tables[kind], row, c, cells[c]);
}

static TpnNet *new_net(int operations)
{
    g_autoptr(TpnPlant) plant = tpn_plant_new();
    for (int order = 0; order < operations / STEPS; order++) {
        add_row(plant, TPN_ORDERS, "WO-%d,Part %d,%d", order, order, 1 + order % 50);
        for (int step = 0; step < STEPS; step++)
            add_row(plant, TPN_ROUTINGS, "Part %d,%d,Machine %d,,Operation %d,%d,%d", order,
                    10 * (step + 1), (order + 7 * step) % MACHINES, step, 5 + order % 30, 1 + step);
    }
    TpnNet *net = tpn_plant_build_net(plant, NULL);
    g_free(net->name);
    net->name = g_strdup("Large plant");
    return net;
}

static void count_frame(int *frames)
{
    ++*frames;
}

static double milliseconds_each(clock_t since, int count)
{
    return 1000.0 * (double)(clock() - since) / CLOCKS_PER_SEC / count;
}

int main(int argc, char **argv)
{
    int operations =
        argc > 1 ? (int)CLAMP(g_ascii_strtoll(argv[1], NULL, 10), 1000, 100000) : 10000;
    start_application(&(int){1}, &argv);
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    g_autoptr(TokenplanDocument) document = tokenplan_document_new_unfiled(new_net(operations));
    tokenplan_window_set_document(window, document);
    activate(window, "show-table::Routings");
    let_it_draw(window);
    GtkWidget *page =
        GTK_WIDGET(tokenplan_workspace_get_plant_page(tokenplan_window_get_workspace(window)));
    TokenplanGrid *grid = tokenplan_table_page_get_grid(TOKENPLAN_TABLE_PAGE(
        gtk_widget_get_template_child(page, G_OBJECT_TYPE(page), "table_page")));
    int frames = 0;
    g_signal_connect_swapped(gtk_widget_get_frame_clock(page), "after-paint",
                             G_CALLBACK(count_frame), &frames);
    clock_t start = clock();
    for (guint edit = 0; edit < EDITS; edit++) {
        tokenplan_grid_go_to(grid, edit, TPN_ROUTINGS_RUN);
        tokenplan_grid_paste(grid, "99");
        frames = 0;
        wait_until(frames > 0);
    }
    g_print("%d operations; CPU time\nedit: %.0f ms\n", operations,
            milliseconds_each(start, EDITS));
    GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(grid));
    start = clock();
    for (int frame = 1; frame <= FRAMES; frame++) {
        gtk_adjustment_set_value(scroll, 80.0 * frame);
        frames = 0;
        wait_until(frames > 0);
    }
    g_print("scrolling: %.1f ms a frame\n", milliseconds_each(start, FRAMES));
    return 0;
}
