#include "tokenplan-legend.h"

#include "tokenplan-style.h"
#include "tpn-gantt-legend.h"

static void draw_sample(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer sample)
{
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tokenplan_theme(), NULL);
    tpn_canvas_set_color(&canvas, canvas.theme->paper, 1);
    cairo_paint(cr);
    tpn_paint_sample(&canvas, GPOINTER_TO_UINT(sample),
                     tpn_box_around((TpnPoint){width / 2.0, floor(height / 2.0)}, 10, 6));
}

GtkWidget *tokenplan_legend_new(const TpnGantt *gantt)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 8, NULL);
    guint samples = tpn_gantt_samples(gantt);
    int row = 0;
    for (TpnSample s = 0; s < TPN_N_SAMPLES; s++) {
        if ((samples & 1U << s) == 0)
            continue;
        GtkWidget *picture =
            g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 28, "content-height", 20,
                         "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
        gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(picture), draw_sample, GUINT_TO_POINTER(s),
                                       NULL);
        gtk_grid_attach(grid, picture, 0, row, 1, 1);
        gtk_grid_attach(
            grid,
            g_object_new(GTK_TYPE_LABEL, "label", tpn_sample_meaning(s), "xalign", 0.0F, NULL), 1,
            row++, 1, 1);
    }
    return g_object_new(GTK_TYPE_POPOVER, "child", grid, NULL);
}
