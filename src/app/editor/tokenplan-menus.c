#include "tokenplan-menus.h"

#include "tpn-palette.h"

#include <glib/gi18n.h>

/* A longer menu would be slow to open and no use; the sidebar takes drops on any entity. */
#define MAX_ENTITIES 100

static void add_palette(GMenu *menu)
{
    g_autoptr(GMenu) section = g_menu_new();
    for (int s = 0; s < TPN_N_SWATCHES; s++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(_(tpn_palette[s].name), NULL);
        g_menu_item_set_action_and_target(item, "win.color-entity", "s", tpn_palette[s].code);
        g_menu_append_item(section, item);
    }
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

static GMenuModel *load_menu(const char *id)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(TOKENPLAN_RESOURCES "/tokenplan-menus.ui");
    add_palette(G_MENU(gtk_builder_get_object(builder, "colors")));
    return g_object_ref(G_MENU_MODEL(gtk_builder_get_object(builder, id)));
}

GMenuModel *tokenplan_menu_of_colors(void)
{
    return load_menu("colors");
}

GMenuModel *tokenplan_menu_of_arrangements(void)
{
    return load_menu("arrange");
}

static void add_section(GMenu *menu, const char *id)
{
    g_autoptr(GMenuModel) section = load_menu(id);
    g_menu_append_section(menu, NULL, section);
}

static void add_submenu(GMenu *menu, const char *label, GMenuModel *taken)
{
    g_menu_append_submenu(menu, label, taken);
    g_object_unref(taken);
}

/* The name is the user's, and has no mnemonic. */
static GMenuItem *new_named_item(const char *name)
{
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    return g_menu_item_new(label->str, NULL);
}

GMenuModel *tokenplan_menu_of_arc_kinds(void)
{
    return load_menu("arc-kinds");
}

GMenuModel *tokenplan_menu_of_calendars(const TokenplanContent *content)
{
    GMenu *menu = g_menu_new();
    g_menu_append(menu, _("No Calendar"), "win.set-calendar('')");
    TPN_EACH_IN (TpnCalendar, calendar, content->net->calendars) {
        g_autoptr(GMenuItem) item = new_named_item(tpn_calendar_label(calendar));
        g_menu_item_set_action_and_target(item, "win.set-calendar", "s", calendar->id);
        g_menu_append_item(menu, item);
    }
    add_section(menu, "calendars");
    return G_MENU_MODEL(menu);
}

GMenuModel *tokenplan_menu_of_entities(const TokenplanContent *content)
{
    GMenu *menu = g_menu_new();
    add_section(menu, "assign");
    for (guint e = 0; e < MIN(content->net->entities->len, MAX_ENTITIES); e++) {
        g_autoptr(GMenuItem) item =
            new_named_item(tpn_entity_label(tpn_net_entity(content->net, e)));
        g_menu_item_set_action_and_target(item, "win.assign", "i", (int)e);
        g_autofree char *key = g_strdup_printf("<Alt>%u", e + 1);
        if (e < 9)
            g_menu_item_set_attribute(item, "accel", "s", key);
        g_menu_append_item(menu, item);
    }
    return G_MENU_MODEL(menu);
}

GMenuModel *tokenplan_menu_for_selection(const TokenplanContent *content)
{
    const TpnSelection *selection = content->selection;
    guint n_nodes = tpn_selection_count_nodes(selection);
    if (n_nodes == 0 && selection->joints->len > 0)
        return load_menu("arcs");
    if (n_nodes == 0)
        return load_menu(content->selected_subnet != TPN_NONE ? "entity" : "canvas");
    GMenu *menu = g_menu_new();
    add_section(menu, n_nodes == 1 ? "node" : "nodes");
    if (selection->transitions->len > 0)
        add_submenu(menu, _("_Assign to Entity"), tokenplan_menu_of_entities(content));
    add_submenu(menu, _("Wor_king Hours"), tokenplan_menu_of_calendars(content));
    if (n_nodes > 1)
        add_submenu(menu, _("Arran_ge"), tokenplan_menu_of_arrangements());
    add_section(menu, "clipboard");
    return G_MENU_MODEL(menu);
}

void tokenplan_menu_pop_up(GtkWidget **popover, GtkWidget *parent, GMenuModel *menu,
                           GtkWidget *over, TpnPoint point)
{
    graphene_point_t at;
    if (!gtk_widget_compute_point(over, parent, &GRAPHENE_POINT_INIT(point.x, point.y), &at))
        return;
    g_clear_pointer(popover, gtk_widget_unparent);
    *popover = gtk_popover_menu_new_from_model(menu);
    gtk_widget_set_parent(*popover, parent);
    gtk_widget_set_halign(*popover, GTK_ALIGN_START);
    gtk_popover_set_has_arrow(GTK_POPOVER(*popover), FALSE);
    gtk_popover_set_pointing_to(GTK_POPOVER(*popover), &(GdkRectangle){(int)at.x, (int)at.y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(*popover));
}
