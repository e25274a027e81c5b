/* Which schedule a document shows. */
#pragma once

#include "tokenplan-document.h"

void tokenplan_document_show(TokenplanDocument *self, TpnSchedule *schedule);
/* One of the net's kept schedules. */
void tokenplan_document_show_schedule(TokenplanDocument *self, guint index);
