/* GTK leaves parts of its own widgets without a name for screen readers, and those parts are
 * the ones that take the focus. This names them as they appear, anywhere in the application. */
#include "tokenplan-announce.h"

#include <adwaita.h>

#define MENDED_KEY "tokenplan-named"

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
static GtkWidget *find_label(GtkWidget *widget)
{
    GtkWidget *found = GTK_IS_LABEL(widget) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = find_label(child);
    return found;
}

static void name_after(GtkWidget *widget, GtkWidget *other)
{
    if (other != NULL)
        gtk_accessible_update_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                       other, NULL, -1);
}

/* What names the drop-down or the preferences row that the widget is a part of; or NULL. */
static GtkWidget *find_title(GtkWidget *widget)
{
    GtkWidget *row = gtk_widget_get_ancestor(widget, ADW_TYPE_ACTION_ROW);
    return row != NULL ? find_label(row) : gtk_widget_get_ancestor(widget, GTK_TYPE_DROP_DOWN);
}

static void describe_choice(GtkWidget *drop_down)
{
    gpointer item = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(drop_down));
    const char *text = GTK_IS_STRING_OBJECT(item) ? gtk_string_object_get_string(item) : "";
    /* Which of the two reports the focus depends on GTK's version. */
    tokenplan_set_description(drop_down, text);
    tokenplan_set_description(gtk_widget_get_first_child(drop_down), text);
}

static void mend_menu_button(GtkWidget *widget)
{
    GtkWidget *toggle = gtk_widget_get_first_child(widget);
    GtkWidget *label = find_label(toggle);
    if (ADW_IS_SPLIT_BUTTON(gtk_widget_get_parent(widget)))
        tokenplan_set_name(widget, gtk_widget_get_tooltip_text(widget));
    name_after(toggle, widget);
    if (label != NULL)
        tokenplan_describe_by(toggle, GTK_LABEL(label));
}

static gboolean is_menu_item(GtkWidget *widget)
{
    GtkAccessibleRole role = gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(widget));
    return role == GTK_ACCESSIBLE_ROLE_MENU_ITEM ||
           role == GTK_ACCESSIBLE_ROLE_MENU_ITEM_CHECKBOX ||
           role == GTK_ACCESSIBLE_ROLE_MENU_ITEM_RADIO;
}

/* A button's name would keep the underscore, and in GTK 4.22 a menu item's would be empty. */
static void name_by_label(GtkWidget *widget)
{
    GtkWidget *label = find_label(widget);
    if (label == NULL || !(gtk_label_get_use_underline(GTK_LABEL(label)) || is_menu_item(widget)))
        return;
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    tokenplan_set_name(widget, gtk_label_get_text(GTK_LABEL(label)));
}

static void mend(GtkWidget *widget)
{
    GtkWidget *parent = gtk_widget_get_parent(widget);
    if (GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || is_menu_item(widget)) {
        name_by_label(widget);
    } else if (GTK_IS_LIST_VIEW(widget)) {
        name_after(widget, GTK_IS_COLUMN_VIEW(parent) ? parent : find_title(widget));
    } else if (GTK_IS_LIST_VIEW(parent) && find_title(parent) != NULL) {
        name_after(widget, find_label(widget));
    } else if (GTK_IS_SEARCH_ENTRY(widget) || GTK_IS_SPIN_BUTTON(widget)) {
        name_after(widget, find_title(widget));
    } else if ((GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget)) &&
               g_object_get_data(G_OBJECT(widget), MENDED_KEY) == NULL) {
        g_object_set_data(G_OBJECT(widget), MENDED_KEY, widget);
        if (GTK_IS_MENU_BUTTON(widget)) {
            mend_menu_button(widget);
            return;
        }
        /* Later versions would give its value in place of its name. */
        gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
        name_after(gtk_widget_get_first_child(widget), widget);
        describe_choice(widget);
        g_signal_connect(widget, "notify::selected-item", G_CALLBACK(describe_choice), NULL);
    }
}

/* A screen reader also sees what is scrolled away, or on a stack's other pages. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
static void mend_with_unmapped_children(GtkWidget *widget)
{
    mend(widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        if (gtk_widget_get_visible(child) && !gtk_widget_get_mapped(child))
            mend_with_unmapped_children(child);
}

static gboolean on_map(GSignalInvocationHint *hint, guint n_values, const GValue *values,
                       gpointer data)
{
    mend_with_unmapped_children(g_value_get_object(values));
    return TRUE;
}

void tokenplan_name_stock_widgets(void)
{
    static gulong hook;
    if (hook == 0)
        hook = g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, on_map, NULL,
                                          NULL);
}
