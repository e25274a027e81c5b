/* A part of a timing to be planned anew, while the other tasks keep their modes and their order. */
#pragma once

#include "tpn-question.h"

typedef enum {
    TPN_NEIGHBOURHOOD_WINDOW,    /* a stretch of time */
    TPN_NEIGHBOURHOOD_RESOURCES, /* what some resources do in a longer stretch */
    TPN_NEIGHBOURHOOD_ENTITIES,  /* likewise */
    TPN_N_NEIGHBOURHOODS,
} TpnNeighbourhoodKind;

typedef struct {
    const TpnTasks *tasks;
    guint8 *is_free; /* by task */
    GArray *orders;  /* pairs that keep the others within the resources, whatever their times */
    TpnStretch *stretches; /* by task; keeping each near its place keeps the question small */
    TpnKeyed *by_start;
} TpnNeighbourhood;

void tpn_neighbourhood_init(TpnNeighbourhood *self, const TpnTasks *tasks, TpnArena *arena);
void tpn_neighbourhood_clear(TpnNeighbourhood *self);

/* Frees about `size` tasks. */
void tpn_neighbourhood_draw(TpnNeighbourhood *self, TpnWorker *worker, const TpnTiming *timing,
                            TpnNeighbourhoodKind kind, guint size);
