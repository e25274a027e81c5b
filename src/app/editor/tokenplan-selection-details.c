#include "tokenplan-selection-details.h"

#include "tokenplan-field-row.h"
#include "tokenplan-menus.h"
#include "tokenplan-row-list.h"
#include "tpn-arcs.h"
#include "tpn-calendars.h"

#include <glib/gi18n.h>

struct _TokenplanSelectionDetails {
    GtkBox parent_instance;
    TokenplanDocument *document;
    gboolean is_following;

    GtkWidget *kind;
    GtkWidget *hours;
    GtkWidget *pauses;
    GtkWidget *exceptions;
    GtkWidget *fixed;
    GtkWidget *notes;
};

G_DEFINE_FINAL_TYPE(TokenplanSelectionDetails, tokenplan_selection_details, GTK_TYPE_BOX)

/* NULL without nodes. */
static const char *name_hours(const TpnNet *net, const TpnSelection *selection)
{
    guint count = tpn_selection_count_nodes(selection);
    if (count == 0)
        return NULL;
    const char *id = tpn_net_node(net, tpn_selection_node(selection, net, 0))->calendar;
    for (guint i = 1; i < count; i++)
        if (g_strcmp0(tpn_net_node(net, tpn_selection_node(selection, net, i))->calendar, id) != 0)
            return _("Mixed");
    return id != NULL ? tpn_calendar_label(tpn_net_find_calendar(net, id)) : _("No Calendar");
}

static void follow_selection(TokenplanSelectionDetails *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    const TpnNet *net = content->net;
    const TpnSelection *selection = content->selection;
    const char *const kinds[] = {_("Mixed"), _("Ordinary"), C_("kind of arc", "Read"),
                                 _("Inhibitor")};
    tokenplan_choice_button_show(self->kind, selection->joints->len > 0
                                                 ? kinds[tpn_selection_arc_kind(selection, net) + 1]
                                                 : NULL);
    tokenplan_choice_button_show(self->hours, name_hours(net, selection));

    guint n_pausing = 0;
    TPN_EACH_IN (guint, t, selection->transitions)
        n_pausing += tpn_net_transition(net, *t)->pauses;
    gboolean all_pause = n_pausing == selection->transitions->len;
    self->is_following = TRUE;
    g_object_set(self->pauses, "visible", selection->transitions->len > 0, "active", all_pause,
                 "inconsistent", n_pausing > 0 && !all_pause, NULL);
    self->is_following = FALSE;

    guint node = tpn_selection_count_nodes(selection) == 1 ? tpn_selection_node(selection, net, 0)
                                                           : TPN_NONE;
    guint transition =
        node != TPN_NONE && node >= net->places->len ? node - net->places->len : TPN_NONE;
    g_object_set(self->exceptions, "owner", node, NULL);
    g_object_set(self->fixed, "owner", transition, NULL);
    g_object_set(self->notes, "owner", transition, NULL);
}

static void on_pauses(TokenplanSelectionDetails *self)
{
    if (!self->is_following)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.set-pauses", "b",
                                   gtk_check_button_get_active(GTK_CHECK_BUTTON(self->pauses)));
}

static void fill_hours_menu(GtkMenuButton *button, gpointer document)
{
    g_autoptr(GMenuModel) menu = tokenplan_menu_of_calendars(tokenplan_document_content(document));
    gtk_menu_button_set_menu_model(button, menu);
}

static GtkWidget *add_list(TokenplanSelectionDetails *self, TpnRowsKind kind)
{
    gtk_box_append(GTK_BOX(self),
                   tokenplan_row_list_new(self->document, kind, GTK_ORIENTATION_VERTICAL));
    return gtk_widget_get_last_child(GTK_WIDGET(self));
}

GtkWidget *tokenplan_selection_details_new(TokenplanDocument *document)
{
    TokenplanSelectionDetails *self = g_object_new(TOKENPLAN_TYPE_SELECTION_DETAILS, "orientation",
                                                   GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
    self->document = g_object_ref(document);
    self->kind = tokenplan_choice_button_add(GTK_BOX(self), _("Kind"));
    g_autoptr(GMenuModel) kinds = tokenplan_menu_of_arc_kinds();
    gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(self->kind), kinds);
    self->hours =
        tokenplan_choice_button_add(GTK_BOX(self), C_("working hours of a node", "Hours"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->hours), fill_hours_menu, document,
                                          NULL);
    self->pauses =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("May pause"), "tooltip-text",
                     _("Its work may stop while it is closed, and go on afterwards"), NULL);
    g_signal_connect_swapped(self->pauses, "toggled", G_CALLBACK(on_pauses), self);
    gtk_box_append(GTK_BOX(self), self->pauses);
    self->exceptions = add_list(self, TPN_ROWS_NODE_EXCEPTIONS);
    self->fixed = add_list(self, TPN_ROWS_FIXED);
    self->notes = add_list(self, TPN_ROWS_TRANSITION_NOTES);
    follow_selection(self);
    g_signal_connect_object(document, "selected", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void tokenplan_selection_details_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_SELECTION_DETAILS(object)->document);
    G_OBJECT_CLASS(tokenplan_selection_details_parent_class)->finalize(object);
}

static void tokenplan_selection_details_class_init(TokenplanSelectionDetailsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_selection_details_finalize;
}

static void tokenplan_selection_details_init(TokenplanSelectionDetails *self)
{
}
