#include "tokenplan-shop-dialog.h"
#include "tokenplan-window-private.h"

#include <glib/gi18n.h>

/* A dialog that holds the user's typing or drawing. There is one at a time. */
static void adopt_builder(TokenplanWindow *self, GtkWindow *dialog)
{
    g_set_weak_pointer(&self->builder, dialog);
}

static gboolean present_builder(TokenplanWindow *self)
{
    gboolean is_shown = self->builder != NULL && gtk_widget_get_visible(GTK_WIDGET(self->builder));
    if (is_shown)
        gtk_window_present(self->builder);
    return is_shown;
}

gboolean tokenplan_window_close_builder(TokenplanWindow *self)
{
    if (present_builder(self))
        gtk_window_close(self->builder);
    return self->builder == NULL || !gtk_widget_get_visible(GTK_WIDGET(self->builder));
}

void tokenplan_window_edit_shop(TokenplanWindow *self, const TokenplanInput *earlier)
{
    if (!present_builder(self))
        adopt_builder(self, tokenplan_shop_dialog_show(GTK_WINDOW(self), earlier,
                                                       tokenplan_window_open_input));
}

static void on_new(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    TpnNet *net = tpn_net_new();
    net->name = g_strdup(_("Untitled Net"));
    g_autoptr(TokenplanDocument) document = tokenplan_document_new_unfiled(net);
    tokenplan_window_stop_loading(self);
    tokenplan_window_replace_document(self, document);
}

static void on_new_shop(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_window_edit_shop(self, NULL);
}

void tokenplan_window_set_up_creating(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"new", on_new},
        {"new-shop", on_new_shop},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
