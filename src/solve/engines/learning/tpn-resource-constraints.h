/* What keeps tasks within the resources: an order for each two that cannot overlap, a timetable for
 * each pool, and a limit on each load that depends on choices. */
#pragma once

#include "tpn-task-variables.h"

/* A Boolean that puts the end of one task before the start of another. */
typedef struct {
    guint earlier;
    guint later;
    guint view;
    gboolean is_either_way; /* its negation puts them the other way round */
} TpnOrderChoice;

typedef struct {
    const TpnQuestion *question;
    TpnConstraints *constraints;
    TpnTaskVariables *tasks;
    GArray *uses;
    GArray *orders;     /* TpnOrderChoice */
    guint8 *is_ordered; /* by two tasks: precedences put the first before the second */
    gint32 span;
    gint32 longest_path;
    guint objective; /* a view */
} TpnTaskConstraints;

/* FALSE if they would be too many. */
gboolean tpn_resource_constraints_add(TpnTaskConstraints *self);
