#include "tokenplan-examples.h"

#include "tpn-net-file.h"

#include <glib/gi18n.h>

const TokenplanExample tokenplan_examples[] = {
    {"pump-works", N_("Pump Works"),
     N_("Orders, routings and shifts in tables, as a planner keeps them.")},
    {"vehicles-crossing", N_("Vehicles Crossing"),
     N_("Two vehicles need the same junction, so one must wait.")},
    {"flow-shop", N_("Three Jobs, Two Machines"),
     N_("The smallest shop in which the order of the jobs matters.")},
    {"machine-shop", N_("Machine Shop"),
     N_("Ten orders with due times share a saw, two lathes and more.")},
    {"alternatives", N_("Alternative Machines"),
     N_("Laser or punch? The faster machine is not always the better choice.")},
    {"robot-cell", N_("Robot Cell"),
     N_("With nowhere to put a part down, one wrong move locks the cell.")},
    {"assembly", N_("Bicycle Assembly"),
     N_("Each order waits for its frame, its wheels and a free mechanic.")},
    {"lots", N_("Lots in a Bakery"),
     N_("A dough makes several trays, and the oven bakes two at a time.")},
    {"paint-shop", N_("Paint Shop"),
     N_("The booth closes at four, and every change of colour costs time.")},
    {"warehouse", N_("Warehouse"),
     N_("Five vehicles share narrow aisles. Watch them in the Floor view.")},
    {"flow-shop-80", N_("Eighty Jobs"),
     N_("A circuit board line, where a good order saves hours of lateness."),
     "Eighty batches of circuit boards.csv"},
    {NULL},
};

GFile *tokenplan_example_file(const char *name)
{
    const TokenplanExample *example = tokenplan_examples;
    while (example->name != NULL && !g_str_equal(example->name, name))
        example++;
    g_autofree char *base = example->table != NULL ? g_strdup(example->table)
                                                   : g_strconcat(name, TPN_NET_FILE_SUFFIX, NULL);
    g_autoptr(GFile) folder = g_file_new_for_uri("resource://" TOKENPLAN_RESOURCES "/examples");
    return g_file_get_child(folder, base);
}
