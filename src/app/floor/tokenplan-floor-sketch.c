#include "tokenplan-floor-sketch.h"

#include "tpn-floor-file.h"

G_DEFINE_FINAL_TYPE(TokenplanFloorSketch, tokenplan_floor_sketch, G_TYPE_OBJECT)

TokenplanFloorSketch *tokenplan_floor_sketch_new(TpnFloor *floor, const TpnNet *earlier)
{
    TokenplanFloorSketch *self = g_object_new(TOKENPLAN_TYPE_FLOOR_SKETCH, NULL);
    self->floor = floor;
    self->earlier = earlier != NULL ? tpn_net_copy_without_graph(earlier) : NULL;
    g_ptr_array_add(self->history, tpn_floor_copy(floor));
    return self;
}

static void record(TokenplanFloorSketch *self, gconstpointer control)
{
    g_autofree char *before = tpn_floor_to_json(self->history->pdata[self->position]);
    g_autofree char *after = tpn_floor_to_json(self->floor);
    if (g_str_equal(before, after))
        return;
    self->position += control == NULL || control != self->last_control;
    self->last_control = control;
    g_ptr_array_set_size(self->history, (int)self->position);
    g_ptr_array_add(self->history, tpn_floor_copy(self->floor));
}

void tokenplan_floor_sketch_select(TokenplanFloorSketch *self, TokenplanFloorItem item)
{
    self->selected = item;
    self->last_control = NULL;
    g_signal_emit_by_name(self, "reshaped");
    g_signal_emit_by_name(self, "changed");
}

void tokenplan_floor_sketch_commit(TokenplanFloorSketch *self, TokenplanFloorItem selected)
{
    record(self, NULL);
    tokenplan_floor_sketch_select(self, selected);
}

void tokenplan_floor_sketch_commit_value(TokenplanFloorSketch *self, gconstpointer control)
{
    record(self, control);
    g_signal_emit_by_name(self, "changed");
}

gboolean tokenplan_floor_sketch_can_step(const TokenplanFloorSketch *self, int direction)
{
    return self->position + direction < self->history->len;
}

void tokenplan_floor_sketch_step(TokenplanFloorSketch *self, int direction)
{
    g_return_if_fail(tokenplan_floor_sketch_can_step(self, direction));
    self->position += direction;
    g_autoptr(TpnFloor) before = self->floor;
    self->floor = tpn_floor_copy(self->history->pdata[self->position]);
    gboolean keeps_vehicle = self->selected.kind == TOKENPLAN_FLOOR_VEHICLE &&
                             before->vehicles->len == self->floor->vehicles->len;
    tokenplan_floor_sketch_select(self, keeps_vehicle ? self->selected : (TokenplanFloorItem){0});
}

static void tokenplan_floor_sketch_finalize(GObject *object)
{
    TokenplanFloorSketch *self = TOKENPLAN_FLOOR_SKETCH(object);
    g_clear_pointer(&self->floor, tpn_floor_free);
    g_clear_pointer(&self->earlier, tpn_net_free);
    g_ptr_array_unref(self->history);
    G_OBJECT_CLASS(tokenplan_floor_sketch_parent_class)->finalize(object);
}

static void tokenplan_floor_sketch_class_init(TokenplanFloorSketchClass *class)
{
    static const char *const signals[] = {"reshaped", "changed"};
    G_OBJECT_CLASS(class)->finalize = tokenplan_floor_sketch_finalize;
    for (gsize s = 0; s < G_N_ELEMENTS(signals); s++)
        g_signal_new(signals[s], TOKENPLAN_TYPE_FLOOR_SKETCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                     NULL, G_TYPE_NONE, 0);
}

static void tokenplan_floor_sketch_init(TokenplanFloorSketch *self)
{
    self->history = g_ptr_array_new_with_free_func((GDestroyNotify)tpn_floor_free);
    self->duration = 1;
}
