/* Disjoint sets of indices. Each set is known by its smallest member. */
#pragma once

#include <glib.h>

/* Free it with g_free(). */
static inline guint *tpn_groups_new(guint count)
{
    guint *groups = g_new0(guint, count + 1);
    for (guint i = 0; i < count; i++)
        groups[i] = i;
    return groups;
}

static inline guint tpn_groups_find(guint *groups, guint member)
{
    while (groups[member] != member) {
        groups[member] = groups[groups[member]];
        member = groups[member];
    }
    return member;
}

/* Returns whether they were apart. */
static inline gboolean tpn_groups_join(guint *groups, guint first, guint second)
{
    first = tpn_groups_find(groups, first);
    second = tpn_groups_find(groups, second);
    groups[MAX(first, second)] = MIN(first, second);
    return first != second;
}
