/* A wire as it is drawn. Asking for it places the labels of its lane, which it must go round. */
#pragma once

#include "tpn-wires.h"

/* The finished course from rim to rim, at any split. */
void tpn_trace_wire(const TpnScene *scene, const TpnWire *wire, double split, GArray *points);
