#include "tpn-machine-cells.h"

#include <glib/gi18n.h>

#define SIGNS "|/,;+&"

struct TpnMachineCells {
    const TpnSheet *sheet;
    TpnNet *net;
    GHashTable *choices;  /* a GArray of TpnOperation, by the cell's text */
    GHashTable *mentions; /* in how many different cells each folded name stands */
    GHashTable *spellings;
    GRegex *either;
    GRegex *both;
    GRegex *any;
    gint64 n_choices;
};

guint tpn_machine_named(TpnNet *net, const char *name)
{
    guint machine = tpn_net_find_place(net, name);
    return machine != TPN_NONE ? machine : tpn_shop_add_machine(net, name);
}

char *tpn_fold_name(const char *name)
{
    g_autofree char *normal =
        g_str_is_ascii(name) ? NULL : g_utf8_normalize(name, -1, G_NORMALIZE_ALL);
    char *folded = normal != NULL ? g_utf8_casefold(normal, -1) : g_ascii_strdown(name, -1);
    if (g_str_has_suffix(folded, "."))
        folded[strlen(folded) - 1] = '\0';
    /* Programs write the machine 1 as 1.0 in a column that has gaps. */
    gsize digits = strspn(folded, "0123456789");
    if (digits > 0 && g_str_equal(folded + digits, ".0"))
        folded[digits] = '\0';
    return folded;
}

const char *tpn_first_spelling(const TpnSheet *sheet, guint row, const char *name,
                               GHashTable *spellings)
{
    g_autofree char *key = tpn_fold_name(name);
    const char *first = g_hash_table_lookup(spellings, key);
    if (first == NULL)
        g_hash_table_insert(spellings, g_steal_pointer(&key), g_strdup(name));
    else if (!g_str_equal(first, name))
        tpn_source_warn(sheet->source, tpn_sheet_line(sheet, row), _("“%s” is read as “%s”"), name,
                        first);
    return first != NULL ? first : name;
}

static gboolean is_bracketed(const char *text)
{
    const char *end = strpbrk(text, "]})");
    return *text != '\0' && strchr("[{(", *text) != NULL && end != NULL && end[1] == '\0';
}

static gboolean could_be_list(const char *text)
{
    return (strpbrk(text, SIGNS) != NULL || is_bracketed(text) || strstr(text, " or ") != NULL ||
            strstr(text, " and ") != NULL) &&
           strlen(text) < TPN_MAX_LIST_BYTES && strstr(text, "E+0") == NULL;
}

/* Without its brackets and the quotes of a program's list; blanks separate if nothing else does. */
static char *unwrap(const char *text)
{
    if (!is_bracketed(text))
        return g_strdup(text);
    char *inner = g_strstrip(g_strdelimit(g_strndup(text + 1, strlen(text) - 2), "'\"", ' '));
    return strpbrk(text, SIGNS "'\"") == NULL ? g_strdelimit(inner, " ", '|') : inner;
}

static GStrv split_names(const TpnMachineCells *self, const char *text)
{
    g_autofree char *inner = unwrap(text);
    return g_regex_split(self->any, inner, 0);
}

static void mention(TpnMachineCells *self, const char *name)
{
    char *key = tpn_fold_name(name);
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(self->mentions, key));
    g_hash_table_insert(self->mentions, key, GUINT_TO_POINTER(count + 1));
}

static void free_choices(gpointer choices)
{
    for (guint c = 0; c < ((GArray *)choices)->len; c++)
        if (g_array_index((GArray *)choices, TpnOperation, c).helpers != NULL)
            g_array_unref((GArray *)g_array_index((GArray *)choices, TpnOperation, c).helpers);
    g_array_unref(choices);
}

TpnMachineCells *tpn_machine_cells_new(const TpnSheet *sheet, TpnNet *net)
{
    TpnMachineCells *self = g_new(TpnMachineCells, 1);
    *self = (TpnMachineCells){sheet,
                              net,
                              g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_choices),
                              g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                              g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                              g_regex_new(" *(?:[|/,;]| or ) *", 0, 0, NULL),
                              g_regex_new(" *(?:[+&]| and ) *", 0, 0, NULL),
                              g_regex_new(" *(?:[" SIGNS "]| or | and ) *", 0, 0, NULL)};
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guint n_names = 0;
    for (guint row = 0; row < sheet->rows->len && n_names < TPN_MAX_NODES; row++) {
        const char *text = tpn_sheet_text_of(sheet, row, TPN_COLUMN_RESOURCE);
        if (!g_hash_table_add(seen, tpn_fold_name(text)))
            continue;
        g_auto(GStrv) names =
            could_be_list(text) ? split_names(self, text) : g_strsplit(text, "\n", 1);
        for (char **name = names; *name != NULL; name++, n_names++)
            mention(self, *name);
    }
    return self;
}

