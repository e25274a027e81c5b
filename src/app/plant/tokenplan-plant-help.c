#include "tokenplan-plant-help.h"

#include <glib/gi18n.h>

static const struct {
    const char *table;
    const char *columns[TPN_MAX_PLANT_ROLES];
} help[] = {
    [TPN_ORDERS] = {N_("What has to be made, and by when."),
                    {
                        N_("The order’s number or name"),
                        N_("Whose routing it follows; if empty, the order’s own name"),
                        N_("How many pieces"),
                        N_("Its work does not start before this date"),
                        N_("A date without a time means the end of that day"),
                        N_("How much its lateness counts: a number, or a word such as Urgent"),
                        N_("Orders that must end before this one starts"),
                        N_("Orders that wait for this one"),
                    }},
    [TPN_ROUTINGS] = {N_("The steps that make each product. Times are in minutes, unless you write "
                         "a unit, as in 1.5 h."),
                      {
                          N_("The product that this step belongs to"),
                          N_("Steps are done in the order of their numbers"),
                          N_("The machine or group that does it; A|B means either"),
                          N_("Another machine that can do it"),
                          N_("The step’s name on charts and work lists"),
                          N_("The time for setting up, once for each order"),
                          N_("The time for each piece"),
                          N_("A change of family may need a changeover"),
                          N_("People or tools that are needed throughout"),
                          N_("People or tools that are needed only for the setup"),
                          N_("Time after the step that holds nothing, such as cooling"),
                          N_("Write no if the work cannot pause over closed hours"),
                          N_("The material that it takes as it starts"),
                          N_("How much of the material each piece takes"),
                      }},
    [TPN_RESOURCES] = {N_("Machines, people and tools, and when they work."),
                       {
                           N_("The name of a machine, a person or a tool"),
                           N_("How many there are; 0 for no limit"),
                           N_("Its working hours; if empty, it is always open"),
                           N_("The work centres that it belongs to, or its skills"),
                           N_("The family that it is set up for at the start"),
                       }},
    [TPN_CALENDARS] = {N_("Working hours. The rows of a date replace that day’s shifts."),
                       {
                           N_("The name that resources refer to"),
                           N_("Such as Mon-Fri, Sat or a date"),
                           N_("When the shift begins, or closed"),
                           N_("When the shift ends, which may be after midnight"),
                       }},
    [TPN_CHANGEOVERS] =
        {N_("The minutes that a machine needs to change from one family to another."),
         {
             N_("The machine or group that is changed over"),
             N_("The family before; * means any other"),
             N_("The family after; * means any other"),
             N_("How long it takes"),
             N_("People or tools that are needed throughout"),
         }},
    [TPN_MATERIALS] = {N_("What is in stock, and what will be delivered."),
                       {
                           N_("The name that routings refer to"),
                           N_("How much there is"),
                           N_("When it is delivered; if empty, it is in stock"),
                       }},
    [TPN_DOWNTIME] = {N_("Times at which a resource cannot work, such as a service or a holiday."),
                      {
                          N_("The name of a machine, a person or a tool"),
                          N_("When it stops"),
                          N_("When it works again"),
                          N_("How many are away; if empty, all of them"),
                          N_("What the chart calls it"),
                      }},
    [TPN_PROGRESS] = {N_("Work that is already done or running."),
                      {
                          N_("The order’s number or name"),
                          N_("The step of its routing"),
                          N_("When the work began"),
                          N_("When it ended; if empty, it is running"),
                          N_("Where it was done"),
                      }},
};

const char *tokenplan_plant_table_help(TpnPlantTableKind table)
{
    return _(help[table].table);
}

const char *tokenplan_plant_column_help(TpnPlantTableKind table, guint column)
{
    return column < tpn_plant_count_roles(table)
               ? _(help[table].columns[column])
               : _("A note, which shows in tooltips, searches, work lists and exports");
}
