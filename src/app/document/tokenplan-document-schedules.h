/* Which schedules a document keeps, and which it shows. */
#pragma once

#include "tokenplan-document.h"

/* `schedule` may be NULL. */
void tokenplan_document_show(TokenplanDocument *self, TpnSchedule *schedule);
/* One of the net's kept schedules. */
void tokenplan_document_show_schedule(TokenplanDocument *self, guint index);

/* Puts a schedule that may be illegal on the chart, in place of the one shown, until this is called
 * with NULL. Nothing can be played meanwhile. It emits "schedule-changed". */
void tokenplan_document_show_tentative(TokenplanDocument *self, TpnSchedule *schedule);
TpnSchedule *tokenplan_document_get_tentative(TokenplanDocument *self);

/* What can be played: NULL without a plan that fits, and while a tentative one shows. */
const TpnTimeline *tokenplan_document_playable(TokenplanDocument *self);

/* Adds a schedule to the kept ones, and names it if it has no name. That is no undo step. */
void tokenplan_document_add_schedule(TokenplanDocument *self, TpnSchedule *schedule);
/* The same, and shows it. */
void tokenplan_document_keep(TokenplanDocument *self, TpnSchedule *schedule);

/* Each of these is an undo step. */
void tokenplan_document_rename_schedule(TokenplanDocument *self, guint index, const char *name);
void tokenplan_document_delete_schedule(TokenplanDocument *self, guint index);

/* Its index among the kept ones, or TPN_NONE. */
guint tokenplan_document_find_schedule(TokenplanDocument *self, const TpnSchedule *schedule);
guint tokenplan_document_shown_index(TokenplanDocument *self);
/* A kept schedule's name, or else its number. */
char *tokenplan_document_schedule_name(TokenplanDocument *self, guint index);
