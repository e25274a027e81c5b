/* Resources and Downtime. A resource is a place with a token for each unit, or with changeovers two
 * places for each family. */
#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

TpnPlantResource *tpn_plant_resource_add(TpnPlantBuilder *self, const char *name)
{
    TpnPlantResource *resource = g_new(TpnPlantResource, 1);
    *resource = (TpnPlantResource){g_string_chunk_insert(self->texts, name), TPN_NONE, 1,
                                   .first_family = "", .place = TPN_NONE};
    g_ptr_array_add(self->resources, resource);
    g_hash_table_insert(self->resource_names, (char *)resource->name, resource);
    return resource;
}

void tpn_plant_resource_free(gpointer data)
{
    TpnPlantResource *resource = data;
    g_clear_pointer(&resource->closures, g_array_unref);
    g_clear_pointer(&resource->absences, g_array_unref);
    g_clear_pointer(&resource->rules, g_hash_table_unref);
    g_clear_pointer(&resource->families, g_array_unref);
    g_clear_pointer(&resource->by_name, g_hash_table_unref);
    g_clear_pointer(&resource->units, g_array_unref);
    g_free(resource->changeovers);
    g_free(resource);
}

static void join_groups(TpnRowReader *row, TpnPlantResource *resource)
{
    TpnPlantBuilder *self = row->builder;
    g_auto(GStrv) names = tpn_split_names(tpn_row_text(row, TPN_RESOURCES_GROUPS), ",;|");
    for (guint n = 0; names[n] != NULL; n++) {
        GPtrArray *members = g_hash_table_lookup(self->groups, names[n]);
        if (members == NULL)
            g_hash_table_insert(self->groups, g_string_chunk_insert(self->texts, names[n]),
                                members = g_ptr_array_new());
        g_ptr_array_add(members, resource);
    }
}

/* A resource may have a row for each of its skills, if the rows agree in all else. */
static void check_repeat(TpnRowReader *row, const TpnPlantResource *resource)
{
    static const guint columns[] = {TPN_RESOURCES_COUNT, TPN_RESOURCES_CALENDAR,
                                    TPN_RESOURCES_FAMILY};
    const char *groups = tpn_row_text(row, TPN_RESOURCES_GROUPS);
    gboolean adds_groups =
        !tpn_name_equal(groups, tpn_plant_cell(row->table, resource->row, TPN_RESOURCES_GROUPS));
    for (gsize c = 0; c < G_N_ELEMENTS(columns); c++) {
        const char *text = tpn_row_text(row, columns[c]);
        adds_groups &= *text == '\0' ||
                       tpn_name_equal(text, tpn_plant_cell(row->table, resource->row, columns[c]));
    }
    if (!adds_groups)
        tpn_row_fail(row, TPN_RESOURCES_RESOURCE, _("Remove one of the rows, or rename it."),
                     _("The resource “%s” is listed twice."), resource->name);
}

static void read_resource(TpnRowReader *row)
{
    TpnPlantBuilder *self = row->builder;
    const char *name = tpn_row_text(row, TPN_RESOURCES_RESOURCE);
    if (row->is_faulty)
        return;
    TpnPlantResource *resource = g_hash_table_lookup(self->resource_names, name);
    if (resource != NULL) {
        check_repeat(row, resource);
        join_groups(row, resource);
        return;
    }
    resource = tpn_plant_resource_add(self, name);
    resource->row = row->row;
    resource->count = tpn_row_value(row, TPN_RESOURCES_COUNT, 1);
    resource->first_family = tpn_row_text(row, TPN_RESOURCES_FAMILY);
    join_groups(row, resource);
    const char *calendar = tpn_row_text(row, TPN_RESOURCES_CALENDAR);
    resource->calendar = g_hash_table_lookup(self->calendars, calendar);
    if (resource->calendar == NULL && *calendar != '\0')
        tpn_row_fail(row, TPN_RESOURCES_CALENDAR,
                     tpn_suggest_name(self, self->calendars, calendar,
                                      _("Add its shifts to Calendars, or leave the cell empty.")),
                     _("There is no calendar “%s”."), calendar);
}

void tpn_plant_resources_read(TpnPlantBuilder *self)
{
    tpn_rows_read(self, TPN_RESOURCES, read_resource);
}

/* The most that are away at once while the new absence lasts. */
static gint64 most_away(const GArray *absences, const TpnException *added)
{
    g_autoptr(GPtrArray) near = g_ptr_array_new();
    TPN_EACH_IN (TpnException, absence, absences)
        if (absence->from < added->to && added->from < absence->to)
            g_ptr_array_add(near, absence);
    gint64 most = 0;
    TPN_EACH_POINTER (TpnException, latest, near) {
        gint64 away = 0;
        TPN_EACH_POINTER (TpnException, other, near)
            away += other->from <= latest->from && latest->from < other->to ? other->away : 0;
        most = MAX(most, away);
    }
    return most + added->away;
}

