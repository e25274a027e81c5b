/* New Vehicle Floor, and editing the floor of a net again. Its actions are in the group "floor". */
#pragma once

#include "tokenplan-floor-sketch.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_FLOOR_DIALOG (tokenplan_floor_dialog_get_type())
G_DECLARE_FINAL_TYPE(TokenplanFloorDialog, tokenplan_floor_dialog, TOKENPLAN, FLOOR_DIALOG,
                     AdwWindow)

/* Takes the net. */
typedef void (*TokenplanFloorFunc)(GtkWindow *window, TpnNet *net);

/* Takes the floor. `earlier` is the net that it is from, or NULL for a new one. The user is warned
 * if that net has edits of its own, which a net built anew would lack. */
GtkWindow *tokenplan_floor_dialog_show(GtkWindow *window, TpnFloor *floor, const TpnNet *earlier,
                                       TokenplanFloorFunc on_accept);

TokenplanFloorSketch *tokenplan_floor_dialog_get_sketch(TokenplanFloorDialog *self);
