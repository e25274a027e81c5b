/* Modelling slips that show in a net's structure, each as a sentence with its mend. */
#pragma once

#include "tpn-incidence.h"

typedef enum {
    TPN_PROBLEM_UNFINISHED, /* there is nothing to solve yet */
    TPN_PROBLEM_IMPOSSIBLE, /* proves that no legal schedule exists */
    TPN_PROBLEM_DOUBTFUL,   /* legal, but hardly what was meant */
} TpnProblemKind;

typedef struct {
    TpnProblemKind kind;
    char *node; /* the id of the place or transition concerned, or NULL */
    char *message;
} TpnProblem;

/* A new array of TpnProblem, in the order of their kinds. */
GArray *tpn_find_problems(const TpnNet *net, const TpnIncidence *incidence);

static inline gboolean tpn_problem_prevents_solving(const TpnProblem *problem)
{
    return problem->kind != TPN_PROBLEM_DOUBTFUL;
}
