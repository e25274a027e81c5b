#include "tpn-record-file.h"

#include <glib/gi18n.h>

typedef struct {
    const TpnSchema *schema;
    TpnJsonKind own;     /* the keys that the schema does not name */
    const char *new_own; /* one more, from version 2 on */

    TpnJsonKind first;
    TpnJsonKind second;
    const char *new_keys[TPN_JSON_MAX_KEYS];
} Keys;

static Keys all_keys[] = {
    {&tpn_arc_schema, {N_("arc"), {"from", "to", "duplicate"}}},
    {&tpn_transition_schema, {N_("transition"), {"entity", "x", "y"}}},
    {&tpn_place_schema, {N_("place"), {"x", "y", "floor"}}},
    {&tpn_entity_schema, {N_("entity")}},
    {&tpn_fixed_schema, {N_("fixed firing"), {"transition"}}},
    {&tpn_exception_schema, {N_("exception")}},
    {&tpn_shift_schema, {N_("shift")}},
    {&tpn_calendar_schema, {N_("calendar")}},
    {&tpn_settings_schema,
     {N_("net"),
      {"format", "version", "time", "entities", "places", "transitions", "arcs", "schedules",
       "floor", "plant"}},
     "fixed"},
};

static guint add_key(const char **keys, const char *key)
{
    guint index = g_strv_length((char **)keys);
    g_assert(index + 1 < TPN_JSON_MAX_KEYS);
    keys[index] = key;
    return index;
}

/* Version 1 let these keys hold anything. What would not be written back as it is stays unknown. */
static gboolean is_readable_in_version_1(const char *key, TpnJsonSpan value)
{
    if (!g_str_equal(key, "notes"))
        return *value.begin == '"';
    if (*value.begin != '{')
        return FALSE;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (TpnJsonSpan name, text; tpn_json_next(&value, &name, &text);)
        if (*text.begin != '"' || !g_hash_table_add(seen, tpn_json_key(name)))
            return FALSE;
    return g_hash_table_size(seen) > 0;
}

static void gather(Keys *keys)
{
    keys->first = keys->second = keys->own;
    keys->first.is_readable = is_readable_in_version_1;
    for (guint m = 0; m < keys->schema->n_members; m++) {
        const TpnMember *member = &keys->schema->members[m];
        if (member->key == NULL)
            continue;
        add_key(keys->second.keys, member->key);
        add_key(member->version < 2 ? keys->first.keys : keys->new_keys, member->key);
        /* What changes no plan is read in every version. */
        if (member->version >= 2 && !member->has_meaning)
            keys->first.doubtful |= 1U << add_key(keys->first.keys, member->key);
    }
    if (keys->new_own != NULL) {
        add_key(keys->second.keys, keys->new_own);
        add_key(keys->new_keys, keys->new_own);
    }
}

static const Keys *keys_of(const TpnSchema *schema)
{
    static gsize is_gathered;
    if (g_once_init_enter(&is_gathered)) {
        for (gsize k = 0; k < G_N_ELEMENTS(all_keys); k++)
            gather(&all_keys[k]);
        g_once_init_leave(&is_gathered, TRUE);
    }
    for (gsize k = 0; k < G_N_ELEMENTS(all_keys); k++)
        if (all_keys[k].schema == schema)
            return &all_keys[k];
    g_assert_not_reached();
}

const TpnJsonKind *tpn_record_kind(const TpnSchema *schema, guint version)
{
    return version < 2 ? &keys_of(schema)->first : &keys_of(schema)->second;
}

const char *const *tpn_record_new_keys(const TpnSchema *schema)
{
    return keys_of(schema)->new_keys;
}
