/* Keeps a chain that is drawn node by node a job that can be solved at every step. */
#pragma once

#include "tpn-drawing.h"

/* Whether the stroke leads from a bare place without arcs to a new transition. */
gboolean tpn_stroke_starts_job(const TpnNet *net, const TpnStroke *stroke);

/* As tpn_draw_stroke(), and more. Starting a job puts a token in its first place, and makes an
 * entity unless the stroke names one. A new place at a job's end takes over its target, or gets
 * one. */
guint tpn_draw_job_stroke(TpnNet *net, const TpnStroke *stroke);
