#include "tpn-tokens.h"

/* Every token counts as busy until it is free, which can only err on the safe side. */
gint64 tpn_pool_find_absence(const gint64 *tokens, const TpnUse *use, const TpnHours *away,
                             const TpnHours *working, TpnStretch stretch, gint64 *resumes)
{
    guint n_free = 0;
    for (gint64 step = stretch.start; step < stretch.end;) {
        while (n_free < use->size && tpn_stamp_time(tokens[n_free]) <= step)
            n_free++;
        gint64 next_free = n_free < use->size && tokens[n_free] < TPN_HELD
                               ? tpn_stamp_time(tokens[n_free])
                               : TPN_NEVER;
        gint64 shortage = tpn_hours_next_shortage(away, step, n_free - use->takes);
        step = MIN(next_free, tpn_hours_next_open(working, shortage));
        if (step == shortage && shortage < MIN(next_free, stretch.end)) {
            tpn_hours_away(away, shortage, resumes);
            *resumes = MIN(*resumes, next_free);
            return shortage;
        }
    }
    return TPN_NEVER;
}
