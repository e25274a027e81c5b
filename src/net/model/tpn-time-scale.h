/* How a net's whole steps are shown to people. It never changes what a net means. */
#pragma once

#include <glib.h>

typedef enum {
    TPN_UNIT_NONE = -1,
    TPN_UNIT_SECOND,
    TPN_UNIT_MINUTE,
    TPN_UNIT_HOUR,
    TPN_UNIT_DAY,
} TpnUnit;

/* As files spell them, by value and ending in NULL. */
extern const char *const tpn_unit_names[];

typedef struct {
    TpnUnit unit;
    double step;  /* units in one step */
    char *origin; /* the wall-clock time of step 0, or NULL */
    char *extra;  /* see tpn-elements.h */
} TpnTimeScale;

gint64 tpn_unit_seconds(TpnUnit unit);

/* Reads 2027-03-01, 2027-03-01T06:00 or the same with seconds; NULL if it is none of them. The
 * plant's clock has no zone and no summer time, so the result is in UTC. */
GDateTime *tpn_parse_origin(const char *text);

/* Whether moments are shown as clock times. */
gboolean tpn_time_scale_has_clock(const TpnTimeScale *scale);

/* The clock time of a step; NULL without a clock, or past the year 9999. */
GDateTime *tpn_time_scale_to_clock(const TpnTimeScale *scale, double steps);

/* A length of time, such as "12" or "1.5 min". */
char *tpn_time_scale_format_span(const TpnTimeScale *scale, double steps);

/* A moment: a clock time if there is a clock, else the span since step 0. */
char *tpn_time_scale_format_moment(const TpnTimeScale *scale, double steps);

/* The same two for a planner. With a clock they read "2 d 4 h" and "Mon 22 Mar 06:00". */
char *tpn_time_scale_describe_span(const TpnTimeScale *scale, double steps);
char *tpn_time_scale_describe_moment(const TpnTimeScale *scale, double steps);
/* Midnight reads as 24:00 of the day before, which is the day on which the work is due. */
char *tpn_time_scale_describe_due(const TpnTimeScale *scale, double steps);
/* "Mon 22 Mar" */
char *tpn_describe_day(GDateTime *clock);
/* How long a step lasts. The scale must have a unit. */
double tpn_time_scale_step_seconds(const TpnTimeScale *scale);
