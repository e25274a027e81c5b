#include "tokenplan-welcome.h"

#include "tokenplan-document-files.h"
#include "tokenplan-examples.h"
#include "tokenplan-recent.h"
#include "tpn-net-picture.h"

#include <glib/gi18n.h>

#define CARDS_PER_ROW 3
#define MAX_RECENT 5
#define THUMBNAIL_WIDTH 200
#define THUMBNAIL_HEIGHT 160
#define MIN_THUMBNAIL_ZOOM 0.25

struct _TokenplanWelcome {
    AdwBin parent_instance;
    GtkGrid *cards;
    GtkWidget *recent_group;
    GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE(TokenplanWelcome, tokenplan_welcome, ADW_TYPE_BIN)

static void paint_thumbnail(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                            gpointer document)
{
    const TpnScene *scene = tokenplan_document_content(document)->scene;
    TpnPoint size = tpn_net_picture_size(scene, TPN_VIEW_WHOLE);
    double zoom = MAX(MIN(width / size.x, height / size.y), MIN_THUMBNAIL_ZOOM);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(
        cr, tpn_theme_get(adw_style_manager_get_dark(adw_style_manager_get_default())), NULL);
    tpn_canvas_box(&canvas, (TpnBox){0, 0, width, height}, 8);
    cairo_clip(cr);
    tpn_canvas_set_color(&canvas, canvas.theme->paper, 1);
    cairo_paint(cr);
    cairo_translate(cr, MAX(0, width - size.x * zoom) / 2, MAX(0, height - size.y * zoom) / 2);
    cairo_scale(cr, zoom, zoom);
    tpn_paint_net_picture(cr, scene, TPN_VIEW_WHOLE, canvas.theme);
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

static GtkWidget *new_recent_row(gpointer file, gpointer data)
{
    g_autofree char *name = g_filename_display_basename(g_file_peek_path(file));
    g_autofree char *folder = tokenplan_describe_folder(file);
    g_autofree char *uri = g_file_get_uri(file);
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 12, NULL);
    GtkWidget *where = g_object_new(GTK_TYPE_LABEL, "label", folder, "ellipsize",
                                    PANGO_ELLIPSIZE_START, "hexpand", TRUE, "xalign", 1.0, NULL);
    gtk_widget_add_css_class(where, "dim-label");
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", name, "ellipsize",
                                     PANGO_ELLIPSIZE_MIDDLE, NULL));
    gtk_box_append(box, where);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", uri);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.open-file");
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    return row;
}

static void tokenplan_welcome_class_init(TokenplanWelcomeClass *class)
{
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class),
                                                TOKENPLAN_RESOURCES "/tokenplan-welcome.ui");
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), TokenplanWelcome, cards);
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), TokenplanWelcome, recent_group);
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), TokenplanWelcome, recent);
}

static void tokenplan_welcome_init(TokenplanWelcome *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int e = 0; tokenplan_examples[e].name != NULL; e++)
        gtk_grid_attach(self->cards, new_card(&tokenplan_examples[e]), e % CARDS_PER_ROW,
                        e / CARDS_PER_ROW, 1, 1);
    g_autoptr(GListModel) newest = G_LIST_MODEL(
        gtk_slice_list_model_new(g_object_ref(tokenplan_recent_files()), 0, MAX_RECENT));
    gtk_list_box_bind_model(self->recent, newest, new_recent_row, NULL, NULL);
    g_object_bind_property(newest, "n-items", self->recent_group, "visible", G_BINDING_SYNC_CREATE);
}
