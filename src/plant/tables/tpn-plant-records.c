/* Progress seldom says who did a step, or how the machine was set up. This replays the records in
 * order of time, gives each the resources that were free, and notes the changeovers between them.
 */
#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

/* In the cost of a way, each outweighs any number of those below it. */
#define NOT_AS_NAMED 1000000
#define STILL_RUNNING 1000
#define BUSY_THEN 1

typedef struct {
    guint family;
    gint64 free_from;
} Unit;

static gint64 cost_of_unit(const Unit *unit, const TpnStepRecord *record)
{
    if (unit->free_from == TPN_NEVER)
        return STILL_RUNNING;
    return unit->free_from > record->start ? BUSY_THEN : 0;
}

/* The one that was free, and if possible set up for the family. Units are made as they are needed.
 */
static Unit *best_unit(const TpnHold *hold, const TpnStepRecord *record)
{
    TpnPlantResource *resource = hold->resource;
    if (resource->units == NULL)
        resource->units = g_array_new(FALSE, TRUE, sizeof(Unit));
    Unit *best = NULL;
    gint64 least = TPN_NEVER;
    TPN_EACH_IN (Unit, unit, resource->units) {
        gint64 cost = 2 * cost_of_unit(unit, record) + (unit->family != hold->family);
        best = cost < least ? unit : best;
        least = MIN(cost, least);
    }
    if (best != NULL && (least <= 1 || resource->units->len == resource->count))
        return best;
    g_array_set_size(resource->units, resource->units->len + 1);
    return &g_array_index(resource->units, Unit, resource->units->len - 1);
}

static gboolean way_has_any(const GArray *way, const GPtrArray *choice)
{
    TPN_EACH_POINTER (TpnPlantResource, resource, choice)
        if (tpn_way_count_units(way, resource) > 0)
            return TRUE;
    return FALSE;
}

static gint64 cost_of_way(const GArray *way, const TpnStepRecord *record)
{
    gint64 cost = 0;
    for (guint n = 0; record->named != NULL && n < record->named->len; n++)
        cost += way_has_any(way, record->named->pdata[n]) ? 0 : NOT_AS_NAMED;
    TPN_EACH_IN (TpnHold, hold, way)
        cost += cost_of_unit(best_unit(hold, record), record);
    return cost;
}

static const GArray *best_way(const GPtrArray *ways, const TpnStepRecord *record, gint64 *least)
{
    const GArray *best = NULL;
    TPN_EACH_POINTER (GArray, way, ways) {
        gint64 cost = cost_of_way(way, record);
        best = cost < *least ? way : best;
        *least = MIN(cost, *least);
    }
    return best;
}

static void choose_way(TpnStepRecord *record)
{
    gint64 least = TPN_NEVER;
    const GArray *best = NULL;
    TPN_EACH_POINTER (TpnPlantOperation, operation, record->step->operations) {
        const GArray *better = best_way(operation->ways, record, &least);
        if (better != NULL) {
            best = better;
            record->operation = operation;
        }
    }
    record->way = g_array_copy((GArray *)best);
    /* What happened wins, even on a machine that the routing does not foresee. */
    if (record->named != NULL && !way_has_any(best, record->named->pdata[0])) {
        TpnPlantResource *resource = ((GPtrArray *)record->named->pdata[0])->pdata[0];
        const char *family = record->operation->family;
        guint stays = resource->families != NULL ? 0 : TPN_NONE;
        g_array_index(record->way, TpnHold, 0) = (TpnHold){
            resource, *family != '\0' ? tpn_family_work(resource, family) : stays, *family != '\0'};
    }
    least = TPN_NEVER;
    if (record->operation->setup_ways != NULL)
        record->setup_way =
            g_array_copy((GArray *)best_way(record->operation->setup_ways, record, &least));
}

static void occupy(TpnPlantBuilder *self, TpnStepRecord *record, TpnHold *hold)
{
    Unit *unit = best_unit(hold, record);
    if (unit->free_from == TPN_NEVER) {
        TpnRowReader row = tpn_row_at(self, TPN_PROGRESS, record->row);
        tpn_row_warn(&row, TPN_PROGRESS_END, _("Give the work that is done its end."),
                     _("More work is running on “%s” than it can do at once."),
                     hold->resource->name);
    }
    if (hold->family != TPN_NONE && hold->works) {
        TpnPastChangeover past = {hold->resource, unit->family, hold->family, record->start};
        g_array_append_val(self->past_changeovers, past);
        unit->family = hold->family;
    } else if (hold->family != TPN_NONE) {
        hold->family = unit->family;
    }
    unit->free_from = record->end == TPN_UNSET ? TPN_NEVER : MAX(unit->free_from, record->end);
}

static guint count_ways(const TpnStepRecord *record)
{
    guint count = 0;
    TPN_EACH_POINTER (TpnPlantOperation, operation, record->step->operations)
        count += operation->ways->len;
    return count;
}

/* Running work comes last, as it decides how its machine is set up; and of that, first what has the
 * least choice. */
static int compare_records(gconstpointer first, gconstpointer second)
{
    const TpnStepRecord *a = *(TpnStepRecord *const *)first;
    const TpnStepRecord *b = *(TpnStepRecord *const *)second;
    if ((a->end == TPN_UNSET) != (b->end == TPN_UNSET))
        return a->end == TPN_UNSET ? 1 : -1;
    if (a->end == TPN_UNSET && count_ways(a) != count_ways(b))
        return tpn_compare(count_ways(a), count_ways(b));
    return a->start != b->start ? tpn_compare(a->start, b->start) : tpn_compare(a->end, b->end);
}

static int compare_orders(gconstpointer a, gconstpointer b)
{
    return strcmp((*(TpnOrder *const *)a)->name, (*(TpnOrder *const *)b)->name);
}

void tpn_records_choose_ways(TpnPlantBuilder *self)
{
    /* Ties go by name, so that the order of the rows does not matter. */
    g_autoptr(GPtrArray) begun = g_ptr_array_new();
    TPN_EACH_POINTER (TpnOrder, order, self->orders)
        if (!order->is_left_out && order->records != NULL)
            g_ptr_array_add(begun, order);
    g_ptr_array_sort(begun, compare_orders);
    TPN_EACH_POINTER (TpnOrder, order, begun)
        for (guint s = 0; s < order->routing->steps->len && tpn_order_has_begun(order, s); s++)
            g_ptr_array_add(self->records, &order->records[s]);
    g_ptr_array_sort(self->records, compare_records);
    TPN_EACH_POINTER (TpnStepRecord, record, self->records) {
        choose_way(record);
        TPN_EACH_IN (TpnHold, hold, record->way)
            occupy(self, record, hold);
        TPN_EACH_IN (TpnHold, hold, record->setup_way)
            if (hold->family != TPN_NONE)
                hold->family = best_unit(hold, record)->family;
    }
}
