/* Making, changing and deleting a net's calendars, which are numbered as they stand in its list. */
#pragma once

#include "tpn-selecting.h"

typedef enum {
    TPN_PRESET_WEEKDAYS,
    TPN_PRESET_TWO_SHIFTS,
    TPN_PRESET_THREE_SHIFTS,
    TPN_PRESET_EVERY_DAY,
    TPN_PRESET_ALWAYS_OPEN,
    TPN_N_PRESETS,
} TpnPreset;

static inline TpnCalendar *tpn_net_calendar(const TpnNet *net, guint index)
{
    return tpn_element_at(net->calendars, index);
}

/* TPN_NONE if there is none, or `id` is NULL. */
guint tpn_calendar_index(const TpnNet *net, const char *id);
guint tpn_calendar_count_users(const TpnNet *net, guint calendar);

/* Each of these three returns a calendar. A new one is open on weekdays if the net's time can say
 * that, and else for a third of a short period. */
guint tpn_add_calendar(TpnNet *net);
guint tpn_duplicate_calendar(TpnNet *net, guint calendar);
/* One with the same hours as another net's: one that is there already, or else a copy. */
guint tpn_adopt_calendar(TpnNet *net, const TpnCalendar *foreign);

/* The nodes that had it keep only their own exceptions. */
void tpn_delete_calendar(TpnNet *net, guint calendar);
void tpn_delete_unused_calendars(TpnNet *net);

/* A multiple of the old period repeats the shifts. Any other drops those that begin after it, and
 * TPN_UNSET drops them all. */
void tpn_set_period(TpnCalendar *calendar, gint64 period);

/* Translated. */
const char *tpn_preset_label(TpnPreset preset);
/* Replaces the period and the shifts. It fails if a week is no whole number of the net's steps. */
gboolean tpn_apply_preset(TpnNet *net, guint calendar, TpnPreset preset, GError **error);

/* To the selected nodes; TPN_NONE takes theirs away. A machine passes it on to all its states, and
 * to the steps that run while it is held. */
void tpn_give_calendar(TpnNet *net, const TpnSelection *selection, guint calendar);
