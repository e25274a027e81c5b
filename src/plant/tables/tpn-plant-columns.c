#include "tpn-plant-columns.h"

#include <glib/gi18n.h>

static const TpnPlantRole orders[] = {
    {"order", NC_("plant", "Order"), TPN_VALUE_TEXT, TRUE},
    {"product", NC_("plant", "Product"), TPN_VALUE_TEXT},
    {"quantity", NC_("plant", "Quantity"), TPN_VALUE_NUMBER},
    {"release", NC_("plant", "Release"), TPN_VALUE_MOMENT},
    {"due", NC_("plant", "Due"), TPN_VALUE_MOMENT},
    {"weight", NC_("plant", "Weight"), TPN_VALUE_WEIGHT},
    {"after", NC_("plant", "After"), TPN_VALUE_TEXT},
    {"before", NC_("plant", "Before"), TPN_VALUE_TEXT},
};
static const TpnPlantRole routings[] = {
    {"product", NC_("plant", "Product"), TPN_VALUE_TEXT, TRUE},
    {"step", NC_("plant", "Step"), TPN_VALUE_TEXT, TRUE},
    {"resource", NC_("plant", "Resource"), TPN_VALUE_TEXT, TRUE},
    {"alternative", NC_("plant", "Alternative"), TPN_VALUE_TEXT},
    {"operation", NC_("plant", "Operation"), TPN_VALUE_TEXT},
    {"setup", NC_("plant", "Setup"), TPN_VALUE_LENGTH},
    {"run", NC_("plant", "Run"), TPN_VALUE_LENGTH},
    {"family", NC_("plant", "Family"), TPN_VALUE_TEXT},
    {"needs", NC_("plant", "Needs"), TPN_VALUE_TEXT},
    {"setup needs", NC_("plant", "Setup Needs"), TPN_VALUE_TEXT},
    {"wait", NC_("plant", "Wait"), TPN_VALUE_LENGTH},
    {"pauses", NC_("plant", "Pauses"), TPN_VALUE_YES_NO},
    {"material", NC_("plant", "Material"), TPN_VALUE_TEXT},
    {"amount", NC_("plant", "Amount"), TPN_VALUE_NUMBER},
};
static const TpnPlantRole resources[] = {
    {"resource", NC_("plant", "Resource"), TPN_VALUE_TEXT, TRUE},
    {"count", NC_("plant", "Count"), TPN_VALUE_COUNT},
    {"calendar", NC_("plant", "Calendar"), TPN_VALUE_TEXT},
    {"groups", NC_("plant", "Groups"), TPN_VALUE_TEXT},
    {"family", NC_("plant", "Family"), TPN_VALUE_TEXT},
};
static const TpnPlantRole calendars[] = {
    {"calendar", NC_("plant", "Calendar"), TPN_VALUE_TEXT, TRUE},
    {"days", NC_("plant", "Days"), TPN_VALUE_DAYS, TRUE},
    {"from", NC_("plant", "From"), TPN_VALUE_CLOCK},
    {"to", NC_("plant", "To"), TPN_VALUE_CLOCK},
};
static const TpnPlantRole changeovers[] = {
    {"resource", NC_("plant", "Resource"), TPN_VALUE_TEXT, TRUE},
    {"from", NC_("plant", "From"), TPN_VALUE_TEXT, TRUE},
    {"to", NC_("plant", "To"), TPN_VALUE_TEXT, TRUE},
    {"time", NC_("plant", "Time"), TPN_VALUE_LENGTH, TRUE},
    {"needs", NC_("plant", "Needs"), TPN_VALUE_TEXT},
};
static const TpnPlantRole materials[] = {
    {"material", NC_("plant", "Material"), TPN_VALUE_TEXT, TRUE},
    {"quantity", NC_("plant", "Quantity"), TPN_VALUE_NUMBER, TRUE},
    {"date", NC_("plant", "Date"), TPN_VALUE_MOMENT},
};
static const TpnPlantRole downtime[] = {
    {"resource", NC_("plant", "Resource"), TPN_VALUE_TEXT, TRUE},
    {"from", NC_("plant", "From"), TPN_VALUE_MOMENT, TRUE},
    {"to", NC_("plant", "To"), TPN_VALUE_MOMENT, TRUE},
    {"count", NC_("plant", "Count"), TPN_VALUE_COUNT},
    {"reason", NC_("plant", "Reason"), TPN_VALUE_TEXT},
};
static const TpnPlantRole progress[] = {
    {"order", NC_("plant", "Order"), TPN_VALUE_TEXT, TRUE},
    {"step", NC_("plant", "Step"), TPN_VALUE_TEXT, TRUE},
    {"start", NC_("plant", "Start"), TPN_VALUE_MOMENT, TRUE},
    {"end", NC_("plant", "End"), TPN_VALUE_MOMENT},
    {"resource", NC_("plant", "Resource"), TPN_VALUE_TEXT},
};

static const struct {
    const char *key;
    const TpnPlantRole *roles;
    guint n_roles;
} tables[] = {
    {NC_("plant", "Orders"), orders, G_N_ELEMENTS(orders)},
    {NC_("plant", "Routings"), routings, G_N_ELEMENTS(routings)},
    {NC_("plant", "Resources"), resources, G_N_ELEMENTS(resources)},
    {NC_("plant", "Calendars"), calendars, G_N_ELEMENTS(calendars)},
    {NC_("plant", "Changeovers"), changeovers, G_N_ELEMENTS(changeovers)},
    {NC_("plant", "Materials"), materials, G_N_ELEMENTS(materials)},
    {NC_("plant", "Downtime"), downtime, G_N_ELEMENTS(downtime)},
    {NC_("plant", "Progress"), progress, G_N_ELEMENTS(progress)},
};

const char *tpn_plant_table_key(TpnPlantTableKind kind)
{
    return tables[kind].key;
}

const char *tpn_plant_table_label(TpnPlantTableKind kind)
{
    return g_dpgettext2(NULL, "plant", tables[kind].key);
}

guint tpn_plant_count_roles(TpnPlantTableKind kind)
{
    return tables[kind].n_roles;
}

const TpnPlantRole *tpn_plant_role(TpnPlantTableKind kind, guint column)
{
    static const TpnPlantRole note = {NULL, NC_("plant", "Note"), TPN_VALUE_TEXT};
    return column < tables[kind].n_roles ? &tables[kind].roles[column] : &note;
}

const char *tpn_plant_role_label(TpnPlantTableKind kind, guint column)
{
    return g_dpgettext2(NULL, "plant", tpn_plant_role(kind, column)->label);
}

TpnPlantTableKind tpn_plant_find_table(const char *key)
{
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        if (g_ascii_strcasecmp(key, tables[kind].key) == 0)
            return kind;
    return TPN_NO_TABLE;
}

int tpn_plant_find_role(TpnPlantTableKind kind, const char *key)
{
    for (guint role = 0; role < tables[kind].n_roles; role++)
        if (g_ascii_strcasecmp(key, tables[kind].roles[role].key) == 0)
            return (int)role;
    return -1;
}
