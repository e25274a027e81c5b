#include "tokenplan-file-watcher.h"

#include "tokenplan-document-files.h"

#include <glib/gi18n.h>

/* Other programs save in several steps, between which the file may be missing. */
#define SETTLE_MS 200

struct _TokenplanFileWatcher {
    TokenplanWindowPart parent_instance;
    GFileMonitor *monitor;
    guint timer;
    char *announced_stamp; /* of the change on disk that the user knows of */
};

G_DEFINE_FINAL_TYPE(TokenplanFileWatcher, tokenplan_file_watcher, TOKENPLAN_TYPE_WINDOW_PART)

static GFile *watched_file(TokenplanFileWatcher *self)
{
    const TokenplanContent *content = tokenplan_window_part_content(self);
    return content != NULL ? content->file : NULL;
}

static void check_disk(gpointer data)
{
    TokenplanFileWatcher *self = data;
    TokenplanDocument *document = tokenplan_window_part_document(self);
    GFile *file = watched_file(self);
    self->timer = 0;
    TokenplanDiskState state = tokenplan_document_check_disk(document);
    g_autofree char *stamp = tokenplan_file_stamp(file);
    if (state == TOKENPLAN_DISK_SAME) {
        g_clear_pointer(&self->announced_stamp, g_free);
        gtk_widget_set_visible(GTK_WIDGET(tokenplan_window_part_banner(self)), FALSE);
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
        tokenplan_banner_show(tokenplan_window_part_banner(self), text, _("Re_load"), "win.reload",
                              NULL);
    } else {
        tokenplan_banner_show(tokenplan_window_part_banner(self), text, _("Save _Again"),
                              "win.save", NULL);
        tokenplan_document_mark_unsaved(document);
    }
}

static void check_soon(TokenplanFileWatcher *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (watched_file(self) != NULL)
        self->timer = g_timeout_add_once(SETTLE_MS, check_disk, self);
}

static void stop(TokenplanFileWatcher *self)
{
    if (self->monitor != NULL) {
        g_signal_handlers_disconnect_by_data(self->monitor, self);
        g_file_monitor_cancel(self->monitor);
    }
    g_clear_object(&self->monitor);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->announced_stamp, g_free);
}

void tokenplan_file_watcher_restart(TokenplanFileWatcher *self)
{
    GFile *file = watched_file(self);
    stop(self);
    gtk_widget_set_visible(GTK_WIDGET(tokenplan_window_part_banner(self)), FALSE);
    tokenplan_window_part_enable(self, "reload", file != NULL);
    if (file != NULL)
        self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor != NULL)
        g_signal_connect_swapped(self->monitor, "changed", G_CALLBACK(check_soon), self);
    check_soon(self);
}

/* The user keeps a version that the file no longer holds. */
static void on_dismissed(TokenplanFileWatcher *self)
{
    tokenplan_document_mark_unsaved(tokenplan_window_part_document(self));
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_signal_emit_by_name(self, "reload", watched_file(self));
}

static void tokenplan_file_watcher_set_up(TokenplanWindowPart *part)
{
    tokenplan_window_part_enable(part, "reload", FALSE);
    g_signal_connect_swapped(tokenplan_window_part_banner(part), "dismissed",
                             G_CALLBACK(on_dismissed), part);
    /* A monitor sees nothing through a link, or on some network folders. */
    g_signal_connect_swapped(tokenplan_window_part_window(part), "notify::is-active",
                             G_CALLBACK(check_soon), part);
}

static void tokenplan_file_watcher_document_replaced(TokenplanWindowPart *part)
{
    tokenplan_file_watcher_restart(TOKENPLAN_FILE_WATCHER(part));
}

static void tokenplan_file_watcher_dispose(GObject *object)
{
    TokenplanFileWatcher *self = TOKENPLAN_FILE_WATCHER(object);
    stop(self);
    G_OBJECT_CLASS(tokenplan_file_watcher_parent_class)->dispose(object);
}

static void tokenplan_file_watcher_class_init(TokenplanFileWatcherClass *class)
{
    static const GActionEntry actions[] = {{"reload", on_reload}};
    TokenplanWindowPartClass *part_class = TOKENPLAN_WINDOW_PART_CLASS(class);
    part_class->actions = actions;
    part_class->n_actions = G_N_ELEMENTS(actions);
    part_class->set_up = tokenplan_file_watcher_set_up;
    part_class->document_replaced = tokenplan_file_watcher_document_replaced;
    G_OBJECT_CLASS(class)->dispose = tokenplan_file_watcher_dispose;
    tokenplan_window_part_add_signal(class, "reload", G_TYPE_FILE);
}

static void tokenplan_file_watcher_init(TokenplanFileWatcher *self)
{
}
