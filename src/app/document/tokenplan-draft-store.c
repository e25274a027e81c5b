#include "tokenplan-draft-store.h"

#include "tpn-net-file.h"
#include "tpn-save.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define NET_NAME "draft" TPN_NET_FILE_SUFFIX
#define NOTE_NAME "origin.ini"

struct TokenplanDraftStore {
    char *folder;
    int lock; /* the open folder, or -1 */
    GMutex writing;
};

static char *all_drafts(void)
{
    return g_build_filename(g_get_user_state_dir(), "tokenplan", "drafts", NULL);
}

static TokenplanDraftStore *new_named(const char *name)
{
    g_autofree char *drafts = all_drafts();
    TokenplanDraftStore *self = g_new(TokenplanDraftStore, 1);
    *self = (TokenplanDraftStore){g_build_filename(drafts, name, NULL), -1};
    g_mutex_init(&self->writing);
    return self;
}

TokenplanDraftStore *tokenplan_draft_store_new(void)
{
    g_autofree char *name = g_uuid_string_random();
    return new_named(name);
}

static void unlock(TokenplanDraftStore *self)
{
    if (self->lock >= 0)
        close(self->lock);
    self->lock = -1;
}

void tokenplan_draft_store_free(TokenplanDraftStore *self)
{
    unlock(self);
    g_mutex_clear(&self->writing);
    g_free(self->folder);
    g_free(self);
}

/* The system lets go of the lock however the process ends. Where a file system has no locks, it is
 * better to offer a draft that is in use than to hide one. */
static gboolean lock(TokenplanDraftStore *self)
{
    self->lock = g_open(self->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    return self->lock >= 0 && (flock(self->lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK);
}

gint64 tokenplan_draft_store_time(TokenplanDraftStore *self)
{
    g_autofree char *path = g_build_filename(self->folder, NET_NAME, NULL);
    GStatBuf status;
    return g_stat(path, &status) == 0 ? status.st_mtime : 0;
}

TokenplanDraftStore *tokenplan_draft_store_claim(void)
{
    g_autofree char *drafts = all_drafts();
    g_autoptr(GDir) listing = g_dir_open(drafts, 0, NULL);
    TokenplanDraftStore *newest = NULL;
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        TokenplanDraftStore *other = new_named(name);
        if (g_uuid_string_is_valid(name) &&
            tokenplan_draft_store_time(other) >
                (newest != NULL ? tokenplan_draft_store_time(newest) : 0) &&
            lock(other)) {
            g_clear_pointer(&newest, tokenplan_draft_store_free);
            newest = other;
        } else {
            tokenplan_draft_store_free(other);
        }
    }
    return newest;
}

GFile *tokenplan_draft_store_net_file(TokenplanDraftStore *self)
{
    return g_file_new_build_filename(self->folder, NET_NAME, NULL);
}

GKeyFile *tokenplan_draft_store_read_note(TokenplanDraftStore *self)
{
    g_autofree char *path = g_build_filename(self->folder, NOTE_NAME, NULL);
    GKeyFile *note = g_key_file_new();
    g_key_file_load_from_file(note, path, G_KEY_FILE_NONE, NULL);
    return note;
}

gboolean tokenplan_draft_store_write(TokenplanDraftStore *self, const TpnNet *net, GKeyFile *note,
                                     GCancellable *cancellable, GError **error)
{
    g_autofree char *net_path = g_build_filename(self->folder, NET_NAME, NULL);
    g_autofree char *note_path = g_build_filename(self->folder, NOTE_NAME, NULL);
    g_autoptr(GString) text = tpn_net_file_write(net);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->writing);
    (void)locker;
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return FALSE;
    /* If the folder cannot be made, writing into it says why. */
    if (g_mkdir_with_parents(self->folder, 0700) == 0 && self->lock < 0)
        lock(self);
    return g_key_file_save_to_file(note, note_path, error) &&
           tpn_save_net_text(net_path, text, error);
}

void tokenplan_draft_store_erase(TokenplanDraftStore *self)
{
    g_mutex_lock(&self->writing);
    /* A crash may have left half of a temporary file too. */
    g_autoptr(GDir) listing = g_dir_open(self->folder, 0, NULL);
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(self->folder, name, NULL);
        (void)g_unlink(path);
    }
    (void)g_rmdir(self->folder);
    unlock(self);
    g_mutex_unlock(&self->writing);
}
