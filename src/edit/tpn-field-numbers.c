#include "tpn-field-numbers.h"

#include "tpn-clock.h"
#include "tpn-error.h"

#include <glib/gi18n.h>
#include <math.h>

#define TOLERANCE 1e-5 /* of a step, for decimals that have no exact binary form */

double tpn_parse_decimal(const char *text)
{
    if (*text == '\0' || text[strspn(text, "0123456789+-.,e")] != '\0')
        return NAN;
    char *end = NULL;
    double number = g_strtod(text, &end);
    return *end == '\0' && isfinite(number) ? number : NAN;
}

static double parse_clock(const TpnTimeScale *scale, const char *text)
{
    if (!tpn_time_scale_has_clock(scale))
        return NAN;
    g_autoptr(GDateTime) origin = tpn_parse_origin(scale->origin);
    g_autoptr(GDateTime) moment = tpn_parse_origin(text);
    if (origin == NULL || moment == NULL)
        return NAN;
    double seconds = (double)g_date_time_difference(moment, origin) / G_TIME_SPAN_SECOND;
    return seconds / (double)tpn_unit_seconds(scale->unit) / scale->step;
}

char *tpn_number_to_text(TpnNumberKind kind, const TpnTimeScale *scale, gint64 number)
{
    if (number == TPN_UNSET)
        return g_strdup("");
    if (kind == TPN_NUMBER_COUNT)
        return g_strdup_printf("%" PRId64, number);
    g_autoptr(GDateTime) clock =
        kind == TPN_NUMBER_MOMENT ? tpn_time_scale_to_clock(scale, (double)number) : NULL;
    if (clock != NULL) {
        g_autofree char *text = g_date_time_format(
            clock, g_date_time_get_second(clock) != 0 ? "%F %H:%M:%S" : "%F %H:%M");
        if (fabs(parse_clock(scale, text) - (double)number) < TOLERANCE)
            return g_steal_pointer(&text);
    }
    return g_strdup_printf("%.15g", (double)number * scale->step);
}

static double parse_steps(TpnNumberKind kind, const TpnTimeScale *scale, const char *text)
{
    double steps = tpn_parse_decimal(text) / (kind == TPN_NUMBER_COUNT ? 1 : scale->step);
    return isnan(steps) && kind == TPN_NUMBER_MOMENT ? parse_clock(scale, text) : steps;
}

gboolean tpn_number_parse(TpnNumberKind kind, const TpnTimeScale *scale, const char *text,
                          TpnRange range, gint64 *number, GError **error)
{
    double steps = parse_steps(kind, scale, text);
    gboolean takes_clock = kind == TPN_NUMBER_MOMENT && tpn_time_scale_has_clock(scale);
    if (isnan(steps)) {
        g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID,
                            takes_clock ? _("Enter a number, or a time such as 2027-03-01 06:00")
                                        : _("Enter a number"));
        return FALSE;
    }
    gboolean is_high = steps > (double)range.most + TOLERANCE;
    if (is_high || steps < (double)range.least - TOLERANCE) {
        g_autofree char *limit =
            tpn_number_to_text(kind, scale, is_high ? range.most : range.least);
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                    is_high ? _("The most is %s") : _("The least is %s"), limit);
        if (range.reason != NULL && (is_high ? range.most < TPN_MAX_NUMBER : range.least > 0))
            g_prefix_error(error, "%s ", range.reason);
        return FALSE;
    }
    if (fabs(steps - round(steps)) > TOLERANCE) {
        g_autofree char *step = tpn_time_scale_format_span(scale, 1);
        if (kind == TPN_NUMBER_COUNT)
            g_set_error(error, TPN_ERROR, TPN_ERROR_INVALID, _("Enter a whole number"));
        else
            g_set_error(error, TPN_ERROR, TPN_ERROR_INVALID,
                        _("Enter a multiple of the net’s time step, %s"), step);
        return FALSE;
    }
    *number = llround(steps);
    return TRUE;
}

gboolean tpn_number_take(TpnNumberKind kind, TpnNet *net, const char *text, TpnRange range,
                         gint64 *number, GError **error)
{
    int parts =
        kind != TPN_NUMBER_COUNT ? tpn_clock_find_cut(net, parse_steps(kind, &net->time, text)) : 1;
    TpnTimeScale scale = tpn_clock_cut_scale(net->time, parts);
    range.least = MAX(range.least * parts, -TPN_MAX_NUMBER);
    range.most = MIN(range.most * parts, TPN_MAX_NUMBER);
    gint64 taken = 0;
    if (!tpn_number_parse(kind, &scale, text, range, &taken, error))
        return FALSE;
    if (parts > 1)
        tpn_clock_cut(net, parts);
    *number = taken;
    return TRUE;
}

gboolean tpn_refuse(GError **error, const char *message)
{
    g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID, message);
    return FALSE;
}
