#include "tokenplan-banner.h"

#include <glib/gi18n.h>

struct _TokenplanBanner {
    AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(TokenplanBanner, tokenplan_banner, ADW_TYPE_BIN)

static void on_close_clicked(TokenplanBanner *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    g_signal_emit_by_name(self, "dismissed");
}

void tokenplan_banner_show(TokenplanBanner *self, const char *text, ...)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", text, "hexpand", TRUE, "xalign", 0.0,
                                     "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL));
    va_list arguments;
    va_start(arguments, text);
    for (const char *label; (label = va_arg(arguments, const char *)) != NULL;)
        gtk_box_append(box, g_object_new(GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE,
                                         "action-name", va_arg(arguments, const char *),
                                         "focus-on-click", FALSE, NULL));
    va_end(arguments);
    GtkWidget *close =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "has-frame", FALSE,
                     "tooltip-text", _("Close"), "focus-on-click", FALSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(close), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Close"),
                                   -1);
    g_signal_connect_swapped(close, "clicked", G_CALLBACK(on_close_clicked), self);
    gtk_box_append(box, close);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(box));
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
}

static void tokenplan_banner_class_init(TokenplanBannerClass *class)
{
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_ALERT);
    g_signal_new("dismissed", TOKENPLAN_TYPE_BANNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void tokenplan_banner_init(TokenplanBanner *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "notice-strip");
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}
