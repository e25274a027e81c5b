/* Columns that are stated as HEADER=ROLE. */
#include "tpn-plant-headers.h"
#include "tpn-plant-import.h"
#include "tpn-plant-values.h"

#include <glib/gi18n.h>

/* In lower case, and with "setup-needs" for "setup needs" too. */
static char *role_of(const char *statement)
{
    const char *sign = strrchr(statement, '=');
    return g_strdelimit(g_ascii_strdown(sign != NULL ? sign + 1 : "", -1), "-", ' ');
}

static char *header_of(const char *statement)
{
    const char *sign = strrchr(statement, '=');
    return g_strstrip(g_strndup(statement, sign != NULL ? sign - statement : 0));
}

static gboolean is_no_role(const char *role)
{
    return g_str_equal(role, TPN_MEANS_NOTE) || g_str_equal(role, TPN_MEANS_IGNORE);
}

gboolean tpn_plant_states_role(const char *statement)
{
    g_autofree char *role = role_of(statement);
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        if (tpn_plant_find_role(kind, role) >= 0)
            return TRUE;
    return is_no_role(role);
}

void tpn_headers_map_stated(char **stated, TpnPlantMapping *mapping)
{
    for (; stated != NULL && *stated != NULL; stated++) {
        g_autofree char *header = header_of(*stated);
        g_autofree char *role = role_of(*stated);
        tpn_plant_mapping_set(mapping, TPN_MAP_COLUMN, "", header, role);
    }
}

static gboolean follows(const TpnPlantSheet *sheet, const char *header, const char *role)
{
    TPN_EACH_IN (TpnSheetColumn, column, sheet->columns)
        if (tpn_name_equal(column->header, header) &&
            (column->role < 0 ? is_no_role(role)
                              : column->role == tpn_plant_find_role(sheet->table, role)))
            return TRUE;
    return FALSE;
}

void tpn_headers_check_stated(const GPtrArray *sheets, char **stated, GPtrArray *slips)
{
    for (; stated != NULL && *stated != NULL; stated++) {
        g_autofree char *header = header_of(*stated);
        g_autofree char *role = role_of(*stated);
        gboolean is_followed = FALSE;
        for (guint s = 0; s < sheets->len; s++)
            is_followed |= follows(sheets->pdata[s], header, role);
        if (!is_followed)
            tpn_slips_add(
                slips, NULL, TPN_NONE, TPN_NONE,
                g_strdup_printf(_("No sheet has a column “%s” that can be “%s”."), header, role),
                _("Check the header and the role."))
                ->setting = TPN_SETTING_MAPPING;
    }
}
