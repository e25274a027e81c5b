/* Builds the net of a shop (the paper's figure 2): one place for each machine, and for each job a
 * chain of operations that borrow them. Ids follow the names: J1.p0, J1.op1.M1, J1.p1… */
#pragma once

#include "tpn-net.h"

typedef struct {
    guint machine; /* its place */
    gint64 duration;
    gboolean is_alternative; /* to the one before, for the same step */
    const char *name;        /* or NULL */
    const GArray *helpers;   /* guint: further places that it borrows, or NULL */
} TpnOperation;

/* FALSE, with a TPN_ERROR_LIMIT that has no position, if such a shop would be too large. */
gboolean tpn_shop_check_size(gint64 jobs, gint64 machines, gint64 operations, GError **error);

guint tpn_shop_add_machine(TpnNet *net, const char *name);

/* Removes from a GArray of TpnOperation the steps that can be done in no time, and says if it did.
 */
gboolean tpn_shop_drop_instant_steps(GArray *route);

/* Names an operation's transition, and lets a lot's parts share a pool of machines. */
void tpn_shop_describe_operation(TpnNet *net, guint transition, const TpnOperation *operation,
                                 gint64 quantity);

/* Gives an entity its route, which `quantity` parts each take. It adds one transition for each
 * operation, in their order. */
void tpn_shop_add_route(TpnNet *net, guint job, const TpnOperation *route, guint length,
                        gint64 quantity);
