/* Private: the stages in which a plant's net is built. tpn-plant-net.c runs them. */
#pragma once

#include "tpn-plant-parts.h"

/* tpn-plant-rows.c: reading cells. A cell that makes no sense gets a slip and gives the fallback.
 */

TpnRowReader tpn_row_at(TpnPlantBuilder *self, TpnPlantTableKind kind, guint row);
/* Calls `read` for each row that is not empty. A row that lacks a needed cell is faulty already. */
void tpn_rows_read(TpnPlantBuilder *self, TpnPlantTableKind kind, void (*read)(TpnRowReader *));
G_GNUC_PRINTF(4, 5)
TpnSlip *tpn_row_fail(TpnRowReader *row, guint column, const char *mend, const char *format, ...);
G_GNUC_PRINTF(4, 5)
void tpn_row_warn(TpnRowReader *row, guint column, const char *mend, const char *format, ...);
/* The slip for a cell that is not of its column's type. */
void tpn_row_refuse(TpnRowReader *row, guint column);
const char *tpn_row_text(const TpnRowReader *row, guint column);
/* A number, count, weight, length, time of day, or yes or no, as the column's type says. */
gint64 tpn_row_value(TpnRowReader *row, guint column, gint64 fallback);

typedef enum {
    TPN_ROUND_DOWN = 0,
    TPN_ROUND_UP = 1,
    TPN_END_OF_DAY = 2, /* for a date without a time */
} TpnRounding;

/* In steps, which may be negative; or TPN_UNSET. */
gint64 tpn_row_moment(TpnRowReader *row, guint column, TpnRounding rounding);
/* FALSE, with one slip for the whole plant, if the plan has no start. */
gboolean tpn_row_needs_origin(TpnRowReader *row, guint column);
/* Adds the row's notes to a list of TpnNote. */
void tpn_row_add_notes(const TpnRowReader *row, GArray **notes);
void tpn_notes_add(GArray **notes, const char *key, const char *text);
/* "Did you mean …?" and the mend, if a key of `names` is near the name. The builder owns the text.
 */
const char *tpn_suggest_name(TpnPlantBuilder *self, GHashTable *names, const char *name,
                             const char *mend);

/* Rounded up, and capped. */
gint64 tpn_multiply_by_amount(gint64 number, gint64 millionths);
gint64 tpn_length_in_steps(const TpnPlantBuilder *self, gint64 microseconds);

/* tpn-plant-nodes.c: adding to the net. An id is made of the parts, which end in NULL. */

G_GNUC_NULL_TERMINATED guint tpn_build_place(TpnPlantBuilder *self, const char *part, ...);
G_GNUC_NULL_TERMINATED guint tpn_build_transition(TpnPlantBuilder *self, guint entity,
                                                  gint64 duration, const char *part, ...);
/* One of weight 0, for what is no order. */
guint tpn_build_helper_entity(TpnPlantBuilder *self, const char *id);
/* These are for the newest transition. A second arc to a place adds to the first one's weight. */
void tpn_build_arc(TpnPlantBuilder *self, guint place, TpnArcDirection direction, gint64 weight);
void tpn_build_holds(TpnPlantBuilder *self, const GArray *way, TpnArcDirection direction);
/* FALSE, with one slip, if so many more transitions would make the net too large. */
gboolean tpn_build_has_room(TpnPlantBuilder *self, gint64 transitions);

/* tpn-plant-ways.c. These return NULL after a slip. */

/* For cells such as "Mill 1|Mill 2". The builder owns it. */
GPtrArray *tpn_row_choice(TpnRowReader *row, guint column, const char *text);
/* Adds the choices of a cell such as "Welding, Jig 1|Jig 2". */
void tpn_row_add_needs(TpnRowReader *row, guint column, GPtrArray *needs);
/* A new array of all ways, for work of that family, which may be "". */
GPtrArray *tpn_row_ways(TpnRowReader *row, guint column, const GPtrArray *needs,
                        const char *family);
void tpn_needs_mark_used(const GPtrArray *needs, const char *family);
/* Such as "Mill+Operator 1". */
char *tpn_way_id(const GArray *way);
guint tpn_way_count_units(const GArray *way, const TpnPlantResource *resource);

/* The tables. */

void tpn_calendars_build(TpnPlantBuilder *self);

void tpn_plant_resources_read(TpnPlantBuilder *self);
TpnPlantResource *tpn_plant_resource_add(TpnPlantBuilder *self, const char *name);
void tpn_plant_resource_free(gpointer data);
void tpn_downtime_read(TpnPlantBuilder *self);
void tpn_plant_resources_build(TpnPlantBuilder *self);
/* Once all arcs are there. */
void tpn_plant_resources_fill(TpnPlantBuilder *self);

void tpn_changeovers_read(TpnPlantBuilder *self);
/* The index of the family, which is added if it is new; TPN_NONE if the resource has none. */
guint tpn_family_work(TpnPlantResource *resource, const char *name);
void tpn_changeovers_mark_used(TpnPlantBuilder *self);
void tpn_changeovers_build(TpnPlantBuilder *self);
/* Removes the families that no work is left for. This changes the indices, so it comes last. */
void tpn_changeovers_prune(TpnPlantBuilder *self);

void tpn_materials_read(TpnPlantBuilder *self);
void tpn_material_free(gpointer data);
void tpn_materials_build(TpnPlantBuilder *self);
gint64 tpn_material_tokens(const TpnOrder *order, const TpnPlantOperation *operation);

void tpn_routings_read(TpnPlantBuilder *self);
void tpn_routing_free(gpointer data);
/* Steps 010 and 10 are the same. TPN_NONE if there is none. */
guint tpn_routing_find_step(const TpnRouting *routing, const char *name);
void tpn_routing_mark_used(TpnRouting *routing);
void tpn_routings_find_ways(TpnPlantBuilder *self);

void tpn_orders_read(TpnPlantBuilder *self);
void tpn_order_free(gpointer data);
/* NULL after a slip. */
TpnOrder *tpn_row_order(TpnRowReader *row, guint column, const char *name);
void tpn_order_links_build(TpnPlantBuilder *self);
/* Setup and run together. */
gint64 tpn_operation_steps(const TpnPlantBuilder *self, const TpnOrder *order,
                           const TpnPlantOperation *operation);
void tpn_order_build_chain(TpnPlantBuilder *self, TpnOrder *order);

void tpn_progress_read(TpnPlantBuilder *self);
void tpn_records_choose_ways(TpnPlantBuilder *self);
void tpn_records_build(TpnPlantBuilder *self);

static inline gboolean tpn_order_has_begun(const TpnOrder *order, guint step)
{
    return order->records != NULL && order->records[step].has_begun;
}

static inline TpnFamily *tpn_family_at(const TpnPlantResource *resource, guint index)
{
    return &g_array_index(resource->families, TpnFamily, index);
}
