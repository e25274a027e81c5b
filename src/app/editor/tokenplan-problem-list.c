#include "tokenplan-problem-list.h"

#include "tokenplan-announce.h"
#include "tpn-mends.h"

#include <glib/gi18n.h>

#define MAX_ROWS 20
#define MAX_HEIGHT 250

G_DECLARE_FINAL_TYPE(TokenplanProblemList, tokenplan_problem_list, TOKENPLAN, PROBLEM_LIST, GtkBox)

struct _TokenplanProblemList {
    GtkBox parent_instance;
    TokenplanDocument *document;
    GtkWidget *heading;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(TokenplanProblemList, tokenplan_problem_list, GTK_TYPE_BOX)

static void on_row_activated(TokenplanProblemList *self, GtkListBoxRow *row)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    const TpnProblem *problem =
        &g_array_index(content->problems, TpnProblem, gtk_list_box_row_get_index(row));
    tokenplan_document_select(self->document, problem->entity,
                              problem->node != NULL ? tpn_net_find_node(content->net, problem->node)
                                                    : TPN_NONE);
}

static GtkListBoxRow *add_row(TokenplanProblemList *self, int index)
{
    GtkWidget *text = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "halign", GTK_ALIGN_START, "focus-on-click", FALSE, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.mend");
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                  4, "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(box), text);
    gtk_box_append(GTK_BOX(box), button);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(line), g_object_new(GTK_TYPE_IMAGE, "valign", GTK_ALIGN_START, NULL));
    gtk_box_append(GTK_BOX(line), box);
    gtk_list_box_append(self->list, line);
    return gtk_list_box_get_row_at_index(self->list, index);
}

static void fill_row(GtkListBoxRow *row, const TpnProblem *problem)
{
    GtkWidget *icon = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));
    GtkWidget *text = gtk_widget_get_first_child(gtk_widget_get_next_sibling(icon));
    GtkWidget *button = gtk_widget_get_next_sibling(text);
    gboolean is_grave = tpn_problem_prevents_solving(problem);
    gtk_image_set_from_icon_name(GTK_IMAGE(icon),
                                 is_grave ? "dialog-error-symbolic" : "dialog-warning-symbolic");
    gtk_widget_set_css_classes(icon, (const char *[]){is_grave ? "error" : "warning", NULL});
    gtk_widget_set_tooltip_text(icon, is_grave ? _("Prevents solving") : _("Probably a slip"));
    gtk_label_set_text(GTK_LABEL(text), problem->caption);
    tokenplan_set_name(row, problem->caption);
    tokenplan_set_description(row, gtk_widget_get_tooltip_text(icon));
    gtk_widget_set_visible(button, problem->mend != TPN_MEND_NONE);
    if (problem->mend != TPN_MEND_NONE)
        gtk_button_set_label(GTK_BUTTON(button), tpn_mend_label(problem->mend));
}

/* Rows are used again, as an edit changes few of them. */
static void follow_net(TokenplanProblemList *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    guint count = content->problems->len;
    for (int i = 0; i < MAX_ROWS; i++) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, i);
        if ((guint)i < count) {
            row = row != NULL ? row : add_row(self, i);
            fill_row(row, &g_array_index(content->problems, TpnProblem, i));
        }
        if (row != NULL)
            gtk_widget_set_visible(GTK_WIDGET(row), (guint)i < count);
    }
    g_autofree char *heading =
        count > MAX_ROWS ? g_strdup_printf(_("First %d of %u Problems"), MAX_ROWS, count)
                         : g_strdup_printf(ngettext("%u Problem", "%u Problems", count), count);
    gtk_label_set_text(GTK_LABEL(self->heading), heading);
    gtk_widget_set_visible(GTK_WIDGET(self), count > 0 && content->net->transitions->len > 0);
}

GtkWidget *tokenplan_problem_list_new(TokenplanDocument *document)
{
    TokenplanProblemList *self = g_object_new(tokenplan_problem_list_get_type(), "orientation",
                                              GTK_ORIENTATION_VERTICAL, NULL);
    self->document = g_object_ref(document);
    follow_net(self);
    g_signal_connect_object(document, "edited", G_CALLBACK(follow_net), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void tokenplan_problem_list_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_PROBLEM_LIST(object)->document);
    G_OBJECT_CLASS(tokenplan_problem_list_parent_class)->finalize(object);
}

static void tokenplan_problem_list_class_init(TokenplanProblemListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_problem_list_finalize;
}

static void tokenplan_problem_list_init(TokenplanProblemList *self)
{
    self->heading =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(self->heading, "heading");
    self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Problems"), -1);
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row_activated), self);
    gtk_widget_add_css_class(GTK_WIDGET(self), "problems");
    gtk_widget_add_css_class(GTK_WIDGET(self), "pane");
    gtk_box_append(GTK_BOX(self), self->heading);
    gtk_box_append(GTK_BOX(self),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                "propagate-natural-height", TRUE, "max-content-height", MAX_HEIGHT,
                                "child", self->list, NULL));
    gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(gtk_widget_get_parent(GTK_WIDGET(self->list))),
                                     TRUE);
}
