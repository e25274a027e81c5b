/* Modelling slips that show without a search, each as a sentence with its mend. */
#pragma once

#include "tpn-incidence.h"
#include "tpn-problem.h"

/* A new array of TpnProblem, in the order of their kinds. */
GArray *tpn_find_problems(const TpnNet *net, const TpnIncidence *incidence);

static inline gboolean tpn_problem_prevents_solving(const TpnProblem *problem)
{
    return problem->kind != TPN_PROBLEM_DOUBTFUL;
}
