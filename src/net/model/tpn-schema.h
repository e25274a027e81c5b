/* One table of the members of each kind of record. Making, copying, freeing, comparing and hashing
 * a record all follow it, so a new member needs one row and cannot be forgotten by any of them. */
#pragma once

#include "tpn-elements.h"

typedef enum {
    TPN_MEMBER_TEXT,   /* char *, or NULL */
    TPN_MEMBER_WHOLE,  /* gint64 */
    TPN_MEMBER_REAL,   /* double */
    TPN_MEMBER_FLAG,   /* gboolean */
    TPN_MEMBER_CHOICE, /* an enum */
    TPN_MEMBER_INDEX,  /* guint: another element of the net. Comparing leaves it to the caller */
    TPN_MEMBER_LIST,   /* GArray * of the records that `items` describes, or NULL */
} TpnMemberType;

typedef struct TpnSchema TpnSchema;

typedef struct {
    const char *key; /* in a net file; NULL if the file spells it in a way of its own */
    TpnMemberType type;
    gsize offset;
    gboolean has_meaning; /* whether a plan can depend on it */
    guint version;        /* the format that brought its key; 0 for the first */
    gint64 fallback;      /* the value of a number, flag, choice or index that nothing has set */
    gint64 least;         /* of a whole number */
    const TpnSchema *items;
    const char *const *choices; /* as a file spells them, by value and ending in NULL */
    gboolean is_required;       /* in a file */
    gboolean is_stated;         /* a file may leave it out, but it is always written */
} TpnMember;

struct TpnSchema {
    gsize size;
    const TpnMember *members;
    guint n_members;
    GDestroyNotify clear;
};

extern const TpnSchema tpn_point_schema, tpn_note_schema, tpn_shift_schema, tpn_exception_schema,
    tpn_fixed_schema, tpn_calendar_schema, tpn_entity_schema, tpn_place_schema,
    tpn_transition_schema, tpn_arc_schema;
/* A TpnNet's own members and its calendars: all but its elements and schedules. */
extern const TpnSchema tpn_settings_schema;

#define TPN_MEMBER_OF(Type, record, member) G_STRUCT_MEMBER(Type, record, (member)->offset)

/* Sets each member to its default. */
void tpn_record_init(const TpnSchema *schema, gpointer record);
void tpn_record_clear(const TpnSchema *schema, gpointer record);
/* Makes a shallow copy deep. */
void tpn_record_own(const TpnSchema *schema, gpointer record);
/* Replaces each member of `to`, which must be another record than `from`. */
void tpn_record_assign(const TpnSchema *schema, gpointer to, gconstpointer from);
/* The same for an entity or node, which keeps its id and so its entry in the net's index. */
void tpn_record_assign_but_id(const TpnSchema *schema, gpointer to, gconstpointer from);
/* Replaces only the members that came with that version of the format, or later. */
void tpn_record_assign_since(const TpnSchema *schema, gpointer to, gconstpointer from,
                             guint version);
gboolean tpn_record_equal(const TpnSchema *schema, gconstpointer a, gconstpointer b);
/* Mixes in the members that a plan can depend on. */
guint64 tpn_record_hash_meaning(const TpnSchema *schema, gconstpointer record, guint64 hash);

/* A list that clears its records. */
GArray *tpn_list_new(const TpnSchema *schema);
/* Appends a record with default members, making the list if it is NULL. The pointer holds until the
 * list changes. */
gpointer tpn_list_add(const TpnSchema *schema, GArray **list);
gpointer tpn_list_add_copy(const TpnSchema *schema, GArray **list, gconstpointer record);
/* NULL for an empty list. */
GArray *tpn_list_copy(const TpnSchema *schema, const GArray *list);
gboolean tpn_list_equal(const TpnSchema *schema, const GArray *a, const GArray *b);

/* A list that becomes empty is NULL again. */
static inline void tpn_list_remove(GArray **list, guint index)
{
    if (g_array_remove_index(*list, index)->len == 0)
        g_clear_pointer(list, g_array_unref);
}

static inline gpointer tpn_element_at(const GArray *list, guint index)
{
    return list->data + (gsize)index * g_array_get_element_size((GArray *)list);
}
