/* The exceptions of a calendar or a node, as rows of text. */
#include "tpn-row-types.h"
#include "tpn-week.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    KIND,
    FROM,
    TO,
    AWAY,
    NAME
};

enum {
    IS_CLOSED,
    IS_OPEN,
    SENDS_AWAY
};

static const char *const kinds[] = {NC_("kind of row", "Closed"), NC_("kind of row", "Open"),
                                    NC_("kind of row", "Some away"), NULL};

static char *get(const TpnRow *row, guint column)
{
    const TpnException *exception = row->record;
    const TpnTimeScale *scale = &row->net->time;
    gboolean sends_away = exception->away != TPN_UNSET;
    switch (column) {
    case KIND:
        return g_strdup(kinds[sends_away ? SENDS_AWAY : exception->open ? IS_OPEN : IS_CLOSED]);
    case AWAY:
        return sends_away ? tpn_number_to_text(TPN_NUMBER_COUNT, scale, exception->away) : NULL;
    case NAME:
        return g_strdup(exception->name != NULL ? exception->name : "");
    default:
        return tpn_number_to_text(TPN_NUMBER_MOMENT, scale,
                                  column == FROM ? exception->from : exception->to);
    }
}

/* An end that would be passed comes along. */
static gboolean set_start(TpnNet *net, TpnException *exception, const char *text, GError **error)
{
    gint64 from = 0;
    if (!tpn_number_take(TPN_NUMBER_MOMENT, net, text, TPN_ANY_NUMBER, &from, error))
        return FALSE;
    if (from >= exception->to)
        exception->to = MIN(from + exception->to - exception->from, TPN_MAX_NUMBER);
    exception->from = from;
    return TRUE;
}

static gboolean set(const TpnRow *row, guint column, const char *text, GError **error)
{
    TpnException *exception = row->record;
    switch (column) {
    case KIND:
        exception->open = g_str_equal(text, kinds[IS_OPEN]);
        exception->away = g_str_equal(text, kinds[SENDS_AWAY]) ? 1 : TPN_UNSET;
        return TRUE;
    case FROM:
        return set_start(row->net, exception, text, error);
    case TO:
        return tpn_number_take(
            TPN_NUMBER_MOMENT, row->net, text,
            (TpnRange){exception->from, TPN_MAX_NUMBER, _("It cannot end before it begins.")},
            &exception->to, error);
    case AWAY:
        return tpn_number_take(TPN_NUMBER_COUNT, row->net, text, TPN_ANY_NUMBER, &exception->away,
                               error);
    default:
        return tpn_row_set_name(&exception->name, text);
    }
}

/* Closed for the next whole day, or for one step if the net has no days. */
static void fill(const TpnRow *row)
{
    TpnException *exception = row->record;
    double steps = tpn_steps_per_day(&row->net->time);
    TpnWeek day = tpn_week_of(&row->net->time, llround(CLAMP(steps, 1, (double)TPN_MAX_NUMBER)));
    gint64 after = MAX(row->net->now, row->list->len > 1 ? exception[-1].to : 0);
    gint64 wait = (day.period - llround(tpn_week_position(&day, after))) % day.period;
    exception->from = MIN(after + wait, TPN_MAX_NUMBER);
    exception->to = MIN(exception->from + day.period, TPN_MAX_NUMBER);
}

const TpnRowType tpn_exception_rows = {
    {N_("Exceptions"),
     N_("Add Exception"),
     N_("Edit Exception"),
     N_("Remove Exception"),
     5,
     {{N_("Kind"), 0, kinds}, {N_("From"), 16}, {N_("To"), 16}, {N_("Away"), 4}, {N_("Name"), 12}}},
    &tpn_exception_schema,
    get,
    set,
    fill,
};
