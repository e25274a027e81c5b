#include "tokenplan-announce.h"

void tokenplan_set_name(gpointer widget, const char *name)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void tokenplan_set_description(gpointer widget, const char *description)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description, -1);
}

static void forget_announcement(GtkWidget *widget)
{
    if (gtk_widget_get_state_flags(widget) & (GTK_STATE_FLAG_FOCUSED | GTK_STATE_FLAG_FOCUS_WITHIN))
        return;
    g_signal_handlers_disconnect_by_func(widget, forget_announcement, NULL);
    tokenplan_set_description(widget, "");
}

void tokenplan_announce(gpointer widget, const char *text)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root != NULL ? gtk_root_get_focus(root) : NULL;
    if (focus == NULL)
        return;
    /* An entry's inner text has the focus, but is not shown to screen readers. */
    if (GTK_IS_TEXT(focus))
        focus = gtk_widget_get_parent(focus);
    tokenplan_set_description(focus, text);
    g_signal_handlers_disconnect_by_func(focus, forget_announcement, NULL);
    g_signal_connect(focus, "state-flags-changed", G_CALLBACK(forget_announcement), NULL);
}

static void copy_description(GtkWidget *widget, GParamSpec *spec, GtkLabel *label)
{
    tokenplan_set_description(widget, gtk_label_get_text(label));
}

void tokenplan_describe_by(gpointer widget, GtkLabel *label)
{
    g_signal_connect_object(label, "notify::label", G_CALLBACK(copy_description), widget,
                            G_CONNECT_SWAPPED);
    copy_description(widget, NULL, label);
}
