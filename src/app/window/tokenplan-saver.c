#include "tokenplan-saver.h"

#include "tokenplan-document-files.h"
#include "tokenplan-document-solving.h"
#include "tokenplan-file-suggestions.h"
#include "tokenplan-recent.h"
#include "tpn-net-file.h"

#include <glib/gi18n.h>

/* What waits for the user's answer about unsaved work. */
typedef enum {
    PENDING_NOTHING,
    PENDING_CLOSE,
    PENDING_REPLACE, /* by `incoming` */
} Pending;

struct _TokenplanSaver {
    TokenplanWindowPart parent_instance;
    Pending pending;
    TokenplanDocument *incoming;
};

G_DEFINE_FINAL_TYPE(TokenplanSaver, tokenplan_saver, TOKENPLAN_TYPE_WINDOW_PART)

static TokenplanSaver *saver_of(GtkWindow *window)
{
    return tokenplan_window_part_find(window, TOKENPLAN_TYPE_SAVER);
}

static void settle_pending(TokenplanSaver *self, gboolean goes_ahead)
{
    Pending pending = goes_ahead ? self->pending : PENDING_NOTHING;
    g_autoptr(TokenplanDocument) incoming = g_steal_pointer(&self->incoming);
    self->pending = PENDING_NOTHING;
    if (pending == PENDING_CLOSE)
        gtk_window_destroy(tokenplan_window_part_window(self));
    else if (pending == PENDING_REPLACE)
        g_signal_emit_by_name(self, "replace", incoming);
}

static void save_to(GtkWindow *window, GFile *file, gpointer data);

static void on_name_chosen(GtkWindow *window, GFile *chosen, gpointer data)
{
    g_autoptr(GFile) file = chosen != NULL ? tokenplan_complete_net_name(chosen) : NULL;
    save_to(window, file, NULL);
}

static void save_as(TokenplanSaver *self)
{
    tokenplan_document_finish_typing(tokenplan_window_part_document(self));
    tokenplan_choose_file_for(tokenplan_window_part_window(self),
                              tokenplan_window_part_content(self), _("Save the Net"),
                              TPN_NET_FILE_SUFFIX, on_name_chosen, NULL);
}

/* To a question that offers Save As, and perhaps to overwrite. */
static void on_obstacle_answer(GtkWindow *window, TokenplanAnswer answer)
{
    TokenplanSaver *self = saver_of(window);
    if (answer == TOKENPLAN_ANSWER_SAVE)
        save_as(self);
    else
        save_to(window,
                answer == TOKENPLAN_ANSWER_DISCARD ? tokenplan_window_part_content(self)->file
                                                   : NULL,
                NULL);
}

static void save_to(GtkWindow *window, GFile *file, gpointer data)
{
    TokenplanSaver *self = saver_of(window);
    g_autoptr(GError) error = NULL;
    if (file != NULL &&
        !tokenplan_document_save(tokenplan_window_part_document(self), file, &error)) {
        g_autofree char *body = g_strdup_printf(
            _("%s\n\nNothing on disk has changed, and your work is still open."), error->message);
        tokenplan_ask(window, &(TokenplanQuestion){_("Could Not Save"), body, NULL, _("Save _As…")},
                      on_obstacle_answer);
        return;
    }
    if (file != NULL) {
        tokenplan_recent_add(file);
        g_signal_emit_by_name(self, "saved");
    }
    settle_pending(self, file != NULL);
}

static void save(TokenplanSaver *self)
{
    tokenplan_document_finish_typing(tokenplan_window_part_document(self));
    GFile *file = tokenplan_window_part_content(self)->file;
    if (file == NULL)
        save_as(self);
    else if (tokenplan_document_check_disk(tokenplan_window_part_document(self)) !=
             TOKENPLAN_DISK_CHANGED)
        save_to(tokenplan_window_part_window(self), file, NULL);
    else
        tokenplan_ask(
            tokenplan_window_part_window(self),
            &(TokenplanQuestion){
                _("Overwrite the Other Changes?"),
                _("Another program has changed the file since it was opened or saved here."),
                _("_Overwrite"), _("Save _As…")},
            on_obstacle_answer);
}

