/* Reads and writes the plain spelling of a plant's cells (see TpnValueType). Each reader returns
 * FALSE for any other text, the empty one too. */
#pragma once

#include "tpn-limits.h"

/* Numbers are exact, in millionths. */
#define TPN_VALUE_ONE G_GINT64_CONSTANT(1000000)
#define TPN_DAY_SECONDS G_GINT64_CONSTANT(86400)
#define TPN_CLOSED "closed"
/* Of a range of dates. */
#define TPN_MAX_DATES 366

gboolean tpn_value_read_number(const char *text, gint64 *millionths);
gboolean tpn_value_read_count(const char *text, gint64 *count);
gboolean tpn_value_read_length(const char *text, gint64 *microseconds);
/* Seconds since midnight, up to 24:00. */
gboolean tpn_value_read_clock(const char *text, gint64 *seconds);
/* Seconds since 1970. `is_whole_day` says that it has no time of day, and may be NULL. */
gboolean tpn_value_read_date(const char *text, gint64 *seconds, gboolean *is_whole_day);

/* Either days of the week, or dates. */
typedef struct {
    guint weekdays; /* a bit for each, from Monday; 0 for dates */
    gint64 first;   /* this and the next: days since 1970 */
    gint64 last;
} TpnDays;

gboolean tpn_value_read_days(const char *text, TpnDays *days);

char *tpn_value_write_number(gint64 millionths);
char *tpn_value_write_clock(gint64 seconds);
/* NULL outside the years 1 to 9999. */
char *tpn_value_write_date(gint64 seconds, gboolean is_whole_day);
char *tpn_value_write_weekdays(guint weekdays);

/* The names of a plant are the same in any letter case. These suit a GHashTable. */
gboolean tpn_name_equal(gconstpointer a, gconstpointer b);
guint tpn_name_hash(gconstpointer name);

/* The parts between any of the separators, trimmed, and without the empty ones. */
GStrv tpn_split_names(const char *text, const char *separators);

/* Rounds towards minus infinity; the divisor is positive. */
static inline gint64 tpn_divide_down(gint64 number, gint64 divisor)
{
    return number / divisor - (number % divisor < 0);
}

static inline gint64 tpn_divide_up(gint64 number, gint64 divisor)
{
    return number / divisor + (number % divisor > 0);
}
