/* The net's calendars, one at a time: its week grid, its shifts and its exceptions. It stays open
 * beside the main window, and each change is an undo step of the document at once. Properties:
 *   "calendar"       the one that is shown, or TPN_NONE if the net has none
 *   "has-calendar", "has-period", "is-editable", "summary"  read-only, for its template */
#pragma once

#include "tokenplan-document.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_HOURS_WINDOW (tokenplan_hours_window_get_type())
G_DECLARE_FINAL_TYPE(TokenplanHoursWindow, tokenplan_hours_window, TOKENPLAN, HOURS_WINDOW,
                     AdwWindow)

GtkWindow *tokenplan_hours_window_new(GtkWindow *parent, TokenplanDocument *document);
