#include "tpn-field-numbers.h"

#include "tpn-error.h"

#include <glib/gi18n.h>
#include <math.h>

#define TOLERANCE 1e-5 /* of a step, for decimals that have no exact binary form */

#define MOST_PARTS 1000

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

char *tpn_number_format(TpnNumberKind kind, const TpnTimeScale *scale, gint64 number)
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

/* Pointers to every gint64 of the net that counts steps. */
static GPtrArray *list_times(const TpnNet *net)
{
    GPtrArray *times = g_ptr_array_new();
    if (net->horizon != TPN_UNSET)
        g_ptr_array_add(times, (gpointer)&net->horizon);
    for (guint e = 0; e < net->entities->len; e++) {
        g_ptr_array_add(times, &tpn_net_entity(net, e)->release);
        if (tpn_net_entity(net, e)->due != TPN_UNSET)
            g_ptr_array_add(times, &tpn_net_entity(net, e)->due);
    }
    for (guint t = 0; t < net->transitions->len; t++)
        g_ptr_array_add(times, &tpn_net_transition(net, t)->duration);
    return times;
}

int tpn_number_find_cut(TpnNumberKind kind, const TpnNet *net, const char *text)
{
    double steps = kind != TPN_NUMBER_COUNT ? parse_steps(kind, &net->time, text) : 0;
    g_autoptr(GPtrArray) times = list_times(net);
    gint64 longest = 1;
    for (guint i = 0; i < times->len; i++)
        longest = MAX(longest, ABS(*(gint64 *)times->pdata[i]));
    for (int parts = 1; parts <= MOST_PARTS && parts * longest <= TPN_MAX_NUMBER; parts++)
        if (fabs(parts * steps - round(parts * steps)) <= TOLERANCE)
            return parts;
    return 1;
}

TpnTimeScale tpn_cut_scale(TpnTimeScale scale, int parts)
{
    /* A third of 0.3 is to be 0.1, not 0.09999999999999999. */
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (parts > 1)
        scale.step =
            g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", scale.step / parts), NULL);
    return scale;
}

void tpn_cut_steps(TpnNet *net, int parts)
{
    g_autoptr(GPtrArray) times = list_times(net);
    for (guint i = 0; i < times->len; i++)
        *(gint64 *)times->pdata[i] *= parts;
    net->time = tpn_cut_scale(net->time, parts);
}

gboolean tpn_number_parse(TpnNumberKind kind, const TpnTimeScale *scale, const char *text,
                          gint64 least, gint64 *number, GError **error)
{
    double steps = parse_steps(kind, scale, text);
    gboolean takes_clock = kind == TPN_NUMBER_MOMENT && tpn_time_scale_has_clock(scale);
    if (isnan(steps)) {
        g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID,
                            takes_clock ? _("Enter a number, or a time such as 2027-03-01 06:00")
                                        : _("Enter a number"));
        return FALSE;
    }
    if (steps < (double)least - TOLERANCE || steps > (double)TPN_MAX_NUMBER + TOLERANCE) {
        g_autofree char *limit = tpn_number_format(kind, scale, steps > 1 ? TPN_MAX_NUMBER : least);
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                    steps > 1 ? _("The most is %s") : _("The least is %s"), limit);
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
