/* The notes of jobs and operations, as a planner reads them. */
#pragma once

#include "tpn-listing.h"
#include "tpn-plan.h"

/* The notes that mean something to Tokenplan. Each goes by several keys, in any letter case. */
typedef enum {
    TPN_NOTE_ITEM,
    TPN_NOTE_QUANTITY,
    TPN_NOTE_CUSTOMER,
    TPN_NOTE_FAMILY,
    TPN_NOTE_OTHER,
} TpnNoteTopic;

/* Whose notes: a job's, and a task's too unless that is TPN_NONE. */
typedef struct {
    guint job;
    guint task;
} TpnNoted;

/* The task's note on the topic, or else the job's; NULL if neither has one. */
const char *tpn_plan_find_note(const TpnPlan *plan, TpnNoted noted, TpnNoteTopic topic);
/* A line such as "Customer: Acme" for each. */
char *tpn_plan_notes(const TpnPlan *plan, guint job, guint task, const char *separator);
/* Inserts a column for each key before the column at `position`. `rows` holds a TpnNoted for each
 * of the listing's. */
void tpn_listing_add_notes(TpnListing *listing, guint position, const TpnPlan *plan,
                           const GArray *rows);
