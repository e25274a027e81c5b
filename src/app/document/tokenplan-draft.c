#include "tokenplan-draft.h"

#include "tokenplan-document-files.h"
#include "tokenplan-draft-store.h"

#include <glib/gi18n.h>

/* A recovered document carries its draft under this key until a window shows it. */
#define RESTORED_KEY "tokenplan-draft"
#define GROUP "Draft"
#define LEAST_DELAY_MS 1000
/* The window stands still while the net is copied, so a large one is copied less often. */
#define DELAY_PER_COPY_TIME 50

struct _TokenplanDraft {
    GObject parent_instance;
    TokenplanDraftStore *store;
    TokenplanDocument *document;
    GCancellable *writing; /* NULL unless a write is under way */
    guint timer;
    guint delay_ms;
    gboolean is_stored;
    guint64 stored_change;
    gboolean has_complained;
};

G_DEFINE_FINAL_TYPE(TokenplanDraft, tokenplan_draft, G_TYPE_OBJECT)

typedef struct {
    TpnNet *net;
    GKeyFile *note;
} Snapshot;

static TokenplanDraft *new_with_store(TokenplanDraftStore *store)
{
    TokenplanDraft *self = g_object_new(TOKENPLAN_TYPE_DRAFT, NULL);
    self->store = store;
    return self;
}

TokenplanDraft *tokenplan_draft_claim(void)
{
    TokenplanDraftStore *store = tokenplan_draft_store_claim();
    return store != NULL ? new_with_store(store) : NULL;
}

static void note_file(GKeyFile *note, const char *key, GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    g_key_file_set_string(note, GROUP, key, uri);
}

static GFile *noted_file(GKeyFile *note, const char *key)
{
    g_autofree char *uri = g_key_file_get_string(note, GROUP, key, NULL);
    return uri != NULL ? g_file_new_for_uri(uri) : NULL;
}

static GKeyFile *note_origin(TokenplanDocument *document)
{
    const TokenplanContent *content = tokenplan_document_content(document);
    GKeyFile *note = g_key_file_new();
    g_key_file_set_string(note, GROUP, "Name", content->net->name);
    note_file(note, "Source", content->input->file);
    g_key_file_set_boolean(note, GROUP, "Imported", content->is_imported);
    if (content->file != NULL)
        note_file(note, "File", content->file);
    if (tokenplan_document_get_stamp(document) != NULL)
        g_key_file_set_string(note, GROUP, "Stamp", tokenplan_document_get_stamp(document));
    return note;
}

void tokenplan_draft_restore(TokenplanDraft *self, TokenplanDocument *document)
{
    g_autoptr(GKeyFile) note = tokenplan_draft_store_read_note(self->store);
    g_autoptr(GFile) source = noted_file(note, "Source");
    g_autoptr(GFile) file = noted_file(note, "File");
    g_autofree char *stamp = g_key_file_get_string(note, GROUP, "Stamp", NULL);
    g_autoptr(TokenplanInput) unknown = tokenplan_input_new_for_text(_("Recovered Net"), "");
    tokenplan_document_set_origin(document, source != NULL ? source : unknown->file,
                                  g_key_file_get_boolean(note, GROUP, "Imported", NULL), file,
                                  stamp);
    g_object_set_data_full(G_OBJECT(document), RESTORED_KEY, g_object_ref(self), g_object_unref);
}

gboolean tokenplan_draft_is_of(TokenplanDraft *self, GFile *file)
{
    g_autoptr(GKeyFile) note = tokenplan_draft_store_read_note(self->store);
    g_autoptr(GFile) origin =
        noted_file(note, g_key_file_has_key(note, GROUP, "File", NULL) ? "File" : "Source");
    return origin != NULL && g_file_equal(origin, file);
}

