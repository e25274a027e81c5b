/* A floor that is being drawn, with its undo history, the tool and the selection. It emits
 * "changed" after anything, and before that "reshaped" unless only a value of the selection
 * changed. */
#pragma once

#include "tpn-floor-edit.h"

#include <glib-object.h>

#define TOKENPLAN_TYPE_FLOOR_SKETCH (tokenplan_floor_sketch_get_type())
G_DECLARE_FINAL_TYPE(TokenplanFloorSketch, tokenplan_floor_sketch, TOKENPLAN, FLOOR_SKETCH, GObject)

typedef enum {
    TOKENPLAN_FLOOR_TOOL_SELECT,
    TOKENPLAN_FLOOR_TOOL_LANES,
    TOKENPLAN_FLOOR_TOOL_GRID,
    TOKENPLAN_FLOOR_TOOL_VEHICLES,
    TOKENPLAN_FLOOR_TOOL_ERASE,
} TokenplanFloorTool;

typedef enum {
    TOKENPLAN_FLOOR_NOTHING,
    TOKENPLAN_FLOOR_STATION,
    TOKENPLAN_FLOOR_LANE,
    TOKENPLAN_FLOOR_VEHICLE,
} TokenplanFloorKind;

typedef struct {
    TokenplanFloorKind kind;
    guint index;
} TokenplanFloorItem;

struct _TokenplanFloorSketch {
    GObject parent_instance;
    TpnFloor *floor;
    TpnNet *earlier; /* the net that is being edited, without its graph; or NULL */
    TokenplanFloorItem selected;
    TokenplanFloorTool tool;
    gint64 duration; /* this and the next are for new lanes */
    gboolean is_one_way;

    GPtrArray *history; /* private: TpnFloor, of which `floor` is a copy of the one at `position` */
    guint position;
    gconstpointer last_control;
};

/* Takes the floor. `earlier` may be NULL. */
TokenplanFloorSketch *tokenplan_floor_sketch_new(TpnFloor *floor, const TpnNet *earlier);

/* Makes one undo step of what was changed in `floor`, if anything was. */
void tokenplan_floor_sketch_commit(TokenplanFloorSketch *self, TokenplanFloorItem selected);
/* The same for a value of the selection. Changes from one control in a row make a single step. */
void tokenplan_floor_sketch_commit_value(TokenplanFloorSketch *self, gconstpointer control);
void tokenplan_floor_sketch_select(TokenplanFloorSketch *self, TokenplanFloorItem item);

/* -1 undoes, and 1 redoes. */
gboolean tokenplan_floor_sketch_can_step(const TokenplanFloorSketch *self, int direction);
void tokenplan_floor_sketch_step(TokenplanFloorSketch *self, int direction);
