/* Numbers and times as the user types them into a field. */
#pragma once

#include "tpn-net.h"

typedef enum {
    TPN_NUMBER_COUNT,
    TPN_NUMBER_SPAN,   /* in the plant's unit */
    TPN_NUMBER_MOMENT, /* the same, or a clock time */
} TpnNumberKind;

/* Empty for TPN_UNSET. Parsing the text gives the same number. */
char *tpn_number_to_text(TpnNumberKind kind, const TpnTimeScale *scale, gint64 number);

typedef struct {
    gint64 least;
    gint64 most;
    const char *reason; /* a sentence on why it is narrower than usual, or NULL */
} TpnRange;

#define TPN_ANY_NUMBER ((TpnRange){0, TPN_MAX_NUMBER})

/* A whole count or number of steps. */
gboolean tpn_number_parse(TpnNumberKind kind, const TpnTimeScale *scale, const char *text,
                          TpnRange range, gint64 *number, GError **error);

/* The same, but a time between two steps shortens the net's step and raises every time to match, so
 * that all stay as long in the plant's unit. It changes nothing if it fails, and `number` may be
 * one of the net's own. */
gboolean tpn_number_take(TpnNumberKind kind, TpnNet *net, const char *text, TpnRange range,
                         gint64 *number, GError **error);

/* Sets an error for text that is no value, and returns FALSE. */
gboolean tpn_refuse(GError **error, const char *message);

/* With a decimal point or the locale's separator. NAN if the text is anything else. */
double tpn_parse_decimal(const char *text);
