/* Owns the many flat arrays of one search, so that they are freed together. */
#pragma once

#include <glib.h>
#include <string.h>

typedef GPtrArray TpnArena;

/* A new zeroed struct with a member `arena`, which owns it and the arrays added to it. */
#define tpn_arena_new_owner(Type)                                                                  \
    ((Type *)tpn_arena_start(sizeof(Type), G_STRUCT_OFFSET(Type, arena)))

/* Zeroed, with one element to spare so that it is never NULL and can end in a sentinel. */
#define tpn_arena_array(arena, Type, count)                                                        \
    ((Type *)tpn_arena_keep(arena, g_malloc0_n((gsize)(count) + 1, sizeof(Type))))

#define tpn_copy_items(to, from, count) memcpy(to, from, (gsize)(count) * sizeof *(to))
#define tpn_zero_items(to, count) memset(to, 0, (gsize)(count) * sizeof *(to))

static inline gpointer tpn_arena_keep(TpnArena *arena, gpointer memory)
{
    g_ptr_array_add(arena, memory);
    return memory;
}

static inline gpointer tpn_arena_start(gsize size, glong offset)
{
    TpnArena *arena = g_ptr_array_new_with_free_func(g_free);
    gpointer owner = tpn_arena_keep(arena, g_malloc0(size));
    G_STRUCT_MEMBER(TpnArena *, owner, offset) = arena;
    return owner;
}

/* An array of indices that are all TPN_NONE. */
static inline guint *tpn_arena_nones(TpnArena *arena, gsize count)
{
    return memset(tpn_arena_array(arena, guint, count), 0xff, (count + 1) * sizeof(guint));
}

/* Frees the array's header and keeps its items. */
static inline gpointer tpn_arena_adopt(TpnArena *arena, GArray *array)
{
    g_array_set_size(array, array->len + 1);
    return tpn_arena_keep(arena, g_array_free(array, FALSE));
}

static inline void tpn_arena_free(TpnArena *arena)
{
    g_ptr_array_unref(arena);
}
