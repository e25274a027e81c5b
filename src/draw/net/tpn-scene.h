/* A laid-out net as it is drawn, in both views at once. Subnets is derived from Whole net: each
 * entity keeps its arrangement, moves into a lane of its own, and gains its duplicates. The scene
 * borrows the net, and is a snapshot of it.
 *
 * The sides of labels and the courses of wires are worked out lane by lane when they are first
 * needed, even through a const pointer. So only one thread at a time may use a scene. */
#pragma once

#include "tpn-glyph.h"
#include "tpn-resources.h"

typedef enum {
    TPN_COURSE_STRAIGHT,
    TPN_COURSE_DETOUR,
    TPN_COURSE_BRANCH, /* down its place's trunk, across, and into the transition from above */
    TPN_COURSE_BUNDLE, /* see tpn-wire-bundles.h */
} TpnCourseKind;

typedef struct {
    guint first_corner; /* in the scene's corners, on the way from the place */
    guint8 n_corners;
    guint8 kind;        /* TpnCourseKind */
    guint8 weight_spot; /* see tpn_wire_weight_box() */
} TpnCourse;

/* All the arcs between one place and one transition. */
typedef struct {
    guint place; /* this and the next are glyphs; for a resource, it is the duplicate */
    guint transition;
    gint64 takes;
    gint64 gives;
    guint arcs[2];        /* the first of any kind by TpnArcDirection; one may be TPN_NONE */
    TpnCourse courses[2]; /* by view, once its labels are placed */
    gint64 reads;
    gint64 inhibits;
} TpnWire;

typedef struct {
    char *key;      /* its entity's id, by which the next scene knows it */
    TpnBox box[2];  /* by view; empty in Whole net if it has no nodes */
    TpnBox content; /* what Subnets shows of it, in the net's coordinates */
    TpnPoint shift; /* from there to Subnets */
    double ceiling; /* in Whole net: the bottom of the lane above */
    double top_row; /* the y of its highest transition in the net */
    guint first_member;
    guint n_members;
    guint n_places;
    guint n_transitions;
    gboolean is_floor; /* a vehicle's: all its places stand on the floor */
    gboolean is_folded;
    gboolean has_labels_placed[2];
} TpnSceneLane;

/* How Whole net draws the arcs of resources. */
typedef enum {
    TPN_SHARING_FULL,
    TPN_SHARING_BUNDLE,
    TPN_SHARING_TRUNKS, /* faded, each resource's as branches of one trunk */
    TPN_SHARING_FAINT,  /* straight, and behind everything */
    TPN_SHARING_HIDDEN, /* until one of their ends is pointed at */
} TpnSharing;

typedef struct {
    guint place;
    double top;
    double bottom;
    gboolean is_given_to;
} TpnTrunk;

typedef struct {
    const TpnNet *net;
    TpnResources *resources;
    GArray *glyphs;     /* see tpn_glyphs_new() */
    GArray *wires;      /* TpnWire, by transition */
    guint *first_wires; /* by transition, and one more */
    guint n_lanes;
    TpnSceneLane *lanes;      /* by subnet */
    gboolean whole_has_lanes; /* FALSE if the entities are drawn through each other */
    double name_width;
    TpnBox extent[2];
    guint n_resource_wires;
    TpnSharing sharing;
    GArray *trunks; /* TpnTrunk, for TPN_SHARING_TRUNKS */

    guint *members;     /* private: glyphs, by lane */
    guint *place_wires; /* by the glyph at their place */
    guint *first_place_wires;
    GArray *corners[2];
    GArray *glyph_chunks;
    GArray *wire_chunks;
    GHashTable *hosts; /* from the id of a place without arcs to a lane's key */
    gboolean has_labels_placed[2];
} TpnScene;

TpnScene *tpn_scene_new(const TpnNet *net, const TpnIncidence *incidence,
                        const TpnDecomposition *decomposition);
/* For a net that has been edited: lanes stay folded, and the edited one stays in its place.
 * `previous` may be NULL, and its net may be gone. */
TpnScene *tpn_scene_new_after(const TpnScene *previous, const TpnNet *net,
                              const TpnIncidence *incidence, const TpnDecomposition *decomposition);
void tpn_scene_free(TpnScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnScene, tpn_scene_free)

/* Folds or unfolds a lane of Subnets, or all for TPN_NONE. Large vehicles' lanes start folded. */
void tpn_scene_fold(TpnScene *scene, guint lane, gboolean folded);

/* Each replaces `found` by the indices of at least all that may show in the box. */
void tpn_scene_find_glyphs(const TpnScene *scene, TpnBox box, double split, GArray *found);
void tpn_scene_find_wires(const TpnScene *scene, TpnBox box, double split, GArray *found);

/* The wire that stands for an arc. */
guint tpn_scene_wire_of_arc(const TpnScene *scene, guint arc);

/* Where a lane has its arrow and its name. */
TpnBox tpn_scene_fold_box(const TpnScene *scene, guint lane, double split);
TpnBox tpn_scene_name_box(const TpnScene *scene, guint lane, double split);

static inline TpnBox tpn_scene_lane_box(const TpnScene *scene, guint lane, double split)
{
    const TpnBox *box = scene->lanes[lane].box;
    return split == 0 || split == 1 || tpn_box_is_empty(box[TPN_VIEW_WHOLE])
               ? box[split > 0]
               : tpn_box_mix(box[TPN_VIEW_WHOLE], box[TPN_VIEW_SUBNETS], split);
}

static inline gboolean tpn_scene_is_folded(const TpnScene *scene, guint lane)
{
    return scene->lanes[lane].is_folded;
}

/* Whether Whole net would be a tangle of resource arcs. */
static inline gboolean tpn_scene_is_large(const TpnScene *scene)
{
    return scene->n_resource_wires > 60;
}

static inline TpnGlyph *tpn_scene_glyph(const TpnScene *scene, guint index)
{
    return tpn_glyph_at(scene->glyphs, index);
}

static inline TpnWire *tpn_scene_wire(const TpnScene *scene, guint index)
{
    return &g_array_index(scene->wires, TpnWire, index);
}

/* A lane's glyphs. */
static inline TpnIndices tpn_scene_members(const TpnScene *scene, guint lane)
{
    const guint *first = scene->members + scene->lanes[lane].first_member;
    return (TpnIndices){first, first + scene->lanes[lane].n_members};
}

/* A resource has none of its own; they are its duplicates'. */
static inline TpnIndices tpn_scene_wires_of_place(const TpnScene *scene, guint glyph)
{
    return (TpnIndices){scene->place_wires + scene->first_place_wires[glyph],
                        scene->place_wires + scene->first_place_wires[glyph + 1]};
}

static inline gboolean tpn_wire_is_shared(const TpnScene *scene, const TpnWire *wire)
{
    return wire->place >= scene->net->places->len;
}

/* The glyph that a view shows at the wire's place. */
static inline guint tpn_wire_place_in(const TpnScene *scene, const TpnWire *wire, TpnNetView view)
{
    return view == TPN_VIEW_WHOLE ? tpn_scene_glyph(scene, wire->place)->element : wire->place;
}
