/* Lets the caller of a reader follow its progress, and stop it. */
#pragma once

#include <glib.h>

/* Called very often, on the reading thread, with a share from 0 to 1 that never falls. FALSE stops
 * the reader, which then fails with G_IO_ERROR_CANCELLED. */
typedef gboolean (*TpnWatchFunc)(double share, gpointer data);

/* Starts as {function, data}, and serves one reading. */
typedef struct {
    TpnWatchFunc on_progress;
    gpointer data;
    double stage_begin;
    double stage_end;
} TpnWatch;

/* Both take NULL for the watch. A stage gets a part of what the earlier ones have left, so that a
 * reader need not know whether it is called by another. */
void tpn_watch_begin_stage(TpnWatch *watch, double part_of_rest);
gboolean tpn_watch_step(TpnWatch *watch, gsize done, gsize total, GError **error);
