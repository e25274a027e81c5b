#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

#define MAX_WAYS 1000
#define MAX_NEEDS 16

static void add_once(GPtrArray *choice, TpnPlantResource *resource)
{
    if (!g_ptr_array_find(choice, resource, NULL))
        g_ptr_array_add(choice, resource);
}

static gboolean is_known(const TpnPlantBuilder *self, const char *name)
{
    return g_hash_table_contains(self->resource_names, name) ||
           g_hash_table_contains(self->groups, name);
}

static void refuse_name(TpnRowReader *row, guint column, const char *name)
{
    TpnPlantBuilder *self = row->builder;
    const char *plain = _("Add it to Resources, as a row or under Groups.");
    const char *mend = tpn_suggest_name(self, self->resource_names, name, plain);
    if (mend == plain)
        mend = tpn_suggest_name(self, self->groups, name, plain);
    if (strstr(tpn_plant_role(row->table->kind, column)->key, "needs") != NULL)
        tpn_row_fail(row, column, mend,
                     _("Nobody has the skill “%s”, and no resource has that name."), name);
    else
        tpn_row_fail(row, column, mend, _("There is no resource or group “%s”."), name);
}

static gboolean add_named(TpnRowReader *row, guint column, const char *name, GPtrArray *choice)
{
    TpnPlantBuilder *self = row->builder;
    gboolean none_is_listed = self->resources->len == 0 ||
                              ((TpnPlantResource *)self->resources->pdata[0])->row == TPN_NONE;
    if (!is_known(self, name) && none_is_listed && row->table->kind == TPN_ROUTINGS)
        tpn_plant_resource_add(self, name);
    if (!is_known(self, name) && none_is_listed && row->table->kind == TPN_CHANGEOVERS &&
        column == TPN_CHANGEOVERS_NEEDS)
        tpn_plant_resource_add(self, name);
    if (!is_known(self, name)) {
        refuse_name(row, column, name);
        return FALSE;
    }
    TpnPlantResource *itself = g_hash_table_lookup(self->resource_names, name);
    const GPtrArray *members = g_hash_table_lookup(self->groups, name);
    if (itself != NULL)
        add_once(choice, itself);
    for (guint m = 0; members != NULL && m < members->len; m++)
        add_once(choice, members->pdata[m]);
    return TRUE;
}

static int compare_resources(gconstpointer a, gconstpointer b)
{
    return strcmp((*(TpnPlantResource *const *)a)->name, (*(TpnPlantResource *const *)b)->name);
}

GPtrArray *tpn_row_choice(TpnRowReader *row, guint column, const char *text)
{
    TpnPlantBuilder *self = row->builder;
    GPtrArray *known = g_hash_table_lookup(self->choices, text);
    if (known != NULL)
        return known;
    g_autoptr(GPtrArray) choice = g_ptr_array_new();
    g_auto(GStrv) names = tpn_split_names(text, is_known(self, text) ? "" : "|");
    gboolean is_sound = TRUE;
    for (guint n = 0; names[n] != NULL; n++)
        is_sound &= add_named(row, column, names[n], choice);
    if (is_sound && choice->len == 0)
        refuse_name(row, column, text);
    if (!is_sound || choice->len == 0)
        return NULL;
    /* The net then does not depend on the order of the rows of Resources. */
    g_ptr_array_sort(choice, compare_resources);
    g_hash_table_insert(self->choices, g_string_chunk_insert(self->texts, text), choice);
    return g_steal_pointer(&choice);
}

void tpn_row_add_needs(TpnRowReader *row, guint column, GPtrArray *needs)
{
    const char *text = tpn_row_text(row, column);
    if (*text == '\0')
        return;
    g_auto(GStrv) parts = tpn_split_names(text, is_known(row->builder, text) ? "" : ",;");
    for (guint p = 0; parts[p] != NULL; p++) {
        GPtrArray *choice = tpn_row_choice(row, column, parts[p]);
        if (choice != NULL)
            g_ptr_array_add(needs, choice);
    }
}

void tpn_needs_mark_used(const GPtrArray *needs, const char *family)
{
    TPN_EACH_POINTER (GPtrArray, choice, needs)
        TPN_EACH_POINTER (TpnPlantResource, resource, choice) {
            resource->is_used = TRUE;
            if (*family != '\0')
                tpn_family_work(resource, family);
        }
}

guint tpn_way_count_units(const GArray *way, const TpnPlantResource *resource)
{
    guint units = 0;
    TPN_EACH_IN (TpnHold, hold, way)
        units += hold->resource == resource;
    return units;
}

/* Work without a family leaves a machine set up as it is, so there is a way for each family. */
static void extend_way(const GArray *way, TpnPlantResource *resource, const char *family,
                       GPtrArray *longer)
{
    if (resource->count > 0 && tpn_way_count_units(way, resource) >= resource->count)
        return;
    gboolean stays = resource->families != NULL && *family == '\0';
    for (guint f = 0; f < (stays ? resource->families->len : 1); f++) {
        TpnHold hold = {resource, stays ? f : tpn_family_work(resource, family), !stays};
        GArray *copy = g_array_sized_new(FALSE, FALSE, sizeof(TpnHold), way->len + 1);
        g_array_append_vals(copy, way->data, way->len);
        g_ptr_array_add(longer, g_array_append_val(copy, hold));
    }
}

static GPtrArray *extend_ways(const GPtrArray *ways, const GPtrArray *choice, gboolean is_repeated,
                              const char *family)
{
    GPtrArray *longer = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    TPN_EACH_POINTER (GArray, way, ways) {
        /* Two of one group are the same pair in either order. */
        guint first = 0;
        if (is_repeated)
            g_ptr_array_find((GPtrArray *)choice,
                             g_array_index(way, TpnHold, way->len - 1).resource, &first);
        for (guint r = first; r < choice->len && longer->len <= MAX_WAYS; r++)
            extend_way(way, choice->pdata[r], family, longer);
    }
    return longer;
}

GPtrArray *tpn_row_ways(TpnRowReader *row, guint column, const GPtrArray *needs, const char *family)
{
    g_autoptr(GPtrArray) ways = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_ptr_array_add(ways, g_array_new(FALSE, FALSE, sizeof(TpnHold)));
    for (guint n = 0; n < MIN(needs->len, MAX_NEEDS) && ways->len <= MAX_WAYS; n++) {
        g_autoptr(GPtrArray) shorter = ways;
        ways = extend_ways(shorter, needs->pdata[n],
                           n > 0 && needs->pdata[n] == needs->pdata[n - 1], family);
    }
    if (ways->len > MAX_WAYS || needs->len > MAX_NEEDS)
        tpn_row_fail(row, column, _("Give resources that are alike one row with a count."), "%s",
                     _("The resources for this can be chosen in too many ways."));
    else if (ways->len == 0)
        tpn_row_fail(row, column, _("Raise a count in Resources, or ask for less."), "%s",
                     _("This needs more of a resource at once than there is."));
    else
        return g_steal_pointer(&ways);
    return NULL;
}

char *tpn_way_id(const GArray *way)
{
    GString *id = g_string_sized_new(31);
    TPN_EACH_IN (TpnHold, hold, way) {
        g_string_append(g_string_append(id, id->len > 0 ? "+" : ""), hold->resource->name);
        if (hold->family != TPN_NONE && !hold->works)
            g_string_append(g_string_append_c(id, '@'),
                            tpn_family_at(hold->resource, hold->family)->name);
    }
    return g_string_free(id, FALSE);
}