static void on_unsaved_answer(GtkWindow *window, TokenplanAnswer answer)
{
    if (answer == TOKENPLAN_ANSWER_SAVE)
        save(saver_of(window));
    else
        settle_pending(saver_of(window), answer == TOKENPLAN_ANSWER_DISCARD);
}

/* Returns whether the user is being asked. A search is stopped first, so that its best is kept. */
static gboolean ask_before(TokenplanSaver *self, Pending pending)
{
    const TokenplanContent *content = tokenplan_window_part_content(self);
    gboolean is_asking = self->pending != PENDING_NOTHING;
    self->pending = pending;
    if (is_asking)
        return TRUE;
    if (content != NULL)
        tokenplan_document_finish_typing(tokenplan_window_part_document(self));
    if (content == NULL ||
        !(content->is_modified || (content->is_solving && content->timeline != NULL)))
        return FALSE;
    tokenplan_document_stop(tokenplan_window_part_document(self));
    GFile *incoming =
        self->incoming != NULL ? tokenplan_document_content(self->incoming)->file : NULL;
    gboolean reloads =
        incoming != NULL && content->file != NULL && g_file_equal(incoming, content->file);
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that are not saved."), content->net->name);
    /* Saving first would make what has just been read out of date. */
    TokenplanQuestion reload = {_("Reload the File?"), body, _("_Discard and Reload")};
    TokenplanQuestion other = {_("Save Changes?"), body, _("_Discard"), _("_Save")};
    tokenplan_ask(tokenplan_window_part_window(self), reloads ? &reload : &other,
                  on_unsaved_answer);
    return TRUE;
}

gboolean tokenplan_saver_hold_close(TokenplanSaver *self)
{
    return ask_before(self, PENDING_CLOSE);
}

void tokenplan_saver_ask_to_replace(TokenplanSaver *self, TokenplanDocument *document)
{
    g_set_object(&self->incoming, document);
    if (!ask_before(self, PENDING_REPLACE))
        settle_pending(self, TRUE);
}

static void export_to(GtkWindow *window, GFile *file, gpointer data)
{
    g_autoptr(GError) error = NULL;
    if (file != NULL &&
        !tokenplan_document_export(tokenplan_window_part_document(saver_of(window)), file, &error))
        tokenplan_show_message(window, _("Could Not Export"), error->message);
}

static void on_export_pnml(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_choose_file_for(tokenplan_window_part_window(self),
                              tokenplan_window_part_content(self), _("Export as PNML"), ".pnml",
                              export_to, NULL);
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
    gtk_window_close(tokenplan_window_part_window(self));
}

static void tokenplan_saver_update_actions(TokenplanWindowPart *part)
{
    tokenplan_window_part_enable(part, "save save-as export-pnml",
                                 tokenplan_window_part_document(part) != NULL);
}

static void tokenplan_saver_dispose(GObject *object)
{
    TokenplanSaver *self = TOKENPLAN_SAVER(object);
    g_clear_object(&self->incoming);
    G_OBJECT_CLASS(tokenplan_saver_parent_class)->dispose(object);
}

static void tokenplan_saver_class_init(TokenplanSaverClass *class)
{
    static const GActionEntry actions[] = {
        {"save", on_save},
        {"save-as", on_save_as},
        {"export-pnml", on_export_pnml},
        {"close", on_close},
    };
    TokenplanWindowPartClass *part_class = TOKENPLAN_WINDOW_PART_CLASS(class);
    part_class->actions = actions;
    part_class->n_actions = G_N_ELEMENTS(actions);
    part_class->update_actions = tokenplan_saver_update_actions;
    G_OBJECT_CLASS(class)->dispose = tokenplan_saver_dispose;
    tokenplan_window_part_add_signal(class, "saved", G_TYPE_NONE);
    tokenplan_window_part_add_signal(class, "replace", TOKENPLAN_TYPE_DOCUMENT);
}

static void tokenplan_saver_init(TokenplanSaver *self)
{
}
