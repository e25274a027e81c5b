/* Numbers and times as the user types them into a field. */
#pragma once

#include "tpn-net.h"

typedef enum {
    TPN_NUMBER_COUNT,
    TPN_NUMBER_SPAN,   /* in the plant's unit */
    TPN_NUMBER_MOMENT, /* the same, or a clock time */
} TpnNumberKind;

/* Empty for TPN_UNSET. Parsing the text gives the same number. */
char *tpn_number_format(TpnNumberKind kind, const TpnTimeScale *scale, gint64 number);

/* A whole count or number of steps, from `least` to TPN_MAX_NUMBER. */
gboolean tpn_number_parse(TpnNumberKind kind, const TpnTimeScale *scale, const char *text,
                          gint64 least, gint64 *number, GError **error);

/* Into how many parts each of the net's steps must be cut for the text to be a whole number of
 * them: 2 for "2.5" if a step is 1. It is 1 if no cut is needed, or none would help. */
int tpn_number_find_cut(TpnNumberKind kind, const TpnNet *net, const char *text);
/* Shortens the step and raises every time to match, so that all stay as long in the plant's unit.
 */
void tpn_cut_steps(TpnNet *net, int parts);
TpnTimeScale tpn_cut_scale(TpnTimeScale scale, int parts);

/* With a decimal point or the locale's separator. NAN if the text is anything else. */
double tpn_parse_decimal(const char *text);
