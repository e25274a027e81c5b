/* The notes of an entity or a transition, as rows of text. */
#include "tpn-row-types.h"

#include <glib/gi18n.h>

enum {
    KEY,
    TEXT
};

static char *get(const TpnRow *row, guint column)
{
    const TpnNote *note = row->record;
    return g_strdup(column == KEY ? note->key : note->text);
}

static gboolean is_taken(const TpnRow *row, const char *key)
{
    TPN_EACH_IN (TpnNote, note, row->list)
        if (note != row->record && g_str_equal(note->key, key))
            return TRUE;
    return FALSE;
}

static gboolean set(const TpnRow *row, guint column, const char *text, GError **error)
{
    TpnNote *note = row->record;
    if (column == KEY && *text == '\0')
        return tpn_refuse(error, _("Enter a name"));
    if (column == KEY && is_taken(row, text))
        return tpn_refuse(error, _("Another note has this name"));
    char **own = column == KEY ? &note->key : &note->text;
    g_free(*own);
    *own = g_strdup(text);
    return TRUE;
}

static void fill(const TpnRow *row)
{
    TpnNote *note = row->record;
    note->text = g_strdup("");
    for (guint number = row->list->len; note->key == NULL || is_taken(row, note->key); number++) {
        g_free(note->key);
        note->key = g_strdup_printf(_("Note %u"), number);
    }
}

const TpnRowType tpn_note_rows = {
    {N_("Notes"),
     N_("Add Note"),
     N_("Edit Note"),
     N_("Remove Note"),
     2,
     {{N_("Name"), 10}, {N_("Text"), 20}}},
    &tpn_note_schema,
    get,
    set,
    fill,
};
