#include "tokenplan-welcome.h"

#include "tokenplan-examples.h"
#include "tokenplan-recent.h"
#include "tokenplan-thumbnail.h"

#include <glib/gi18n.h>

#define CARDS_PER_ROW 3
#define MAX_RECENT 5

struct _TokenplanWelcome {
    AdwBin parent_instance;
    GtkGrid *cards;
    GtkWidget *recent_group;
    GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE(TokenplanWelcome, tokenplan_welcome, ADW_TYPE_BIN)

static GtkWidget *new_caption(const char *text, const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                     "max-width-chars", 24, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, style);
    return label;
}

static GtkWidget *new_card(const TokenplanExample *example)
{
    GtkBox *captions = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 3, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_box_append(captions, new_caption(_(example->title), "heading"));
    gtk_box_append(captions, new_caption(_(example->lesson), "lesson"));
    g_autoptr(GFile) file = tokenplan_example_file(example->name);
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 10, "homogeneous", TRUE, NULL);
    gtk_box_append(GTK_BOX(box), tokenplan_thumbnail_new(file));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(captions));
    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);
    gtk_widget_set_css_classes(card, (const char *[]){"card", "example", NULL});
    gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", example->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(card), "win.open-example");
    gtk_accessible_update_property(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(example->title), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   _(example->lesson), -1);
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
