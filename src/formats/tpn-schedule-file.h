/* The schedule file, whose object is also what a net file keeps under "schedules". */
#pragma once

#include "tpn-json-reader.h"
#include "tpn-json-writer.h"

TpnSchedule *tpn_schedule_file_read(TpnSource *source, GError **error);
GString *tpn_schedule_file_write(const TpnSchedule *schedule);

/* Never NULL; the reader says whether it failed. */
TpnSchedule *tpn_schedule_from_json(TpnJsonReader *reader, TpnJsonSpan span);
void tpn_schedule_to_json(TpnJsonWriter *writer, const TpnSchedule *schedule);
