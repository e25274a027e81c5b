#include "tpn-watch.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

void tpn_watch_begin_stage(TpnWatch *watch, double part_of_rest)
{
    if (watch == NULL)
        return;
    watch->stage_begin = watch->stage_end;
    watch->stage_end = MIN(1, watch->stage_end + part_of_rest * (1 - watch->stage_end));
}

gboolean tpn_watch_step(TpnWatch *watch, gsize done, gsize total, GError **error)
{
    if (watch == NULL)
        return TRUE;
    double part = done < total ? (double)done / (double)total : 1;
    double share = watch->stage_begin + part * (watch->stage_end - watch->stage_begin);
    if (watch->on_progress(MIN(share, watch->stage_end), watch->data))
        return TRUE;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("reading was cancelled"));
    return FALSE;
}
