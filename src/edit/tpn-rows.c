#include "tpn-rows.h"

#include "tpn-calendars.h"
#include "tpn-resource-hours.h"
#include "tpn-row-types.h"

#include <math.h>

static const TpnRowType *const types[TPN_N_ROWS_KINDS] = {
    &tpn_calendar_rows, &tpn_shift_rows, &tpn_exception_rows, &tpn_exception_rows,
    &tpn_fixed_rows,    &tpn_note_rows,  &tpn_note_rows,
};

const TpnRowsForm *tpn_rows_form(TpnRowsKind kind)
{
    return &types[kind]->form;
}

/* NULL if there is no such owner. */
static GArray **find_list(const TpnNet *net, TpnRows rows)
{
    guint i = rows.owner;
    TpnCalendar *calendar = i < tpn_list_length(net->calendars) ? tpn_net_calendar(net, i) : NULL;
    switch (rows.kind) {
    case TPN_ROWS_CALENDARS:
        return i == 0 ? (GArray **)&net->calendars : NULL;
    case TPN_ROWS_SHIFTS:
        return calendar != NULL && calendar->period != TPN_UNSET ? &calendar->shifts : NULL;
    case TPN_ROWS_CALENDAR_EXCEPTIONS:
        return calendar != NULL ? &calendar->exceptions : NULL;
    case TPN_ROWS_NODE_EXCEPTIONS:
        return i < net->places->len + net->transitions->len ? &tpn_net_node(net, i)->exceptions
                                                            : NULL;
    case TPN_ROWS_FIXED:
        return i < net->transitions->len ? &tpn_net_transition(net, i)->fixed : NULL;
    case TPN_ROWS_TRANSITION_NOTES:
        return i < net->transitions->len ? &tpn_net_transition(net, i)->notes : NULL;
    default:
        return i < net->entities->len ? &tpn_net_entity(net, i)->notes : NULL;
    }
}

gboolean tpn_rows_exist(const TpnNet *net, TpnRows rows)
{
    return find_list(net, rows) != NULL;
}

guint tpn_rows_count(const TpnNet *net, TpnRows rows)
{
    GArray **list = find_list(net, rows);
    return list != NULL ? tpn_list_length(*list) : 0;
}

static TpnRow row_at(const TpnNet *net, TpnRows rows, guint row)
{
    const GArray *list = *find_list(net, rows);
    return (TpnRow){(TpnNet *)net, rows.owner, list, tpn_element_at(list, row)};
}

char *tpn_rows_get(const TpnNet *net, TpnRows rows, guint row, guint column)
{
    if (row >= tpn_rows_count(net, rows))
        return NULL;
    TpnRow found = row_at(net, rows, row);
    return types[rows.kind]->get(&found, column);
}

static gboolean is_of_place(const TpnNet *net, TpnRows rows)
{
    return rows.kind == TPN_ROWS_NODE_EXCEPTIONS && rows.owner < net->places->len;
}

static GArray *remember_exceptions(const TpnNet *net, TpnRows rows)
{
    return is_of_place(net, rows) ? tpn_list_copy(&tpn_exception_schema, *find_list(net, rows))
                                  : NULL;
}

/* The rest of a machine loses the exceptions that its place had, and gains those that it has now.
 * Takes the former. */
static void pass_on_exceptions(TpnNet *net, TpnRows rows, GArray *before)
{
    if (!is_of_place(net, rows))
        return;
    TpnNode *node = tpn_net_node(net, rows.owner);
    g_autoptr(GArray) after = node->exceptions;
    node->exceptions = before;
    tpn_set_resource_hours(net, rows.owner, node->calendar, after);
}

gboolean tpn_rows_set(TpnNet *net, TpnRows rows, guint row, guint column, const char *text,
                      GError **error)
{
    g_autofree char *old = tpn_rows_get(net, rows, row, column);
    g_return_val_if_fail(old != NULL, FALSE);
    g_autofree char *value = g_strstrip(g_utf8_make_valid(text, -1));
    const char *const *choices = tpn_rows_form(rows.kind)->columns[column].choices;
    g_return_val_if_fail(choices == NULL || g_strv_contains(choices, value), FALSE);
    TpnRow found = row_at(net, rows, row);
    if (g_str_equal(old, value))
        return TRUE;
    g_autoptr(GArray) before = remember_exceptions(net, rows);
    double step = net->time.step;
    if (!types[rows.kind]->set(&found, column, value, error))
        return FALSE;
    gint64 parts = llround(step / net->time.step);
    TPN_EACH_IN (TpnException, exception, before) {
        exception->from *= parts;
        exception->to *= parts;
    }
    pass_on_exceptions(net, rows, g_steal_pointer(&before));
    return TRUE;
}

void tpn_rows_add(TpnNet *net, TpnRows rows)
{
    g_return_if_fail(tpn_rows_exist(net, rows));
    if (rows.kind == TPN_ROWS_CALENDARS) {
        tpn_add_calendar(net);
        return;
    }
    GArray *before = remember_exceptions(net, rows);
    tpn_list_add(types[rows.kind]->schema, find_list(net, rows));
    TpnRow added = row_at(net, rows, tpn_rows_count(net, rows) - 1);
    types[rows.kind]->fill(&added);
    pass_on_exceptions(net, rows, before);
}

void tpn_rows_remove(TpnNet *net, TpnRows rows, guint row)
{
    g_return_if_fail(row < tpn_rows_count(net, rows));
    if (rows.kind == TPN_ROWS_CALENDARS) {
        tpn_delete_calendar(net, row);
        return;
    }
    GArray *before = remember_exceptions(net, rows);
    tpn_list_remove(find_list(net, rows), row);
    pass_on_exceptions(net, rows, before);
}
