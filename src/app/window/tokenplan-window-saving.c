#include "tokenplan-dialogs.h"
#include "tokenplan-document-solving.h"
#include "tokenplan-portal.h"
#include "tokenplan-recent.h"
#include "tokenplan-window-private.h"
#include "tpn-formats.h"
#include "tpn-net-file.h"

#include <glib/gi18n.h>

static void settle_pending(TokenplanWindow *self, gboolean goes_ahead)
{
    TokenplanPending pending = goes_ahead ? self->pending : TOKENPLAN_PENDING_NOTHING;
    g_autoptr(TokenplanDocument) incoming = g_steal_pointer(&self->incoming);
    self->pending = TOKENPLAN_PENDING_NOTHING;
    if (pending == TOKENPLAN_PENDING_CLOSE) {
        gtk_window_destroy(GTK_WINDOW(self));
    } else if (pending == TOKENPLAN_PENDING_REPLACE) {
        tokenplan_window_set_document(self, incoming);
        tokenplan_window_greet_document(self);
    }
}

GFile *tokenplan_window_likely_folder(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    GFile *origin = content == NULL         ? NULL
                    : content->file != NULL ? content->file
                                            : content->input->file;
    if (origin != NULL && g_file_peek_path(origin) != NULL)
        return tokenplan_folder_for_user(origin);
    g_autoptr(GFile) recent = g_list_model_get_item(tokenplan_recent_files(), 0);
    return recent != NULL ? tokenplan_folder_for_user(recent) : NULL;
}

static char *suggest_stem(const TokenplanContent *content)
{
    if (content->file == NULL && g_file_has_uri_scheme(content->input->file, "text"))
        return g_strdelimit(g_strdup(content->net->name), "/", '-');
    g_autofree char *base =
        g_file_get_basename(content->file != NULL ? content->file : content->input->file);
    g_autofree char *shown = g_filename_display_name(base);
    return tpn_file_stem(shown);
}

void tokenplan_window_choose_export(TokenplanWindow *self, const char *title, const char *suffix,
                                    TokenplanFileFunc on_chosen, gpointer data)
{
    g_autoptr(GFile) folder = tokenplan_window_likely_folder(self);
    g_autofree char *stem = suggest_stem(tokenplan_window_content(self));
    g_autofree char *name = g_strconcat(stem, suffix, NULL);
    tokenplan_choose_file_to_save(GTK_WINDOW(self), title, folder, name, on_chosen, data);
}

static void save_to(GtkWindow *window, GFile *file, gpointer data);

static void on_name_chosen(GtkWindow *window, GFile *chosen, gpointer data)
{
    g_autoptr(GFile) file = chosen != NULL ? tokenplan_complete_net_name(chosen) : NULL;
    save_to(window, file, NULL);
}

static void save_as(TokenplanWindow *self)
{
    tokenplan_window_choose_export(self, _("Save the Net"), TPN_NET_FILE_SUFFIX, on_name_chosen,
                                   NULL);
}

/* To a question that offers Save As, and perhaps to overwrite. */
static void on_obstacle_answer(GtkWindow *window, TokenplanAnswer answer)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    if (answer == TOKENPLAN_ANSWER_SAVE)
        save_as(self);
    else
        save_to(window,
                answer == TOKENPLAN_ANSWER_DISCARD ? tokenplan_window_content(self)->file : NULL,
                NULL);
}

static void save_to(GtkWindow *window, GFile *file, gpointer data)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    g_autoptr(GError) error = NULL;
    if (file != NULL && !tokenplan_document_save(tokenplan_window_document(self), file, &error)) {
        g_autofree char *body = g_strdup_printf(
            _("%s\n\nNothing on disk has changed, and your work is still open."), error->message);
        tokenplan_ask(window, &(TokenplanQuestion){_("Could Not Save"), body, NULL, _("Save _As…")},
                      on_obstacle_answer);
        return;
    }
    if (file != NULL) {
        tokenplan_recent_add(file);
        tokenplan_window_watch_file(self);
    }
    settle_pending(self, file != NULL);
}

static void save(TokenplanWindow *self)
{
    GFile *file = tokenplan_window_content(self)->file;
    if (file == NULL)
        save_as(self);
    else if (tokenplan_document_check_disk(tokenplan_window_document(self)) !=
             TOKENPLAN_DISK_CHANGED)
        save_to(GTK_WINDOW(self), file, NULL);
    else
        tokenplan_ask(
            GTK_WINDOW(self),
            &(TokenplanQuestion){
                _("Overwrite the Other Changes?"),
                _("Another program has changed the file since it was opened or saved here."),
                _("_Overwrite"), _("Save _As…")},
            on_obstacle_answer);
}

static void on_unsaved_answer(GtkWindow *window, TokenplanAnswer answer)
{
    if (answer == TOKENPLAN_ANSWER_SAVE)
        save(TOKENPLAN_WINDOW(window));
    else
        settle_pending(TOKENPLAN_WINDOW(window), answer == TOKENPLAN_ANSWER_DISCARD);
}

/* Returns whether the user is being asked. A search is stopped first, so that its best is kept. */
static gboolean ask_before(TokenplanWindow *self, TokenplanPending pending)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    gboolean is_asking = self->pending != TOKENPLAN_PENDING_NOTHING;
    self->pending = pending;
    if (is_asking)
        return TRUE;
    if (content == NULL ||
        !(content->is_modified || (content->is_solving && content->timeline != NULL)))
        return FALSE;
    tokenplan_document_stop(tokenplan_window_document(self));
    GFile *incoming =
        self->incoming != NULL ? tokenplan_document_content(self->incoming)->file : NULL;
    gboolean reloads =
        incoming != NULL && content->file != NULL && g_file_equal(incoming, content->file);
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that are not saved."), content->net->name);
    /* Saving first would make what has just been read out of date. */
    TokenplanQuestion reload = {_("Reload the File?"), body, _("_Discard and Reload")};
    TokenplanQuestion other = {_("Save Changes?"), body, _("_Discard"), _("_Save")};
    tokenplan_ask(GTK_WINDOW(self), reloads ? &reload : &other, on_unsaved_answer);
    return TRUE;
}

gboolean tokenplan_window_hold_close(TokenplanWindow *self)
{
    return !tokenplan_window_close_builder(self) || ask_before(self, TOKENPLAN_PENDING_CLOSE);
}

void tokenplan_window_replace_document(TokenplanWindow *self, TokenplanDocument *document)
{
    g_set_object(&self->incoming, document);
    if (!ask_before(self, TOKENPLAN_PENDING_REPLACE))
        settle_pending(self, TRUE);
}

static void export_to(GtkWindow *window, GFile *file, gpointer data)
{
    g_autoptr(GError) error = NULL;
    if (file != NULL && !tokenplan_document_export(
                            tokenplan_window_document(TOKENPLAN_WINDOW(window)), file, &error))
        tokenplan_show_message(window, _("Could Not Export"), error->message);
}

static void on_export_pnml(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_window_choose_export(self, _("Export as PNML"), ".pnml", export_to, NULL);
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    save(self);
}

static void on_save_as(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    save_as(self);
}

static void on_close(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_window_close(self);
}

void tokenplan_window_set_up_saving(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"save", on_save},
        {"save-as", on_save_as},
        {"export-pnml", on_export_pnml},
        {"close", on_close},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
