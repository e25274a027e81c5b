#include "tokenplan-floor-dialog.h"
#include "tokenplan-shop-dialog.h"
#include "tokenplan-window-private.h"
#include "tpn-floor-file.h"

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

/* Asking about unsaved work would let Cancel lose what was just built, so that gets a new window.
 */
static TokenplanWindow *window_for_built(GtkWindow *window)
{
    const TokenplanContent *content = tokenplan_window_content(TOKENPLAN_WINDOW(window));
    if (content != NULL && (content->is_modified || content->is_solving)) {
        window = GTK_WINDOW(tokenplan_window_new(gtk_window_get_application(window)));
        gtk_window_present(window);
    }
    return TOKENPLAN_WINDOW(window);
}

static void on_shop_made(GtkWindow *window, const TokenplanInput *input)
{
    tokenplan_window_open_input(GTK_WINDOW(window_for_built(window)), input);
}

void tokenplan_window_edit_shop(TokenplanWindow *self, const TokenplanInput *earlier)
{
    if (!present_builder(self))
        adopt_builder(self, tokenplan_shop_dialog_show(GTK_WINDOW(self), earlier,
                                                       earlier != NULL ? tokenplan_window_open_input
                                                                       : on_shop_made));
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

static void on_floor_made(GtkWindow *window, TpnNet *net)
{
    if (net->name == NULL)
        net->name = g_strdup(_("New Floor"));
    g_autoptr(TokenplanDocument) document = tokenplan_document_new_unfiled(net);
    tokenplan_document_mark_unsaved(document);
    tokenplan_window_replace_document(window_for_built(window), document);
}

static void on_new_floor(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    if (!present_builder(self))
        adopt_builder(self,
                      tokenplan_floor_dialog_show(self, tpn_floor_new(), NULL, on_floor_made));
}

static void on_floor_edited(GtkWindow *window, TpnNet *net)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    /* A script may have replaced or locked the document behind the dialog. */
    if (self->floor_owner == tokenplan_window_document(self) &&
        tokenplan_window_content(self)->locks == 0)
        tokenplan_document_replace_net(self->floor_owner, net, _("Edit the Floor"));
    else
        on_floor_made(window, net);
}

static void on_edit_floor(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanWindow *self = data;
    if (present_builder(self))
        return;
    const TpnNet *net = tokenplan_window_content(self)->net;
    g_autoptr(GError) error = NULL;
    TpnFloor *floor = tpn_floor_of_net(net, &error);
    g_set_weak_pointer(&self->floor_owner, tokenplan_window_document(self));
    if (floor != NULL)
        adopt_builder(self, tokenplan_floor_dialog_show(data, floor, net, on_floor_edited));
    else
        tokenplan_show_message(data, _("The Floor Cannot Be Edited"), error->message);
}

void tokenplan_window_set_up_creating(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"new", on_new},
        {"new-shop", on_new_shop},
        {"new-floor", on_new_floor},
        {"edit-floor", on_edit_floor},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
