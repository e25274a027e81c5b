#include "tokenplan-plan-menu.h"

#include "tokenplan-document-schedules.h"
#include "tpn-figures.h"

#include <glib/gi18n.h>

#define MAX_NAME_CHARACTERS 60

struct _TokenplanPlanMenu {
    AdwBin parent_instance;
    TokenplanDocument *document;
    char *listed; /* the shown plan and the labels that the menu was made of */
    GtkMenuButton *button;
    GtkLabel *name;
    GtkPopover *name_popover;
    GtkEditable *name_entry;
};

G_DEFINE_FINAL_TYPE(TokenplanPlanMenu, tokenplan_plan_menu, ADW_TYPE_BIN)

static char *label_plan(TokenplanDocument *document, guint index)
{
    const TpnNet *net = tokenplan_document_content(document)->net;
    const TpnSchedule *schedule = net->schedules->pdata[index];
    g_autofree char *name = tokenplan_document_schedule_name(document, index);
    g_autofree char *start =
        g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), MAX_NAME_CHARACTERS));
    g_autofree char *value = tpn_format_value(net, schedule->objective, schedule->value);
    const char *note = schedule->is_out_of_date           ? _("out of date")
                       : !tpn_schedule_has_plan(schedule) ? _("no plan")
                       : schedule->value != TPN_UNSET     ? value
                                                          : NULL;
    GString *label = g_string_new(start);
    if (strlen(start) < strlen(name))
        g_string_append(label, "…");
    if (note != NULL)
        g_string_append_printf(label, " (%s)", note);
    g_string_replace(label, "_", "__", 0);
    return g_string_free(label, FALSE);
}

static void append_plans(GMenu *menu, TokenplanDocument *document, const char *action,
                         guint left_out)
{
    g_autoptr(GMenu) section = g_menu_new();
    for (guint s = 0; s < tokenplan_document_content(document)->net->schedules->len; s++) {
        if (s == left_out)
            continue;
        g_autofree char *label = label_plan(document, s);
        g_autofree char *detailed = g_strdup_printf("%s(%u)", action, s);
        g_menu_append(section, label, detailed);
    }
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

GMenuModel *tokenplan_new_compare_menu(TokenplanDocument *document)
{
    GMenu *menu = g_menu_new();
    g_menu_append(menu, _("_Nothing"), "win.compare(-1)");
    append_plans(menu, document, "win.compare", tokenplan_document_shown_index(document));
    g_menu_append(menu, _("A _First-Come-First-Served Plan"), "win.compare-baseline");
    return G_MENU_MODEL(menu);
}

static void replace_menu(TokenplanPlanMenu *self)
{
    g_autoptr(GMenu) menu = g_menu_new();
    append_plans(menu, self->document, "win.show-schedule", TPN_NONE);
    g_autoptr(GMenuModel) compare = tokenplan_new_compare_menu(self->document);
    g_autoptr(GMenu) commands = g_menu_new();
    g_menu_append_submenu(commands, _("_Compare With"), compare);
    g_menu_append(commands, _("_Keep a Copy"), "win.keep-schedule");
    g_menu_append(commands, _("_Rename…"), "win.ask-schedule-name");
    g_menu_append(commands, _("_Delete"), "win.delete-schedule");
    g_menu_append(commands, _("_Add from a Schedule File…"), "win.open-schedule");
    g_menu_append_section(menu, NULL, G_MENU_MODEL(commands));
    gtk_menu_button_set_menu_model(self->button, G_MENU_MODEL(menu));
}

static void update(TokenplanPlanMenu *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    guint shown = tokenplan_document_shown_index(self->document);
    g_autofree char *name = shown != TPN_NONE
                                ? tokenplan_document_schedule_name(self->document, shown)
                            : content->is_solving ? g_strdup(_("Best So Far"))
                                                  : g_strdup(_("Plans"));
    gtk_label_set_text(self->name, name);

    /* A new menu would close the open one. */
    GString *listed = g_string_new(NULL);
    g_string_printf(listed, "%u\n", shown);
    for (guint s = 0; s < content->net->schedules->len; s++) {
        g_autofree char *label = label_plan(self->document, s);
        g_string_append_printf(listed, "%s\n", label);
    }
    if (g_strcmp0(listed->str, self->listed) != 0)
        replace_menu(self);
    g_free(self->listed);
    self->listed = g_string_free(listed, FALSE);
}

void tokenplan_plan_menu_bind(TokenplanPlanMenu *self, TokenplanDocument *document)
{
    self->document = document;
    g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "schedule-changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    update(self);
}

void tokenplan_plan_menu_ask_name(TokenplanPlanMenu *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    gtk_editable_set_text(self->name_entry, gtk_label_get_text(self->name));
    gtk_popover_popup(self->name_popover);
    gtk_widget_grab_focus(GTK_WIDGET(self->name_entry));
}

static void on_name_entered(TokenplanPlanMenu *self)
{
    gtk_popover_popdown(self->name_popover);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.rename-schedule", "s",
                               gtk_editable_get_text(self->name_entry));
}

static void tokenplan_plan_menu_dispose(GObject *object)
{
    TokenplanPlanMenu *self = TOKENPLAN_PLAN_MENU(object);
    if (self->name_popover != NULL && gtk_widget_get_parent(GTK_WIDGET(self->name_popover)) != NULL)
        gtk_widget_unparent(GTK_WIDGET(self->name_popover));
    G_OBJECT_CLASS(tokenplan_plan_menu_parent_class)->dispose(object);
}

static void tokenplan_plan_menu_finalize(GObject *object)
{
    g_free(TOKENPLAN_PLAN_MENU(object)->listed);
    G_OBJECT_CLASS(tokenplan_plan_menu_parent_class)->finalize(object);
}

static void tokenplan_plan_menu_class_init(TokenplanPlanMenuClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_plan_menu_dispose;
    G_OBJECT_CLASS(class)->finalize = tokenplan_plan_menu_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-plan-menu.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlanMenu, button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlanMenu, name);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlanMenu, name_popover);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlanMenu, name_entry);
    gtk_widget_class_bind_template_callback(widget_class, on_name_entered);
}

static void tokenplan_plan_menu_init(TokenplanPlanMenu *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_parent(GTK_WIDGET(self->name_popover), GTK_WIDGET(self));
}
