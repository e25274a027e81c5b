#include "tokenplan-window-private.h"

#include <glib/gi18n.h>

/* Other programs save in several steps, between which the file may be missing. */
#define SETTLE_MS 200

static void check_disk(gpointer data)
{
    TokenplanWindow *self = data;
    TokenplanDocument *document = tokenplan_window_document(self);
    GFile *file = tokenplan_window_content(self)->file;
    self->disk_timer = 0;
    TokenplanDiskState state = tokenplan_document_check_disk(document);
    g_autofree char *stamp = tokenplan_file_stamp(file);
    if (state == TOKENPLAN_DISK_SAME) {
        g_clear_pointer(&self->announced_stamp, g_free);
        gtk_widget_set_visible(GTK_WIDGET(self->disk_banner), FALSE);
        return;
    }
    if (g_strcmp0(self->announced_stamp, stamp != NULL ? stamp : "") == 0)
        return;
    g_free(self->announced_stamp);
    self->announced_stamp = g_strdup(stamp != NULL ? stamp : "");
    g_autofree char *name = g_filename_display_basename(g_file_peek_path(file));
    g_autofree char *text = g_strdup_printf(state == TOKENPLAN_DISK_CHANGED
                                                ? _("“%s” has been changed by another program.")
                                                : _("“%s” has been deleted or moved."),
                                            name);
    if (state == TOKENPLAN_DISK_CHANGED) {
        tokenplan_banner_show(self->disk_banner, text, _("Re_load"), "win.reload", NULL);
    } else {
        tokenplan_banner_show(self->disk_banner, text, _("Save _Again"), "win.save", NULL);
        tokenplan_document_mark_unsaved(document);
    }
}

static void check_soon(TokenplanWindow *self)
{
    g_clear_handle_id(&self->disk_timer, g_source_remove);
    if (self->workspace != NULL && tokenplan_window_content(self)->file != NULL)
        self->disk_timer = g_timeout_add_once(SETTLE_MS, check_disk, self);
}

void tokenplan_window_stop_watching_file(TokenplanWindow *self)
{
    if (self->monitor != NULL) {
        g_signal_handlers_disconnect_by_data(self->monitor, self);
        g_file_monitor_cancel(self->monitor);
    }
    g_clear_object(&self->monitor);
    g_clear_handle_id(&self->disk_timer, g_source_remove);
    g_clear_pointer(&self->announced_stamp, g_free);
}

void tokenplan_window_watch_file(TokenplanWindow *self)
{
    GFile *file = tokenplan_window_content(self)->file;
    tokenplan_window_stop_watching_file(self);
    gtk_widget_set_visible(GTK_WIDGET(self->disk_banner), FALSE);
    tokenplan_window_enable(self, "reload", file != NULL);
    if (file != NULL)
        self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor != NULL)
        g_signal_connect_swapped(self->monitor, "changed", G_CALLBACK(check_soon), self);
    check_soon(self);
}

/* The user keeps a version that the file no longer holds. */
static void on_dismissed(TokenplanWindow *self)
{
    tokenplan_document_mark_unsaved(tokenplan_window_document(self));
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_window_open(self, tokenplan_window_content(self)->file);
}

void tokenplan_window_set_up_disk_watch(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {{"reload", on_reload}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    tokenplan_window_enable(self, "reload", FALSE);
    g_signal_connect_swapped(self->disk_banner, "dismissed", G_CALLBACK(on_dismissed), self);
    /* A monitor sees nothing through a link, or on some network folders. */
    g_signal_connect(self, "notify::is-active", G_CALLBACK(check_soon), NULL);
}
