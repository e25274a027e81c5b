#include "tokenplan-conditions.h"

#include "tokenplan-announce.h"
#include "tpn-conditions.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define PANEL_WIDTH 380

G_DECLARE_FINAL_TYPE(TokenplanConditions, tokenplan_conditions, TOKENPLAN, CONDITIONS, AdwBin)

struct _TokenplanConditions {
    AdwBin parent_instance;
    TokenplanDocument *document;
    GtkWidget *icon;
    GtkWidget *summary;
    GtkWidget *popover;
    GtkWidget *rows[TPN_N_CONDITIONS];
    GtkWidget *icons[TPN_N_CONDITIONS];
    GtkWidget *buttons[TPN_N_CONDITIONS];
};

G_DEFINE_FINAL_TYPE(TokenplanConditions, tokenplan_conditions, ADW_TYPE_BIN)

static TpnVerdict *judge(TokenplanConditions *self, TpnCondition condition)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    return tpn_judge_condition(condition, content->net, content->decomposition);
}

static void show_verdict(GtkWidget *icon, gboolean holds)
{
    gtk_image_set_from_icon_name(GTK_IMAGE(icon),
                                 holds ? "object-select-symbolic" : "dialog-information-symbolic");
    gtk_widget_set_css_classes(icon, (const char *[]){holds ? "success" : "warning", NULL});
    gtk_accessible_update_property(GTK_ACCESSIBLE(icon), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   holds ? _("Holds") : _("Does not hold"), -1);
}

static void follow_net(TokenplanConditions *self)
{
    guint n_held = 0;
    for (TpnCondition c = 0; c < TPN_N_CONDITIONS; c++) {
        g_autoptr(TpnVerdict) verdict = judge(self, c);
        g_autofree char *finding = g_markup_escape_text(verdict->finding, -1);
        g_object_set(self->rows[c], "title", verdict->title, "subtitle", finding, NULL);
        show_verdict(self->icons[c], verdict->holds);
        gtk_widget_set_visible(
            self->buttons[c],
            !verdict->holds && (c == TPN_CONDITION_SUM || !tpn_selection_is_empty(verdict->where)));
        n_held += verdict->holds;
    }
    g_autofree char *summary = n_held == TPN_N_CONDITIONS
                                   ? g_strdup(_("Decomposes"))
                                   : g_strdup_printf(_("Decomposing: %u of 3"), n_held);
    gtk_label_set_text(GTK_LABEL(self->summary), summary);
    show_verdict(self->icon, n_held == TPN_N_CONDITIONS);
    gtk_widget_set_visible(GTK_WIDGET(self),
                           tokenplan_document_content(self->document)->net->transitions->len > 0);
}

/* With nothing selected, the properties pane shows the objective. */
static void on_show(TokenplanConditions *self, GtkWidget *button)
{
    for (TpnCondition c = 0; c < TPN_N_CONDITIONS; c++) {
        g_autoptr(TpnVerdict) verdict = self->buttons[c] == button ? judge(self, c) : NULL;
        if (verdict != NULL)
            tokenplan_document_set_selection(self->document, tpn_selection_copy(verdict->where));
    }
    gtk_popover_popdown(GTK_POPOVER(self->popover));
}

GtkWidget *tokenplan_conditions_new(TokenplanDocument *document)
{
    TokenplanConditions *self = g_object_new(tokenplan_conditions_get_type(), NULL);
    self->document = g_object_ref(document);
    follow_net(self);
    g_signal_connect_object(document, "edited", G_CALLBACK(follow_net), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static GtkWidget *new_panel(TokenplanConditions *self)
{
    GtkWidget *group = g_object_new(
        ADW_TYPE_PREFERENCES_GROUP, "width-request", PANEL_WIDTH, "title",
        _("Conditions for Decomposing"), "description",
        _("If all three hold, each entity can be planned in its own subnet, with duplicates of the "
          "resource places."),
        NULL);
    gtk_widget_add_css_class(group, "conditions");
    for (TpnCondition c = 0; c < TPN_N_CONDITIONS; c++) {
        self->rows[c] = adw_action_row_new();
        self->icons[c] = gtk_image_new();
        self->buttons[c] =
            g_object_new(GTK_TYPE_BUTTON, "label", _("Show"), "valign", GTK_ALIGN_CENTER, NULL);
        g_signal_connect_swapped(self->buttons[c], "clicked", G_CALLBACK(on_show), self);
        adw_action_row_add_prefix(ADW_ACTION_ROW(self->rows[c]), self->icons[c]);
        adw_action_row_add_suffix(ADW_ACTION_ROW(self->rows[c]), self->buttons[c]);
        adw_preferences_group_add(ADW_PREFERENCES_GROUP(group), self->rows[c]);
    }
    return g_object_new(ADW_TYPE_CLAMP, "maximum-size", PANEL_WIDTH, "child", group, NULL);
}

static void tokenplan_conditions_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_CONDITIONS(object)->document);
    G_OBJECT_CLASS(tokenplan_conditions_parent_class)->finalize(object);
}

static void tokenplan_conditions_class_init(TokenplanConditionsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_conditions_finalize;
}

static void tokenplan_conditions_init(TokenplanConditions *self)
{
    self->icon = gtk_image_new();
    self->summary =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    self->popover = g_object_new(GTK_TYPE_POPOVER, "child", new_panel(self), NULL);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(line), self->icon);
    gtk_box_append(GTK_BOX(line), self->summary);
    gtk_widget_add_css_class(GTK_WIDGET(self), "conditions-button");
    adw_bin_set_child(ADW_BIN(self),
                      g_object_new(GTK_TYPE_MENU_BUTTON, "child", line, "popover", self->popover,
                                   "direction", GTK_ARROW_UP, "has-frame", FALSE, "tooltip-text",
                                   _("Conditions for Decomposing"), NULL));
    tokenplan_set_name(adw_bin_get_child(ADW_BIN(self)), _("Conditions for Decomposing"));
}
