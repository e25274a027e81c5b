#include "tokenplan-welcome.h"

#include "tokenplan-document-files.h"
#include "tokenplan-document.h"
#include "tokenplan-examples.h"
#include "tpn-net-painter.h"

#include <glib/gi18n.h>

#define THUMBNAIL_WIDTH 240
#define THUMBNAIL_HEIGHT 170
#define THUMBNAIL_MARGIN 10.0
#define MIN_THUMBNAIL_ZOOM 0.25

struct _TokenplanWelcome {
    AdwBin parent_instance;
    GtkBox *cards;
};

G_DEFINE_FINAL_TYPE(TokenplanWelcome, tokenplan_welcome, ADW_TYPE_BIN)

static void paint_thumbnail(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                            gpointer document)
{
    const TpnScene *scene = tokenplan_document_content(document)->scene;
    TpnBox extent = scene->extent[TPN_VIEW_WHOLE];
    TpnPoint room = {width - 2 * THUMBNAIL_MARGIN, height - 2 * THUMBNAIL_MARGIN};
    TpnPoint size = {extent.right - extent.left, extent.bottom - extent.top};
    double zoom = MAX(MIN(room.x / size.x, room.y / size.y), MIN_THUMBNAIL_ZOOM);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(
        cr, tpn_theme_get(adw_style_manager_get_dark(adw_style_manager_get_default())), NULL);
    tpn_canvas_box(&canvas, (TpnBox){0, 0, width, height}, 8);
    cairo_clip(cr);
    tpn_canvas_set_color(&canvas, canvas.theme->paper, 1);
    cairo_paint(cr);
    cairo_translate(cr, THUMBNAIL_MARGIN + MAX(0, room.x - size.x * zoom) / 2,
                    THUMBNAIL_MARGIN + MAX(0, room.y - size.y * zoom) / 2);
    cairo_scale(cr, zoom, zoom);
    cairo_translate(cr, -extent.left, -extent.top);
    TpnNetSight sight = {0, zoom, extent, TPN_NONE, TPN_NONE};
    tpn_paint_net(&canvas, scene, &sight);
    tpn_paint_tokens(&canvas, scene, &sight, NULL, 0);
}

static GtkWidget *new_caption(const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "max-width-chars",
                                    1, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, style);
    return label;
}

static GtkWidget *new_card(const TokenplanExample *example)
{
    g_autoptr(GFile) file = tokenplan_example_file(example->name);
    g_autoptr(TokenplanInput) input = tokenplan_input_new(file);
    TokenplanDocument *document = tokenplan_document_load(input, NULL);
    g_assert(document != NULL);
    GtkWidget *thumbnail = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", THUMBNAIL_WIDTH,
                                        "content-height", THUMBNAIL_HEIGHT, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(thumbnail), paint_thumbnail, document,
                                   g_object_unref);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), thumbnail, G_CONNECT_SWAPPED);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_box_append(GTK_BOX(box), thumbnail);
    gtk_box_append(GTK_BOX(box), new_caption(_(example->title), "heading"));
    gtk_box_append(GTK_BOX(box), new_caption(_(example->lesson), "body"));
    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);
    gtk_widget_set_css_classes(card, (const char *[]){"card", "example", NULL});
    gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", example->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(card), "win.open-example");
    gtk_accessible_update_property(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(example->title), -1);
    return card;
}

static void tokenplan_welcome_class_init(TokenplanWelcomeClass *class)
{
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class),
                                                TOKENPLAN_RESOURCES "/tokenplan-welcome.ui");
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), TokenplanWelcome, cards);
}

static void tokenplan_welcome_init(TokenplanWelcome *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const TokenplanExample *example = tokenplan_examples; example->name != NULL; example++)
        gtk_box_append(self->cards, new_card(example));
}