char *tokenplan_draft_describe(TokenplanDraft *self)
{
    g_autoptr(GKeyFile) note = tokenplan_draft_store_read_note(self->store);
    g_autofree char *name = g_key_file_get_string(note, GROUP, "Name", NULL);
    g_autoptr(GDateTime) time =
        g_date_time_new_from_unix_local(tokenplan_draft_store_time(self->store));
    /* Translators: a date and time, as in "1 Mar 2027, 14:05". */
    g_autofree char *when =
        time != NULL ? g_date_time_format(time, _("%-d %b %Y, %H:%M")) : g_strdup("?");
    return g_strdup_printf(_("Tokenplan ended before “%s” was saved. A draft from %s was kept."),
                           name != NULL ? name : _("Recovered Net"), when);
}

GFile *tokenplan_draft_get_file(TokenplanDraft *self)
{
    return tokenplan_draft_store_net_file(self->store);
}

static void write_in_thread(GTask *task, gpointer draft, gpointer data, GCancellable *cancellable)
{
    g_autofree Snapshot *snapshot = data;
    g_autoptr(TpnNet) net = snapshot->net;
    g_autoptr(GKeyFile) note = snapshot->note;
    GError *error = NULL;
    if (tokenplan_draft_store_write(TOKENPLAN_DRAFT(draft)->store, net, note, cancellable, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void follow_changes(TokenplanDraft *self);

static void on_written(GObject *draft, GAsyncResult *result, gpointer data)
{
    TokenplanDraft *self = TOKENPLAN_DRAFT(draft);
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    g_clear_object(&self->writing);
    if (error != NULL && !self->has_complained)
        tokenplan_document_notice(self->document, _("No draft can be kept, so save often. %s"),
                                  error->message);
    self->has_complained = error != NULL;
    follow_changes(self);
}

static void on_timer(gpointer data)
{
    TokenplanDraft *self = data;
    const TokenplanContent *content = tokenplan_document_content(self->document);
    gint64 start = g_get_monotonic_time();
    Snapshot *snapshot = g_new(Snapshot, 1);
    *snapshot = (Snapshot){tpn_net_copy(content->net), note_origin(self->document)};
    self->delay_ms = (guint)((g_get_monotonic_time() - start) * DELAY_PER_COPY_TIME / 1000);
    self->timer = 0;
    self->is_stored = TRUE;
    self->stored_change = content->change_count;
    self->writing = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(self, self->writing, on_written, NULL);
    g_task_set_task_data(task, snapshot, NULL);
    g_task_run_in_thread(task, write_in_thread);
}

static void erase(TokenplanDraft *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_cancellable_cancel(self->writing);
    g_clear_object(&self->writing);
    tokenplan_draft_store_erase(self->store);
    self->is_stored = FALSE;
}

/* The timer is not put off by further edits, so that steady work is kept too. */
static void follow_changes(TokenplanDraft *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    if (!content->is_modified)
        erase(self);
    else if (self->timer == 0 && self->writing == NULL &&
             (!self->is_stored || self->stored_change != content->change_count))
        self->timer = g_timeout_add_once(MAX(self->delay_ms, LEAST_DELAY_MS), on_timer, self);
}

TokenplanDraft *tokenplan_draft_begin(TokenplanDocument *document)
{
    TokenplanDraft *self = g_object_steal_data(G_OBJECT(document), RESTORED_KEY);
    if (self == NULL)
        self = new_with_store(tokenplan_draft_store_new());
    self->document = g_object_ref(document);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(follow_changes), self);
    follow_changes(self);
    return self;
}

void tokenplan_draft_end(TokenplanDraft *self)
{
    erase(self);
    if (self->document != NULL)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    g_object_unref(self);
}

static void tokenplan_draft_finalize(GObject *object)
{
    TokenplanDraft *self = TOKENPLAN_DRAFT(object);
    g_assert(self->document == NULL);
    tokenplan_draft_store_free(self->store);
    G_OBJECT_CLASS(tokenplan_draft_parent_class)->finalize(object);
}

static void tokenplan_draft_class_init(TokenplanDraftClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_draft_finalize;
}

static void tokenplan_draft_init(TokenplanDraft *self)
{
}
