/* The members of a net, apart from tpn-net.h so that the schema can describe them. */
#pragma once

#include "tpn-objective.h"
#include "tpn-time-scale.h"

typedef struct {
    char *name;
    TpnObjective objective;
    gint64 horizon; /* or TPN_UNSET */
    gint64 now;     /* no firing starts before it, but for records */
    TpnTimeScale time;
    GArray *calendars; /* TpnCalendar, or NULL */
    GArray *entities;
    GArray *places;
    GArray *transitions;
    GArray *arcs;
    GPtrArray *schedules; /* TpnSchedule, oldest first */
    char *floor;          /* the vehicle floor that the net was built from, as JSON text; or NULL */
    char *plant;          /* the same for the tables of a plant */
    char *extra;          /* see tpn-elements.h */
    guint version_read;   /* of the file that it came from; 0 if none */

    GHashTable *entity_ids; /* private */
    GHashTable *place_ids;
    GHashTable *transition_ids;
} TpnNet;
