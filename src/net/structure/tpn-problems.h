/* Modelling slips that show in a net's structure, each as a sentence with its mend. */
#pragma once

#include "tpn-incidence.h"

typedef enum {
    TPN_PROBLEM_UNFINISHED, /* there is nothing to solve yet */
    TPN_PROBLEM_IMPOSSIBLE, /* proves that no legal schedule exists */
    TPN_PROBLEM_DOUBTFUL,   /* legal, but hardly what was meant */
} TpnProblemKind;

/* An edit that is likely to be what the user wants. */
typedef enum {
    TPN_MEND_NONE,
    TPN_MEND_MARK_STARTS,
    TPN_MEND_MARK_ENDS,
    TPN_MEND_ADD_TOKENS,
    TPN_MEND_DELETE,
    TPN_MEND_DETECT_ENTITIES,
} TpnMend;

typedef struct {
    TpnProblemKind kind;
    TpnMend mend;
    char *node;    /* the id of the place or transition concerned, or NULL */
    guint entity;  /* the one concerned, or TPN_NONE */
    char *message; /* calls it by its id, as a file does */
    char *caption; /* the same with its name, as a drawing does */
} TpnProblem;

/* A new array of TpnProblem, in the order of their kinds. */
GArray *tpn_find_problems(const TpnNet *net, const TpnIncidence *incidence);

static inline gboolean tpn_problem_prevents_solving(const TpnProblem *problem)
{
    return problem->kind != TPN_PROBLEM_DOUBTFUL;
}
