/* Copy and paste. The clipboard holds a net file as text, so it works between windows and with text
 * editors. */
#include "tokenplan-net-view-private.h"
#include "tpn-chains.h"
#include "tpn-fragment.h"
#include "tpn-net-file.h"

#include <glib/gi18n.h>

void tokenplan_net_view_copy(TokenplanNetView *self)
{
    const TokenplanContent *content = self->content;
    g_autoptr(TpnSelection) selection =
        tpn_selection_count_nodes(content->selection) > 0
            ? tpn_selection_copy(content->selection)
            : tpn_select_subnet(content->net, content->selected_subnet);
    g_autoptr(TpnNet) fragment = tpn_fragment_new(content->net, selection);
    g_autoptr(GString) text = tpn_net_file_write(fragment);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text->str);
}

/* Puts the fragment's middle at the point, or as little below as keeps it off other nodes. */
static TpnPoint find_offset(TokenplanNetView *self, const TpnNet *fragment, TpnPoint in_widget)
{
    TpnPoint least;
    TpnPoint most;
    if (!tpn_measure_nodes(fragment, &least, &most))
        return (TpnPoint){0};
    TpnPoint at = tokenplan_net_canvas_to_view(canvas_of(self), in_widget);
    at = tpn_scene_to_net(self->content->scene, tokenplan_net_view_lane_at(self, TPN_NONE, at), at,
                          view_of(self));
    TpnPoint middle = tpn_point_mix(least, most, 0.5);
    TpnPoint by = tpn_snap((TpnPoint){at.x - middle.x, at.y - middle.y});
    by.y += tpn_find_room(self->content->net, (TpnPoint){least.x + by.x, least.y + by.y},
                          (TpnPoint){most.x + by.x, most.y + by.y}, (TpnPoint){0, 2 * TPN_GRID})
                .y;
    return by;
}

static void paste_text(TokenplanNetView *self, const char *text, gboolean at_spot)
{
    if (text == NULL || *text == '\0') {
        tokenplan_document_notice(self->document, "%s", _("There is nothing to paste"));
        return;
    }
    if (strstr(text, TPN_NET_FILE_FORMAT) == NULL) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.paste-table", NULL);
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnNet) fragment = tpn_fragment_from_text(text, &error);
    if (fragment == NULL) {
        tokenplan_document_notice(self->document, "%s", error->message);
        return;
    }
    TpnPoint by = at_spot || self->has_pointer
                      ? find_offset(self, fragment, at_spot ? self->spot : self->pointer)
                      : tpn_fragment_find_room(self->content->net, fragment);
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net != NULL)
        tokenplan_document_commit(self->document, _("Paste"), tpn_paste(net, fragment, by));
}

static void finish_reading(GObject *clipboard, GAsyncResult *result, gpointer data,
                           gboolean at_spot)
{
    g_autoptr(TokenplanNetView) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (gtk_widget_get_root(GTK_WIDGET(self)) != NULL)
        paste_text(self, text, at_spot);
}

static void on_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    finish_reading(clipboard, result, data, FALSE);
}

static void on_read_for_spot(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    finish_reading(clipboard, result, data, TRUE);
}

void tokenplan_net_view_paste(TokenplanNetView *self, gboolean at_spot)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL,
                                  at_spot ? on_read_for_spot : on_read, g_object_ref(self));
}
