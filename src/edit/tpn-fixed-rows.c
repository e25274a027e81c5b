/* A transition's pins and records, as rows of text. */
#include "tpn-firing-rule.h"
#include "tpn-row-types.h"

#include <glib/gi18n.h>

enum {
    KIND,
    START,
    END,
    LEFT
};

enum {
    PINNED,
    RUNNING,
    DONE
};

static const char *const kinds[] = {NC_("kind of row", "Pinned"), NC_("kind of row", "Running"),
                                    NC_("kind of row", "Done"), NULL};

static char *get(const TpnRow *row, guint column)
{
    const TpnFixed *fixed = row->record;
    if (column == KIND)
        return g_strdup(kinds[fixed->end != TPN_UNSET    ? DONE
                              : fixed->left != TPN_UNSET ? RUNNING
                                                         : PINNED]);
    gint64 time = column == START ? fixed->start : column == END ? fixed->end : fixed->left;
    return time != TPN_UNSET
               ? tpn_number_to_text(column == LEFT ? TPN_NUMBER_SPAN : TPN_NUMBER_MOMENT,
                                    &row->net->time, time)
               : NULL;
}

/* Its times move to the side of now on which its new kind belongs. */
static gboolean set_kind(const TpnRow *row, const char *kind, GError **error)
{
    TpnFixed *fixed = row->record;
    gint64 now = row->net->now;
    gint64 duration = tpn_net_transition(row->net, row->owner)->duration;
    gboolean is_pin = g_str_equal(kind, kinds[PINNED]);
    if (!is_pin && now == 0)
        return tpn_refuse(error,
                          _("A record lies before now. Set “Now” in the net’s properties first."));
    fixed->start = is_pin ? MAX(fixed->start, now) : MIN(fixed->start, now - 1);
    fixed->end = g_str_equal(kind, kinds[DONE]) ? now : TPN_UNSET;
    fixed->left = g_str_equal(kind, kinds[RUNNING]) ? MAX(duration, 1) : TPN_UNSET;
    return TRUE;
}

static gboolean set(const TpnRow *row, guint column, const char *text, GError **error)
{
    TpnFixed *fixed = row->record;
    TpnNet *net = row->net;
    if (column == KIND)
        return set_kind(row, text, error);
    if (column == LEFT)
        return tpn_number_take(TPN_NUMBER_SPAN, net, text, TPN_ANY_NUMBER, &fixed->left, error);
    if (column == END)
        return tpn_number_take(
            TPN_NUMBER_MOMENT, net, text,
            (TpnRange){fixed->start, net->now, _("A record ends between its start and now.")},
            &fixed->end, error);
    TpnRange range =
        tpn_fixed_is_record(fixed)
            ? (TpnRange){0, net->now - 1, _("Records must lie before now.")}
            : (TpnRange){net->now, TPN_MAX_NUMBER, _("A pin cannot start before now.")};
    if (!tpn_number_take(TPN_NUMBER_MOMENT, net, text, range, &fixed->start, error))
        return FALSE;
    if (fixed->end != TPN_UNSET)
        fixed->end = MAX(fixed->end, fixed->start);
    return TRUE;
}

/* A pin at the first time that its release and its hours allow, after those that it has. */
static void fill(const TpnRow *row)
{
    TpnFixed *fixed = row->record;
    g_autoptr(TpnFiringRule) rule = tpn_firing_rule_new(row->net);
    const TpnEntity *entity =
        tpn_net_entity_or_unnamed(row->net, tpn_net_transition(row->net, row->owner)->entity);
    gint64 from = MAX(row->net->now, entity->release);
    gint64 busy = row->list->len > 1 ? tpn_fixed_end(rule, row->owner, fixed - 1) : 0;
    from = busy <= TPN_MAX_NUMBER ? MAX(from, busy) : from;
    gint64 start = tpn_firing_next_start(rule, row->owner, from);
    fixed->start = start <= TPN_MAX_NUMBER ? start : from;
}

const TpnRowType tpn_fixed_rows = {
    {N_("Pins and Records"),
     N_("Add Pin"),
     N_("Edit Pin or Record"),
     N_("Remove Pin or Record"),
     4,
     {{N_("Kind"), 0, kinds}, {N_("Start"), 16}, {N_("End"), 16}, {N_("Work left"), 6}}},
    &tpn_fixed_schema,
    get,
    set,
    fill,
};