void tpn_machine_cells_free(TpnMachineCells *cells)
{
    g_hash_table_unref(cells->choices);
    g_hash_table_unref(cells->mentions);
    g_hash_table_unref(cells->spellings);
    g_regex_unref(cells->either);
    g_regex_unref(cells->both);
    g_regex_unref(cells->any);
    g_free(cells);
}

/* "Cut & Sew" may be one machine. It is a list if its parts are numbered alike, as in "M1/M2", or
 * if all but one of them stand in other cells too. */
static gboolean is_list(const TpnMachineCells *self, const char *text)
{
    if (!could_be_list(text))
        return FALSE;
    g_auto(GStrv) names = split_names(self, text);
    gsize stem = *names != NULL ? strcspn(*names, "0123456789") : 0;
    gboolean are_alike = TRUE;
    guint n_unknown = 0;
    for (char **name = names; *name != NULL; name++) {
        if (**name == '\0')
            return FALSE;
        g_autofree char *key = tpn_fold_name(*name);
        n_unknown += GPOINTER_TO_UINT(g_hash_table_lookup(self->mentions, key)) < 2;
        are_alike &= strncmp(*name, *names, stem) == 0 && g_ascii_isdigit((*name)[stem]);
    }
    return *names != NULL &&
           (is_bracketed(text) || strchr(text, '|') != NULL || are_alike || n_unknown < 2);
}

static guint machine_of(TpnMachineCells *self, guint row, const char *name)
{
    return tpn_machine_named(self->net,
                             tpn_first_spelling(self->sheet, row, name, self->spellings));
}

static void read_list(TpnMachineCells *self, guint row, const char *text, GArray *choices)
{
    g_autofree char *inner = unwrap(text);
    g_auto(GStrv) teams = g_regex_split(self->either, inner, 0);
    gboolean has_helpers = FALSE;
    for (char **team = teams; *team != NULL; team++) {
        g_auto(GStrv) names = g_regex_split(self->both, *team, 0);
        TpnOperation choice = {machine_of(self, row, *names != NULL ? *names : text)};
        GArray *helpers =
            g_strv_length(names) > 1 ? g_array_new(FALSE, FALSE, sizeof(guint)) : NULL;
        for (guint n = 1; helpers != NULL && names[n] != NULL; n++)
            g_array_append_vals(helpers, &(guint){machine_of(self, row, names[n])}, 1);
        choice.helpers = helpers;
        has_helpers |= helpers != NULL;
        g_array_append_val(choices, choice);
    }
    if (has_helpers || choices->len > 1)
        tpn_source_warn(self->sheet->source, tpn_sheet_line(self->sheet, row),
                        choices->len > 1 ? _("“%s” is read as a choice of machines")
                                         : _("“%s” is read as machines that are needed together"),
                        text);
}

const GArray *tpn_machine_cells_read(TpnMachineCells *cells, guint row, GError **error)
{
    const char *text = tpn_sheet_text_of(cells->sheet, row, TPN_COLUMN_RESOURCE);
    GArray *choices = g_hash_table_lookup(cells->choices, text);
    if (choices != NULL)
        return choices;
    choices = g_array_new(FALSE, FALSE, sizeof(TpnOperation));
    g_hash_table_insert(cells->choices, (gpointer)text, choices);
    if (is_list(cells, text))
        read_list(cells, row, text, choices);
    else
        g_array_append_vals(choices, &(TpnOperation){machine_of(cells, row, text)}, 1);
    cells->n_choices += choices->len;
    g_autoptr(GError) cause = NULL;
    if (tpn_shop_check_size(0, cells->net->places->len, cells->n_choices, &cause))
        return choices;
    tpn_source_fail(cells->sheet->source, error, TPN_ERROR_LIMIT, 0, "%s", cause->message);
    return NULL;
}
