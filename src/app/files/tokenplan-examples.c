#include "tokenplan-examples.h"

#include "tpn-net-file.h"

#include <glib/gi18n.h>

const TokenplanExample tokenplan_examples[] = {
    {"vehicles-crossing", N_("Vehicles Crossing"),
     N_("Two vehicles need the same junction, so one must wait.")},
    {"flow-shop", N_("Three Jobs, Two Machines"),
     N_("The smallest shop in which the order of the jobs matters.")},
    {"machine-shop", N_("Machine Shop"),
     N_("Ten orders with due times share a saw, two lathes and more.")},
    {NULL},
};

GFile *tokenplan_example_file(const char *name)
{
    g_autofree char *uri = g_strconcat("resource://" TOKENPLAN_RESOURCES "/examples/", name,
                                       TPN_NET_FILE_SUFFIX, NULL);
    return g_file_new_for_uri(uri);
}
