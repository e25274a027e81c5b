/* What tpn-schema.h does with its tables. Lists nest no deeper than the tables do, so the recursion
 * is bounded. */
#include "tpn-schema.h"

#include "tpn-hash.h"

#include <string.h>

// NOLINTBEGIN(misc-no-recursion)

#define EACH_MEMBER(member, schema)                                                                \
    for (const TpnMember *member = (schema)->members;                                              \
         member < (schema)->members + (schema)->n_members; member++)

static gsize member_size(const TpnMember *member)
{
    switch (member->type) {
    case TPN_MEMBER_TEXT:
    case TPN_MEMBER_LIST:
        return sizeof(gpointer);
    case TPN_MEMBER_WHOLE:
    case TPN_MEMBER_REAL:
        return sizeof(gint64);
    default:
        return sizeof(int);
    }
}

void tpn_record_init(const TpnSchema *schema, gpointer record)
{
    EACH_MEMBER (member, schema) {
        if (member->type == TPN_MEMBER_TEXT || member->type == TPN_MEMBER_LIST)
            TPN_MEMBER_OF(gpointer, record, member) = NULL;
        else if (member->type == TPN_MEMBER_WHOLE)
            TPN_MEMBER_OF(gint64, record, member) = member->fallback;
        else if (member->type == TPN_MEMBER_REAL)
            TPN_MEMBER_OF(double, record, member) = (double)member->fallback;
        else
            TPN_MEMBER_OF(guint, record, member) = (guint)member->fallback;
    }
}

void tpn_record_clear(const TpnSchema *schema, gpointer record)
{
    EACH_MEMBER (member, schema) {
        if (member->type == TPN_MEMBER_TEXT)
            g_clear_pointer(&TPN_MEMBER_OF(char *, record, member), g_free);
        else if (member->type == TPN_MEMBER_LIST)
            g_clear_pointer(&TPN_MEMBER_OF(GArray *, record, member), g_array_unref);
    }
}

void tpn_record_own(const TpnSchema *schema, gpointer record)
{
    EACH_MEMBER (member, schema) {
        if (member->type != TPN_MEMBER_TEXT && member->type != TPN_MEMBER_LIST)
            continue;
        gpointer *value = &TPN_MEMBER_OF(gpointer, record, member);
        if (*value != NULL && member->type == TPN_MEMBER_TEXT)
            *value = g_strdup(*value);
        else if (*value != NULL)
            *value = tpn_list_copy(member->items, *value);
    }
}

void tpn_record_assign(const TpnSchema *schema, gpointer to, gconstpointer from)
{
    tpn_record_clear(schema, to);
    EACH_MEMBER (member, schema)
        memcpy(&TPN_MEMBER_OF(char, to, member), &TPN_MEMBER_OF(char, from, member),
               member_size(member));
    tpn_record_own(schema, to);
}

void tpn_record_assign_but_id(const TpnSchema *schema, gpointer to, gconstpointer from)
{
    char **id = &TPN_MEMBER_OF(char *, to, &schema->members[0]);
    char *own = g_steal_pointer(id);
    tpn_record_assign(schema, to, from);
    g_free(*id);
    *id = own;
}

void tpn_record_assign_since(const TpnSchema *schema, gpointer to, gconstpointer from,
                             guint version)
{
    EACH_MEMBER (member, schema)
        if (member->version >= version)
            tpn_record_assign(&(TpnSchema){schema->size, member, 1}, to, from);
}

static inline gboolean member_equal(const TpnMember *member, gconstpointer a, gconstpointer b)
{
    switch (member->type) {
    case TPN_MEMBER_TEXT: {
        const char *first = TPN_MEMBER_OF(char *, a, member);
        const char *second = TPN_MEMBER_OF(char *, b, member);
        return first == second || g_strcmp0(first, second) == 0;
    }
    case TPN_MEMBER_WHOLE:
        return TPN_MEMBER_OF(gint64, a, member) == TPN_MEMBER_OF(gint64, b, member);
    case TPN_MEMBER_REAL:
        return TPN_MEMBER_OF(double, a, member) == TPN_MEMBER_OF(double, b, member);
    case TPN_MEMBER_LIST:
        return tpn_list_equal(member->items, TPN_MEMBER_OF(GArray *, a, member),
                              TPN_MEMBER_OF(GArray *, b, member));
    case TPN_MEMBER_INDEX:
        return TRUE;
    default:
        return TPN_MEMBER_OF(int, a, member) == TPN_MEMBER_OF(int, b, member);
    }
}

gboolean tpn_record_equal(const TpnSchema *schema, gconstpointer a, gconstpointer b)
{
    EACH_MEMBER (member, schema)
        if (!member_equal(member, a, b))
            return FALSE;
    return TRUE;
}

static guint64 hash_member(const TpnMember *member, gconstpointer record, guint64 hash)
{
    if (member->type == TPN_MEMBER_TEXT)
        return tpn_hash_text(hash, TPN_MEMBER_OF(char *, record, member));
    if (member->type == TPN_MEMBER_WHOLE)
        return tpn_hash_number(hash, TPN_MEMBER_OF(gint64, record, member));
    if (member->type != TPN_MEMBER_LIST)
        return tpn_hash_number(hash, TPN_MEMBER_OF(int, record, member));
    const GArray *list = TPN_MEMBER_OF(GArray *, record, member);
    for (guint i = 0; i < tpn_list_length(list); i++)
        hash = tpn_record_hash_meaning(member->items, tpn_element_at(list, i), hash);
    return tpn_hash_number(hash, tpn_list_length(list));
}

guint64 tpn_record_hash_meaning(const TpnSchema *schema, gconstpointer record, guint64 hash)
{
    EACH_MEMBER (member, schema)
        if (member->has_meaning)
            hash = hash_member(member, record, hash);
    return hash;
}

GArray *tpn_list_new(const TpnSchema *schema)
{
    GArray *list = g_array_new(FALSE, TRUE, schema->size);
    g_array_set_clear_func(list, schema->clear);
    return list;
}

static gpointer grow(const TpnSchema *schema, GArray **list)
{
    if (*list == NULL)
        *list = tpn_list_new(schema);
    g_array_set_size(*list, (*list)->len + 1);
    return tpn_element_at(*list, (*list)->len - 1);
}

gpointer tpn_list_add(const TpnSchema *schema, GArray **list)
{
    gpointer record = grow(schema, list);
    tpn_record_init(schema, record);
    return record;
}

gpointer tpn_list_add_copy(const TpnSchema *schema, GArray **list, gconstpointer record)
{
    /* The record may lie in the list, which can move as it grows. */
    g_autofree gpointer shallow = g_memdup2(record, schema->size);
    gpointer copy = memcpy(grow(schema, list), shallow, schema->size);
    tpn_record_own(schema, copy);
    return copy;
}

GArray *tpn_list_copy(const TpnSchema *schema, const GArray *list)
{
    if (tpn_list_length(list) == 0)
        return NULL;
    GArray *copy = g_array_append_vals(tpn_list_new(schema), list->data, list->len);
    for (guint i = 0; i < copy->len; i++)
        tpn_record_own(schema, tpn_element_at(copy, i));
    return copy;
}

gboolean tpn_list_equal(const TpnSchema *schema, const GArray *a, const GArray *b)
{
    if (tpn_list_length(a) != tpn_list_length(b))
        return FALSE;
    for (guint i = 0; i < tpn_list_length(a); i++)
        if (!tpn_record_equal(schema, tpn_element_at(a, i), tpn_element_at(b, i)))
            return FALSE;
    return TRUE;
}

// NOLINTEND(misc-no-recursion)
