#include "tpn-occupancy.h"

#define CELL_SIZE 128.0
#define SEARCH_STEP 16.0
#define MAX_SEARCH_RINGS 12
#define PROBE_STEP 8.0
#define MAX_PROBES 250
/* Nodes that a file piles on one spot would otherwise make every look-up slow. */
#define MAX_BOXES_PER_CELL 64

typedef struct {
    TpnBox box;
    guint owner;
    guint next; /* in the same cell, plus one */
} Entry;

struct TpnOccupancy {
    GArray *entries;
    GHashTable *cells; /* the first entry of each, plus one */
    TpnBox extent;
};

TpnOccupancy *tpn_occupancy_new(void)
{
    TpnOccupancy *self = g_new(TpnOccupancy, 1);
    *self = (TpnOccupancy){g_array_new(FALSE, FALSE, sizeof(Entry)), g_hash_table_new(NULL, NULL),
                           TPN_BOX_EMPTY};
    return self;
}

void tpn_occupancy_free(TpnOccupancy *occupancy)
{
    g_array_unref(occupancy->entries);
    g_hash_table_unref(occupancy->cells);
    g_free(occupancy);
}

static gint64 cell_of(double coordinate)
{
    return (gint64)floor(coordinate / CELL_SIZE);
}

/* Cells may share a key, as their boxes are compared anyway. */
static gpointer key_of(gint64 column, gint64 row)
{
    return GUINT_TO_POINTER((guint)column * 2654435761U + (guint)row);
}

void tpn_occupancy_add(TpnOccupancy *occupancy, TpnBox box, guint owner)
{
    occupancy->extent = tpn_box_union(occupancy->extent, box);
    for (gint64 row = cell_of(box.top); row <= cell_of(box.bottom); row++) {
        for (gint64 column = cell_of(box.left); column <= cell_of(box.right); column++) {
            gpointer key = key_of(column, row);
            Entry entry = {box, owner,
                           GPOINTER_TO_UINT(g_hash_table_lookup(occupancy->cells, key))};
            g_array_append_val(occupancy->entries, entry);
            g_hash_table_insert(occupancy->cells, key, GUINT_TO_POINTER(occupancy->entries->len));
        }
    }
}

static gboolean is_taken(const TpnOccupancy *self, TpnBox box, guint first_owner,
                         guint second_owner)
{
    for (gint64 row = cell_of(box.top); row <= cell_of(box.bottom); row++) {
        for (gint64 column = cell_of(box.left); column <= cell_of(box.right); column++) {
            guint link = GPOINTER_TO_UINT(g_hash_table_lookup(self->cells, key_of(column, row)));
            for (int seen = 0; link != 0 && seen < MAX_BOXES_PER_CELL; seen++) {
                const Entry *entry = &g_array_index(self->entries, Entry, link - 1);
                if (entry->owner != first_owner && entry->owner != second_owner &&
                    tpn_boxes_meet(entry->box, box))
                    return TRUE;
                link = entry->next;
            }
        }
    }
    return FALSE;
}

static gboolean search_ring(const TpnOccupancy *self, TpnBox shape, TpnPoint wanted, int ring,
                            TpnPoint *found)
{
    double nearest = INFINITY;
    for (int row = -ring; row <= ring; row++) {
        for (int column = -ring; column <= ring; column += ABS(row) == ring ? 1 : 2 * ring) {
            TpnPoint spot = {wanted.x + column * SEARCH_STEP, wanted.y + row * SEARCH_STEP};
            if (tpn_distance(spot, wanted) < nearest &&
                !is_taken(self, tpn_box_move(shape, spot), TPN_NONE, TPN_NONE)) {
                nearest = tpn_distance(spot, wanted);
                *found = spot;
            }
        }
    }
    return !isinf(nearest);
}

TpnPoint tpn_occupancy_settle(TpnOccupancy *occupancy, TpnBox shape, TpnPoint wanted, guint owner)
{
    TpnPoint spot = {wanted.x, occupancy->extent.top - shape.bottom};
    for (int ring = 0; ring <= MAX_SEARCH_RINGS; ring++)
        if (search_ring(occupancy, shape, wanted, ring, &spot))
            break;
    tpn_occupancy_add(occupancy, tpn_box_move(shape, spot), owner);
    return spot;
}

gboolean tpn_occupancy_blocks(const TpnOccupancy *occupancy, TpnPoint from, TpnPoint to,
                              guint first_owner, guint second_owner)
{
    double probes = ceil(tpn_distance(from, to) / PROBE_STEP);
    if (probes > MAX_PROBES)
        return TRUE;
    for (int probe = 1; probe < probes; probe++)
        if (is_taken(occupancy, tpn_box_around(tpn_point_mix(from, to, probe / probes), 1, 1),
                     first_owner, second_owner))
            return TRUE;
    return FALSE;
}