static void add_downtime(TpnRowReader *row, TpnPlantResource *resource, TpnException down)
{
    if (resource->count == 0 && down.away != TPN_UNSET) {
        tpn_row_warn(row, TPN_DOWNTIME_COUNT, _("Leave the count empty to stop all of it."),
                     _("“%s” has no limit, so this changes nothing."), resource->name);
        return;
    }
    if (down.away >= resource->count)
        down.away = TPN_UNSET;
    if (down.away != TPN_UNSET && most_away(resource->absences, &down) > resource->count)
        tpn_row_fail(row, TPN_DOWNTIME_COUNT, _("Check the rows that overlap this one."),
                     _("More of “%s” would be down at once than there is."), resource->name);
    else
        tpn_list_add_copy(&tpn_exception_schema,
                          down.away == TPN_UNSET ? &resource->closures : &resource->absences,
                          &down);
}

static void read_downtime(TpnRowReader *row)
{
    const char *name = tpn_row_text(row, TPN_DOWNTIME_RESOURCE);
    const char *reason = tpn_row_text(row, TPN_DOWNTIME_REASON);
    const GPtrArray *choice = g_str_equal(name, "*") || *name == '\0'
                                  ? row->builder->resources
                                  : tpn_row_choice(row, TPN_DOWNTIME_RESOURCE, name);
    TpnException down = {.from = tpn_row_moment(row, TPN_DOWNTIME_FROM, TPN_ROUND_DOWN),
                         .name = *reason != '\0' ? (char *)reason : NULL};
    down.to = tpn_row_moment(row, TPN_DOWNTIME_TO, TPN_ROUND_UP | TPN_END_OF_DAY);
    down.away = tpn_row_value(row, TPN_DOWNTIME_COUNT, TPN_UNSET);
    if (row->is_faulty || down.from == TPN_UNSET || down.to == TPN_UNSET)
        return;
    if (down.to <= down.from)
        tpn_row_fail(row, TPN_DOWNTIME_TO, _("Check both dates."), "%s",
                     _("It does not end after it starts."));
    else if (down.away == 0)
        tpn_row_warn(row, TPN_DOWNTIME_COUNT, _("Leave the count empty to stop all of it."), "%s",
                     _("A count of 0 changes nothing."));
    else
        TPN_EACH_POINTER (TpnPlantResource, resource, choice)
            add_downtime(row, resource, down);
}

void tpn_downtime_read(TpnPlantBuilder *self)
{
    tpn_rows_read(self, TPN_DOWNTIME, read_downtime);
}

static TpnPlace *give_hours(TpnPlantBuilder *self, const TpnPlantResource *resource, guint index)
{
    TpnPlace *place = tpn_net_place(self->net, index);
    place->node.calendar = g_strdup(resource->calendar);
    place->node.exceptions = tpn_list_copy(&tpn_exception_schema, resource->closures);
    return place;
}

static void build_states(TpnPlantBuilder *self, TpnPlantResource *resource)
{
    TPN_EACH_IN (TpnFamily, family, resource->families) {
        family->after = *family->name != '\0'
                            ? tpn_build_place(self, resource->name, ".after.", family->name, NULL)
                            : tpn_build_place(self, resource->name, ".start", NULL);
        give_hours(self, resource, family->after)->resource = g_strdup(resource->name);
        if (!family->is_worked)
            continue;
        family->ready = tpn_build_place(self, resource->name, ".ready.", family->name, NULL);
        give_hours(self, resource, family->ready)->resource = g_strdup(resource->name);
    }
    tpn_net_place(self->net, tpn_family_at(resource, 0)->after)->tokens = resource->count;
}

void tpn_plant_resources_build(TpnPlantBuilder *self)
{
    TPN_EACH_POINTER (TpnPlantResource, resource, self->resources) {
        if (!resource->is_used)
            continue;
        if (resource->families != NULL)
            build_states(self, resource);
        /* Units can be away from only one place, so those with states then get one that counts
         * them. */
        if (resource->families != NULL && resource->absences == NULL)
            continue;
        resource->place =
            tpn_build_place(self, resource->name, resource->families != NULL ? ".units" : "", NULL);
        TpnPlace *place = give_hours(self, resource, resource->place);
        place->tokens = resource->count;
        TPN_EACH_IN (TpnException, absence, resource->absences)
            tpn_list_add_copy(&tpn_exception_schema, &place->node.exceptions, absence);
    }
}

/* One without a limit gets a token for all that could use it, and so keeps its hours and its row in
 * the chart. */
void tpn_plant_resources_fill(TpnPlantBuilder *self)
{
    g_autofree gboolean *is_unlimited = g_new0(gboolean, self->net->places->len + 1);
    TPN_EACH_POINTER (TpnPlantResource, resource, self->resources)
        if (resource->count == 0 && resource->place != TPN_NONE)
            is_unlimited[resource->place] = TRUE;
    TPN_EACH_IN (TpnArc, arc, self->net->arcs)
        if (is_unlimited[arc->place] && arc->direction == TPN_ARC_TAKES)
            tpn_net_place(self->net, arc->place)->tokens += arc->weight;
}
