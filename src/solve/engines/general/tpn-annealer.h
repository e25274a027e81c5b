/* Simulated annealing on one list of activities. Each kind of move gets the more of the work, the
 * more often it changes the cost and is taken. */
#pragma once

#include "tpn-gap-filling.h"
#include "tpn-moves.h"

#define TPN_MAX_MOVE_KINDS 12

/* A list without its times, for keeping the best. */
typedef struct {
    guint *order;
    guint *choices;
    double total;
    double objective;
    gboolean is_legal;
} TpnSavedList;

typedef struct {
    TpnMoveFunc make;
    double share; /* of the draws, with those before it */
    double taken; /* this and the next two fade with time */
    double effort;
    double tried;
} TpnMoveKind;

typedef struct {
    TpnBuilder *builder;
    TpnCritical critical;
    TpnGapFilling gaps;
    TpnMoveKind kinds[TPN_MAX_MOVE_KINDS];
    guint n_kinds;
    TpnSavedList record; /* the best that it has seen */
    gint64 n_tried;
    gint64 n_taken;
    gint64 n_uphill;
    guint n_unsorted; /* moves taken since the list was last sorted */
} TpnAnnealer;

/* It borrows the builder. */
TpnAnnealer tpn_annealer_new(TpnBuilder *builder, TpnArena *arena);

/* Call it when others have changed the builder's kept list or its goal. */
void tpn_annealer_resume(TpnAnnealer *self);

/* Tries one move. TRUE if it was taken though it costs more. */
gboolean tpn_annealer_step(TpnAnnealer *self, double temperature, TpnRandom *random);

TpnSavedList tpn_saved_list_new(guint count, TpnArena *arena);
void tpn_saved_list_take(TpnSavedList *self, const TpnBuilder *builder);
/* A legal list is better than one that is not. Then the objective counts, as far as it is above the
 * allowance, and only then what merely guides the search. */
gboolean tpn_saved_list_is_better(const TpnSavedList *self, const TpnSavedList *other,
                                  double allowance);
/* FALSE if it cannot be built, as may happen where holds had to wait for absences. */
gboolean tpn_saved_list_restore(const TpnSavedList *self, TpnBuilder *builder);
