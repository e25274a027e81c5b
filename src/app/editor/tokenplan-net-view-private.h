/* Shared by the net view's files. Points are in the view's coordinates unless they say otherwise.
 */
#pragma once

#include "tokenplan-net-view.h"

/* What a drag does. It shows a preview, and changes the net only in `finish`. */
typedef struct {
    void (*update)(TokenplanNetView *self);
    void (*finish)(TokenplanNetView *self);
    void (*paint)(TokenplanNetView *self, const TpnCanvas *canvas); /* may be NULL */
    const char *hint; /* not yet translated; may be NULL */
} TokenplanGesture;

extern const TokenplanGesture tokenplan_move_gesture;
extern const TokenplanGesture tokenplan_band_gesture;
extern const TokenplanGesture tokenplan_arc_gesture;
extern const TokenplanGesture tokenplan_bend_gesture;
extern const TokenplanGesture tokenplan_pan_gesture;

/* A snapped point, with the nodes that it lines up with. */
typedef struct {
    TpnPoint at;
    guint in_column; /* this and the next are glyphs, or TPN_NONE */
    guint in_row;
} TokenplanSnap;

typedef struct {
    gboolean is_down; /* FALSE again once Escape has cancelled it */
    gboolean is_double;
    gboolean is_on_handle;
    guint32 time;
    TpnHit hit;
    TpnPoint start;
    TpnPoint start_in_widget;

    const TokenplanGesture *gesture; /* NULL until the pointer has moved */
    gboolean has_preview;
    TokenplanSnap snap;
    TpnPoint moved_by;
    guint onto_subnet; /* that dropping would assign to, or TPN_NONE */
    gboolean keeps_position;
    gint64 at_edge_since;
} TokenplanPress;

struct _TokenplanNetView {
    TokenplanNetCanvas parent_instance;
    TokenplanDocument *document;
    const TokenplanContent *content;
    TokenplanSidebar *sidebar;
    const TpnGame *game;
    TokenplanTool tool;

    TpnPoint pointer; /* in the widget */
    gboolean has_pointer;
    GdkModifierType modifiers;
    TpnHit hover;
    guint handle_glyph; /* that shows the handle for arcs, or TPN_NONE */
    TokenplanPress press;
    guint scroll_tick;
    TpnPoint spot; /* in the widget */

    guint last_glyph; /* which of a selected resource's duplicates the user means */
    guint arc_from;   /* the glyph that holds an arc by keyboard, or TPN_NONE */
    gboolean arc_uses;
    guint held_bend;      /* of the selected arc: the one that the arrows move */
    gboolean holds_still; /* a new selection is not scrolled to */
};

static inline TokenplanNetCanvas *canvas_of(TokenplanNetView *self)
{
    return TOKENPLAN_NET_CANVAS(self);
}

static inline TpnNetView view_of(TokenplanNetView *self)
{
    return tokenplan_net_canvas_get_view(canvas_of(self));
}

/* The length of one of the widget's pixels. */
static inline double pixel_of(TokenplanNetView *self)
{
    return 1 / tokenplan_net_canvas_get_zoom(canvas_of(self));
}

static inline TpnPoint pointer_of(TokenplanNetView *self)
{
    return tokenplan_net_canvas_to_view(canvas_of(self), self->pointer);
}

static inline const TpnGlyph *glyph_of(TokenplanNetView *self, guint glyph)
{
    return tpn_glyph_at(self->content->scene->glyphs, glyph);
}

static inline TpnPoint centre_of(TokenplanNetView *self, guint glyph)
{
    return glyph_of(self, glyph)->at[view_of(self)];
}

static inline guint node_of(TokenplanNetView *self, guint glyph)
{
    return glyph_of(self, glyph)->kind == TPN_GLYPH_DUPLICATE ? glyph_of(self, glyph)->element
                                                              : glyph;
}

static inline TpnJoint joint_of(TokenplanNetView *self, guint arc)
{
    const TpnArc *found = tpn_net_arc(self->content->net, arc);
    return (TpnJoint){found->place, found->transition};
}

/* tokenplan-net-selection.c */
TpnBox tokenplan_net_view_get_visible_box(TokenplanNetView *self);
/* The glyph that stands for a node: the duplicate last pointed at, if the node has several. */
guint tokenplan_net_view_glyph_for(TokenplanNetView *self, guint node);
/* The selection's marks, to add to before the canvas gets them. */
TpnMarks *tokenplan_net_view_new_marks(TokenplanNetView *self);

