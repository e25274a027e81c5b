/* A laid-out net as it is drawn, in both views at once. Subnets is derived from Whole net: each
 * entity keeps its arrangement, moves into a lane of its own, and gains its duplicates. The scene
 * borrows the net, and is a snapshot of it. */
#pragma once

#include "tpn-glyph.h"

/* All the arcs between one place and one transition. */
typedef struct {
    guint place; /* this and the next are glyphs; for a resource, it is the duplicate */
    guint transition;
    gint64 takes;
    gint64 gives;
    const GArray *bends; /* the file's, or NULL */
    gboolean bends_start_at_place;
    gboolean has_detour[2]; /* by view */
    TpnPoint detour[2][2];  /* by view: two corners, on the way from the place */
} TpnWire;

typedef struct {
    const TpnNet *net;
    GArray *glyphs;     /* see tpn_glyphs_new() */
    GArray *wires;      /* TpnWire, by transition */
    guint *first_wires; /* by transition, and one more */
    guint n_lanes;
    TpnBox (*lanes)[2];       /* by subnet and view; empty for an entity without transitions */
    gboolean whole_has_lanes; /* FALSE if the entities are drawn through each other */
    double name_width;
    TpnBox extent[2];
    guint n_resource_wires;
} TpnScene;

TpnScene *tpn_scene_new(const TpnNet *net, const TpnIncidence *incidence,
                        const TpnDecomposition *decomposition);
void tpn_scene_free(TpnScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnScene, tpn_scene_free)

/* The visible glyph at the point, or TPN_NONE. */
guint tpn_scene_pick(const TpnScene *scene, TpnPoint point, double split);

/* Whether Whole net would be a tangle of resource arcs. */
static inline gboolean tpn_scene_is_large(const TpnScene *scene)
{
    return scene->n_resource_wires > 60;
}

static inline TpnWire *tpn_scene_wire(const TpnScene *scene, guint index)
{
    return &g_array_index(scene->wires, TpnWire, index);
}
