#include "tpn-plant-export.h"

#include "tpn-plant-values.h"

/* Cells stand between semicolons. One such as "+2" or "+2 08:00" is so many days after the origin.
 * Progress stays empty, as it would need a present time. */
static const struct {
    TpnPlantTableKind kind;
    const char *cells;
} rows[] = {
    {TPN_ORDERS, "WO-1;Shaft;20;;+3;high"},
    {TPN_ORDERS, "WO-2;Housing;10;;+4"},
    {TPN_ORDERS, "WO-3;Pump;10;+1;+7;;WO-1, WO-2"},
    {TPN_ROUTINGS, "Shaft;10;Saw;;Cut;10;1.5;;;;;;Bars;0.5"},
    {TPN_ROUTINGS, "Shaft;20;Lathe 1;Lathe 2;Turn;30;6;;Turning"},
    {TPN_ROUTINGS, "Shaft;30;Mill;;Mill keyway;20;2;steel;;Setting"},
    {TPN_ROUTINGS, "Housing;10;Mill;;Mill;45;12;aluminium;;Setting"},
    {TPN_ROUTINGS, "Housing;20;Paint shop;;Paint;60;0;;;;4 h;no"},
    {TPN_ROUTINGS, "Pump;10;Bench;;Assemble;15;20"},
    {TPN_RESOURCES, "Saw;1;Day shift"},
    {TPN_RESOURCES, "Lathe 1;1;Day shift"},
    {TPN_RESOURCES, "Lathe 2;1;Day shift"},
    {TPN_RESOURCES, "Mill;1;Day shift;;steel"},
    {TPN_RESOURCES, "Paint shop;0"},
    {TPN_RESOURCES, "Bench;2;Day shift"},
    {TPN_RESOURCES, "Alex;1;Day shift;Turning, Setting"},
    {TPN_RESOURCES, "Kim;1;Day shift;Turning"},
    {TPN_CALENDARS, "Day shift;Mon-Fri;06:00;10:00"},
    {TPN_CALENDARS, "Day shift;Mon-Fri;10:30;14:30"},
    {TPN_CALENDARS, "Day shift;+14;closed"},
    {TPN_CHANGEOVERS, "Mill;steel;aluminium;45;Setting"},
    {TPN_CHANGEOVERS, "Mill;*;*;20"},
    {TPN_MATERIALS, "Bars;4"},
    {TPN_MATERIALS, "Bars;20;+1 08:00"},
    {TPN_DOWNTIME, "Lathe 2;+1 06:00;+1 12:00;;Service"},
};

TpnPlant *tpn_plant_new_template(gint64 origin)
{
    TpnPlant *plant = tpn_plant_new();
    plant->clock.origin = origin;
    for (gsize r = 0; r < G_N_ELEMENTS(rows); r++) {
        TpnPlantTable *table = plant->tables[rows[r].kind];
        guint row = tpn_plant_insert_row(table, TPN_NONE);
        g_auto(GStrv) cells = g_strsplit(rows[r].cells, ";", -1);
        for (guint c = 0; cells[c] != NULL; c++) {
            char *rest = cells[c];
            gint64 days = *rest == '+' ? g_ascii_strtoll(rest, &rest, 10) : 0;
            g_autofree char *date =
                days > 0 ? tpn_value_write_date(origin + days * TPN_DAY_SECONDS, TRUE) : NULL;
            g_autofree char *text = g_strconcat(date != NULL ? date : "", rest, NULL);
            tpn_plant_set_cell(table, row, c, text);
        }
    }
    return plant;
}
