#include "tpn-hours-private.h"

/* The first opening that ends after the offset, or one past the last. */
static guint find_opening(const TpnPattern *pattern, gint64 offset)
{
    guint low = 0;
    for (guint high = pattern->n_openings; low < high;) {
        guint middle = (low + high) / 2;
        if (pattern->openings[middle].to <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

gint64 tpn_pattern_count_open(const TpnPattern *pattern, gint64 step)
{
    gint64 offset = step % pattern->period;
    guint i = find_opening(pattern, offset);
    gint64 within = i == pattern->n_openings ? pattern->open_steps
                                             : pattern->openings[i].open_before +
                                                   MAX(0, offset - pattern->openings[i].from);
    return step / pattern->period * pattern->open_steps + within;
}

/* The open step that has `count` others before it. */
static gint64 pattern_find_open(const TpnPattern *pattern, gint64 count)
{
    if (pattern->open_steps == 0)
        return TPN_NEVER;
    gint64 rest = count % pattern->open_steps;
    guint low = 0;
    for (guint high = pattern->n_openings; high - low > 1;) {
        guint middle = (low + high) / 2;
        if (pattern->openings[middle].open_before <= rest)
            low = middle;
        else
            high = middle;
    }
    gint64 laps = tpn_capped_multiply(count / pattern->open_steps, pattern->period);
    const TpnOpening *opening = &pattern->openings[low];
    return MIN(TPN_NEVER, tpn_capped_add(laps, opening->from + rest - opening->open_before));
}

/* The last era that begins by the step or, if `by_count`, after at most so many open steps. */
static const TpnEra *find_era(const TpnHours *self, gint64 key, gboolean by_count)
{
    const TpnEra *eras = (const TpnEra *)self->eras->data;
    guint low = 0;
    for (guint high = self->eras->len; high - low > 1;) {
        guint middle = (low + high) / 2;
        if ((by_count ? eras[middle].open_before : eras[middle].from) <= key)
            low = middle;
        else
            high = middle;
    }
    return &eras[low];
}

static gint64 era_end(const TpnHours *self, const TpnEra *era)
{
    return era == &g_array_index(self->eras, TpnEra, self->eras->len - 1) ? TPN_NEVER : era[1].from;
}

static gint64 count_open(const TpnHours *self, gint64 step)
{
    const TpnEra *era = find_era(self, step, FALSE);
    return era->open_before + tpn_pattern_count_open(era->pattern, step) -
           tpn_pattern_count_open(era->pattern, era->from);
}

static gint64 find_open(const TpnHours *self, gint64 count)
{
    const TpnEra *era = find_era(self, count, TRUE);
    return pattern_find_open(era->pattern, count - era->open_before +
                                               tpn_pattern_count_open(era->pattern, era->from));
}

gint64 tpn_hours_next_open(const TpnHours *hours, gint64 from)
{
    return hours == NULL || from >= TPN_NEVER ? MIN(from, TPN_NEVER)
                                              : find_open(hours, count_open(hours, from));
}

gint64 tpn_hours_next_closed(const TpnHours *hours, gint64 from)
{
    if (hours == NULL)
        return TPN_NEVER;
    for (const TpnEra *era = find_era(hours, from, FALSE); from < TPN_NEVER; era++) {
        const TpnPattern *pattern = era->pattern;
        gint64 offset = from % pattern->period;
        guint i = find_opening(pattern, offset);
        if (i == pattern->n_openings || pattern->openings[i].from > offset)
            return from;
        gint64 closes = from - offset + pattern->openings[i].closes;
        from = era_end(hours, era);
        if (closes < from)
            return closes;
    }
    return TPN_NEVER;
}

gint64 tpn_hours_next_fit(const TpnHours *hours, gint64 from, gint64 length)
{
    while ((from = tpn_hours_next_open(hours, from)) < TPN_NEVER) {
        gint64 closes = tpn_hours_next_closed(hours, from);
        if (closes - from >= length || closes == TPN_NEVER)
            return from;
        /* Where no shift is long enough, only one that runs on into the next era can be. */
        const TpnEra *era = find_era(hours, closes, FALSE);
        gint64 end = era_end(hours, era);
        if (era->pattern->longest >= length)
            from = closes;
        else
            from = end == TPN_NEVER ? end : MAX(closes, end - era->pattern->longest);
    }
    return TPN_NEVER;
}

gint64 tpn_hours_count_open(const TpnHours *hours, gint64 from, gint64 to)
{
    if (to <= from)
        return 0;
    return hours == NULL ? to - from : count_open(hours, to) - count_open(hours, from);
}

gint64 tpn_hours_work_until(const TpnHours *hours, gint64 from, gint64 work)
{
    if (hours == NULL || work == 0 || from >= TPN_NEVER)
        return MIN(TPN_NEVER, tpn_capped_add(from, work));
    gint64 last = find_open(hours, count_open(hours, from) + MIN(work, TPN_NEVER) - 1);
    return MIN(TPN_NEVER, last + 1);
}

TpnStretch tpn_hours_next_closure(const TpnHours *hours, gint64 from)
{
    from = tpn_hours_next_closed(hours, from);
    return (TpnStretch){from, tpn_hours_next_open(hours, from)};
}

gint64 tpn_hours_period(const TpnHours *hours, gint64 *settled)
{
    const TpnEra *last = hours != NULL ? find_era(hours, TPN_NEVER, FALSE) : NULL;
    *settled = last != NULL ? last->from : 0;
    return last != NULL ? last->pattern->period : 1;
}

gint64 tpn_hours_period_at(const TpnHours *hours, gint64 step, gint64 *until)
{
    const TpnEra *era = hours != NULL ? find_era(hours, step, FALSE) : NULL;
    *until = era != NULL ? era_end(hours, era) : TPN_NEVER;
    return era != NULL ? era->pattern->period : 1;
}

gboolean tpn_hours_send_away(const TpnHours *hours)
{
    return hours != NULL && hours->sends_away;
}

gint64 tpn_hours_away(const TpnHours *hours, gint64 step, gint64 *until)
{
    gint64 away = 0;
    gint64 changes = TPN_NEVER;
    if (tpn_hours_send_away(hours)) {
        const TpnEra *era = find_era(hours, step, FALSE);
        const TpnPattern *pattern = era->pattern;
        gint64 offset = step % pattern->period;
        guint i = find_opening(pattern, offset);
        const TpnOpening *opening = i < pattern->n_openings ? &pattern->openings[i] : NULL;
        gboolean is_open = opening != NULL && opening->from <= offset;
        away = is_open ? opening->away + era->away : 0;
        changes = era_end(hours, era);
        if (pattern->period > 1 && pattern->most_away + era->away > 0) {
            gint64 edge = opening == NULL ? pattern->period : is_open ? opening->to : opening->from;
            changes = MIN(changes, step - offset + edge);
        }
    }
    if (until != NULL)
        *until = changes;
    return away;
}

gint64 tpn_hours_next_shortage(const TpnHours *hours, gint64 from, gint64 present)
{
    present = MAX(0, present);
    while (tpn_hours_send_away(hours) && from < TPN_NEVER) {
        const TpnEra *era = find_era(hours, from, FALSE);
        gint64 until = era_end(hours, era);
        if (era->away + era->pattern->most_away > present &&
            tpn_hours_away(hours, from, &until) > present)
            return from;
        from = until;
    }
    return TPN_NEVER;
}

static gint64 count_away_slowly(const TpnHours *self, gint64 from, gint64 to, gint64 tokens)
{
    gint64 sum = 0;
    for (gint64 until = 0; from < to; from = until) {
        gint64 away = tpn_hours_away(self, from, &until);
        sum = tpn_capped_add(sum, tpn_capped_multiply(MIN(away, tokens), MIN(to, until) - from));
    }
    return sum;
}

gint64 tpn_hours_count_away(const TpnHours *hours, gint64 from, gint64 to, gint64 tokens)
{
    gint64 sum = 0;
    while (tpn_hours_send_away(hours) && from < to) {
        const TpnEra *era = find_era(hours, from, FALSE);
        gint64 end = MIN(to, era_end(hours, era));
        gint64 period = era->pattern->period;
        gint64 laps = (end - from) / period;
        if (laps > 0)
            sum = tpn_capped_add(
                sum,
                tpn_capped_multiply(laps, count_away_slowly(hours, from, from + period, tokens)));
        sum = tpn_capped_add(sum, count_away_slowly(hours, from + laps * period, end, tokens));
        from = end;
    }
    return sum;
}