/* tokenplan-net-pointer.c */
void tokenplan_net_view_listen_to_pointer(TokenplanNetView *self);

/* tokenplan-net-hover.c */
void tokenplan_net_view_refresh(TokenplanNetView *self);
gboolean tokenplan_net_view_is_on_handle(TokenplanNetView *self);
/* Ends the press and its preview without an edit. */
void tokenplan_net_view_drop_press(TokenplanNetView *self);
void tokenplan_net_view_update_hover(TokenplanNetView *self);

/* tokenplan-net-clicks.c */
void tokenplan_net_view_select_hit(TokenplanNetView *self, TpnHit hit, gboolean toggle);
void tokenplan_net_view_click(TokenplanNetView *self, const TokenplanPress *press);

/* tokenplan-net-keys.c */
void tokenplan_net_view_listen_to_keys(TokenplanNetView *self);

/* tokenplan-net-drawing.c */
/* To the grid, or in line with a nearby node that is not being carried. Alt leaves it free. */
TokenplanSnap tokenplan_net_view_snap(TokenplanNetView *self, TpnPoint point, guint lane);
/* The lane whose coordinates hold at the point, or for the glyph unless that is TPN_NONE. */
guint tokenplan_net_view_lane_at(TokenplanNetView *self, guint glyph, TpnPoint point);
void tokenplan_net_view_add(TokenplanNetView *self, TpnNewNode kind, TpnPoint at);
void tokenplan_net_view_add_in_free_part(TokenplanNetView *self, TpnNewNode kind);
/* Between glyphs; `to` may be TPN_NONE for a new node at the point. */
void tokenplan_net_view_draw_arc(TokenplanNetView *self, guint from, guint to, gboolean uses,
                                 TpnPoint at);
void tokenplan_net_view_add_after(TokenplanNetView *self, guint glyph, gboolean uses);
/* Where a node goes that is put between two glyphs of one kind. */
TpnPoint tokenplan_net_view_between(TokenplanNetView *self, guint from, guint to);
gboolean tokenplan_net_view_is_machine(TokenplanNetView *self, guint glyph);
/* Whether the node, which may be TPN_NONE, is a place that no chain runs through. */
gboolean tokenplan_net_view_can_serve(TokenplanNetView *self, guint node);

/* tokenplan-net-feedback.c */
void tokenplan_net_view_paint_feedback(TokenplanNetCanvas *view, const TpnCanvas *canvas,
                                       const TpnNetSight *sight);
void tokenplan_net_view_paint_guides(TokenplanNetView *self, const TpnCanvas *canvas,
                                     TokenplanSnap snap);
void tokenplan_net_view_paint_arc(TokenplanNetView *self, const TpnCanvas *canvas, guint from,
                                  guint to, gboolean uses, TpnPoint at);
TpnPoint tokenplan_net_view_handle_of(TokenplanNetView *self, guint glyph);
#define TOKENPLAN_HANDLE_PIXELS 8.0

/* tokenplan-net-bends.c */
void tokenplan_net_view_paint_held_bend(TokenplanNetView *self, const TpnCanvas *canvas);

/* tokenplan-net-speech.c */
void tokenplan_net_view_speak(TokenplanNetView *self);

/* tokenplan-move-gesture.c */
/* Marks what moves with the selection. */
void tokenplan_net_view_carry(TokenplanNetView *self, TpnMarks *marks);

static inline TpnNewNode tokenplan_tool_node(TokenplanTool tool)
{
    return tool == TOKENPLAN_TOOL_TRANSITION ? TPN_NEW_TRANSITION
           : tool == TOKENPLAN_TOOL_RESOURCE ? TPN_NEW_RESOURCE
                                             : TPN_NEW_PLACE;
}

static inline gboolean tokenplan_tool_adds_nodes(TokenplanTool tool)
{
    return tool != TOKENPLAN_TOOL_SELECT && tool != TOKENPLAN_TOOL_ARC;
}

/* With the others, a node is dragged itself, and its arcs from its handle. */
static inline gboolean tokenplan_tool_drags_arcs(TokenplanTool tool)
{
    return tool == TOKENPLAN_TOOL_ARC || tool == TOKENPLAN_TOOL_RESOURCE;
}
