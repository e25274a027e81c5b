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

static void draw_color(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer color)
{
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tokenplan_theme(), NULL);
    tpn_canvas_box(&canvas, tpn_box_around((TpnPoint){width / 2.0, floor(height / 2.0)}, 10, 6), 3);
    tpn_canvas_set_color(&canvas, *(const TpnColor *)color, 1);
    cairo_fill(cr);
}

/* Returns the picture, which is yet to be given its drawing. */
static GtkDrawingArea *add_line(GtkGrid *grid, int row, const char *meaning)
{
    GtkWidget *picture =
        g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 28, "content-height", 20,
                     "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_grid_attach(grid, picture, 0, row, 1, 1);
    gtk_grid_attach(grid,
                    g_object_new(GTK_TYPE_LABEL, "label", meaning, "xalign", 0.0F, "ellipsize",
                                 PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 50, NULL),
                    1, row, 1, 1);
    return GTK_DRAWING_AREA(picture);
}

GtkWidget *tokenplan_legend_new(const TpnGantt *gantt)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 8, NULL);
    guint samples = tpn_gantt_samples(gantt);
    int row = 0;
    TPN_EACH_IN (TpnBarGroup, group, gantt->groups) {
        g_autofree char *meaning = tpn_bar_group_meaning(group);
        gtk_drawing_area_set_draw_func(add_line(grid, row++, meaning), draw_color,
                                       g_memdup2(&group->color, sizeof group->color), g_free);
    }
    for (TpnSample s = 0; s < TPN_N_SAMPLES; s++)
        if (samples & 1U << s)
            gtk_drawing_area_set_draw_func(add_line(grid, row++, tpn_sample_meaning(s)),
                                           draw_sample, GUINT_TO_POINTER(s), NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy", GTK_POLICY_NEVER,
                     "propagate-natural-width", TRUE, "propagate-natural-height", TRUE,
                     "max-content-height", 520, NULL);
    return g_object_new(GTK_TYPE_POPOVER, "child", scroller, NULL);
}
