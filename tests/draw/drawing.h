/* Laid-out nets for the tests of drawing, and plants of each kind to make them from. */
#pragma once

#include "test-support.h"
#include "tpn-scene.h"

typedef struct {
    TpnNet *net;
    TpnIncidence *incidence;
    TpnDecomposition *decomposition;
    TpnScene *scene;
} Drawing;

/* Takes the net. */
Drawing draw(TpnNet *net);
/* After the net has been changed. */
void redraw(Drawing *self);
void clear_drawing(Drawing *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, clear_drawing)

/* Each job visits every machine in an order of its own, with up to so many choices for a step. */
TpnNet *new_job_shop(guint seed, int jobs, int machines, int choices, gboolean has_buffers);
/* A square grid of two-way lanes. */
TpnNet *new_vehicle_grid(int side, int vehicles, int stops);
/* Activities with predecessors and crews, each an entity. */
TpnNet *new_project(guint seed, int activities);
