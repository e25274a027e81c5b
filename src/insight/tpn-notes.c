#include "tpn-notes.h"

#include <glib/gi18n.h>

/* Further keys share one last column. */
#define MAX_NOTE_COLUMNS 30

static gboolean is_about(const char *key, TpnNoteTopic topic)
{
    static const char *const keys[][10] = {
        [TPN_NOTE_ITEM] = {"item"},
        [TPN_NOTE_QUANTITY] = {"quantity"},
        [TPN_NOTE_CUSTOMER] = {"customer", "customer name", "client", "kunde", "kundenname", "顧客",
                               "顧客名", "得意先", "得意先名"},
        [TPN_NOTE_FAMILY] = {"family", "familie", "ファミリー"},
    };
    for (const char *const *known = keys[topic]; *known != NULL; known++)
        if (g_ascii_strcasecmp(key, *known) == 0)
            return TRUE;
    return FALSE;
}

/* The keys that an import makes up are translated. Any other is the user's own word. */
static const char *title_of(const char *key)
{
    return g_str_equal(key, "item")       ? C_("note", "Item")
           : g_str_equal(key, "quantity") ? C_("note", "Quantity")
           : g_str_equal(key, "family")   ? C_("note", "Family")
                                          : key;
}

static const GArray *notes_of(const TpnPlan *plan, TpnNoted noted, gboolean of_task)
{
    if (!of_task)
        return tpn_plan_job(plan, noted.job)->entity->notes;
    return noted.task != TPN_NONE
               ? tpn_net_transition(plan->net, tpn_plan_task(plan, noted.task)->transition)->notes
               : NULL;
}

const char *tpn_plan_find_note(const TpnPlan *plan, TpnNoted noted, TpnNoteTopic topic)
{
    g_return_val_if_fail(topic < TPN_NOTE_OTHER, NULL);
    for (int of_task = TRUE; of_task >= FALSE; of_task--)
        TPN_EACH_IN (TpnNote, note, notes_of(plan, noted, of_task))
            if (*note->text != '\0' && is_about(note->key, topic))
                return note->text;
    return NULL;
}

char *tpn_plan_notes(const TpnPlan *plan, guint job, guint task, const char *separator)
{
    GString *text = g_string_new(NULL);
    for (int of_task = FALSE; of_task <= TRUE; of_task++)
        TPN_EACH_IN (TpnNote, note, notes_of(plan, (TpnNoted){job, task}, of_task))
            g_string_append_printf(text, "%s%s: %s", text->len > 0 ? separator : "",
                                   title_of(note->key), note->text);
    return g_string_free(text, FALSE);
}

static void add_keys(GPtrArray *keys, const GArray *notes)
{
    TPN_EACH_IN (TpnNote, note, notes)
        if (keys->len < MAX_NOTE_COLUMNS &&
            !g_ptr_array_find_with_equal_func(keys, note->key, g_str_equal, NULL))
            g_ptr_array_add(keys, note->key);
}

/* Of the key at that index, or past the last of all the keys that have no column. */
static void gather(GString *text, const GArray *notes, GPtrArray *keys, guint index)
{
    TPN_EACH_IN (TpnNote, note, notes) {
        const char *separator = text->len > 0 ? "; " : "";
        if (index < keys->len && g_str_equal(note->key, keys->pdata[index]) &&
            !g_str_equal(note->text, text->str))
            g_string_append_printf(text, "%s%s", separator, note->text);
        if (index == keys->len &&
            !g_ptr_array_find_with_equal_func(keys, note->key, g_str_equal, NULL))
            g_string_append_printf(text, "%s%s: %s", separator, title_of(note->key), note->text);
    }
}

/* A whole quantity can be sorted and summed. Other digits may be a code, and stay text. */
static TpnDatum datum_of(const char *key, const char *text)
{
    guint64 count = 0;
    if (is_about(key, TPN_NOTE_QUANTITY) && *text != '0' &&
        g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT32, &count, NULL))
        return (TpnDatum){TPN_DATUM_COUNT, (double)count};
    return tpn_text_datum(text);
}

static char *free_title(const TpnListing *listing, const char *title)
{
    return g_ptr_array_find_with_equal_func(listing->columns, title, g_str_equal, NULL)
               /* Translators: the title of a column of notes, if another column has it already */
               ? g_strdup_printf(_("%s (note)"), title)
               : g_strdup(title);
}

void tpn_listing_add_notes(TpnListing *listing, guint position, const TpnPlan *plan,
                           const GArray *rows)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    for (int of_task = FALSE; of_task <= TRUE; of_task++)
        TPN_EACH_IN (TpnNoted, row, rows)
            add_keys(keys, notes_of(plan, *row, of_task));
    g_autofree TpnDatum *fields = g_new0(TpnDatum, rows->len + 1);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint k = 0; k < keys->len + (keys->len == MAX_NOTE_COLUMNS); k++) {
        const char *key = k < keys->len ? keys->pdata[k] : _("Notes");
        for (guint r = 0; r < rows->len; r++) {
            g_string_truncate(text, 0);
            for (int of_task = FALSE; of_task <= TRUE; of_task++)
                gather(text, notes_of(plan, g_array_index(rows, TpnNoted, r), of_task), keys, k);
            fields[r] = datum_of(key, g_string_chunk_insert_const(listing->texts, text->str));
        }
        g_autofree char *title = free_title(listing, title_of(key));
        tpn_listing_insert_column(listing, position + k, title, fields);
    }
}
