/* The schedule file, whose object is also what a net file keeps under "schedules". */
#pragma once

#include "tpn-json-reader.h"
#include "tpn-json-writer.h"

/* `net` is the one that it is meant for, whose version says whether a firing's "end" has a meaning.
 * With NULL it has. */
TpnSchedule *tpn_schedule_file_read(TpnSource *source, const TpnNet *net, GError **error);
GString *tpn_schedule_file_write(const TpnSchedule *schedule);

/* Adds those under the root's "schedules". One that is malformed gets a warning, and becomes a
 * schedule without a plan that holds its text. */
void tpn_schedules_from_json(TpnJsonObject *root, GPtrArray *schedules);
void tpn_schedule_to_json(TpnJsonWriter *writer, const TpnSchedule *schedule);
