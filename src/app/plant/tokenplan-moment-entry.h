/* An entry for a date and time on the plant's clock, with a calendar to pick the day from. Text
 * counts on Enter or on leaving, in any spelling that a cell takes.
 * Properties: "moment", in seconds since 1970 or TPN_UNSET; "label" and "placeholder".
 * Signals: "chosen", after the user has changed the moment. */
#pragma once

#include <adwaita.h>

#define TOKENPLAN_TYPE_MOMENT_ENTRY (tokenplan_moment_entry_get_type())
G_DECLARE_FINAL_TYPE(TokenplanMomentEntry, tokenplan_moment_entry, TOKENPLAN, MOMENT_ENTRY, AdwBin)

gint64 tokenplan_moment_entry_get(TokenplanMomentEntry *self);
void tokenplan_moment_entry_set(TokenplanMomentEntry *self, gint64 moment);
/* Takes what has been typed. FALSE, with a complaint under the entry, if it is no moment. */
gboolean tokenplan_moment_entry_finish(TokenplanMomentEntry *self);

/* The midnight with which today began. */
gint64 tokenplan_today(void);
