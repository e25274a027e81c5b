#include "tpn-plant-doubts.h"

#include "tpn-cell.h"
#include "tpn-plant-headers.h"
#include "tpn-plant-words.h"

#include <glib/gi18n.h>

static gboolean has_column(const TpnPlantSheet *sheet, guint role)
{
    return tpn_headers_find_column(sheet, (int)role) != TPN_NONE;
}

static void miss_column(const TpnPlantSheet *sheet, guint role, GPtrArray *slips)
{
    char *text =
        g_strdup_printf(_("There is no column “%s”."), tpn_plant_role_label(sheet->table, role));
    tpn_headers_add_slip(slips, sheet, TRUE, text, _("Add it, or say which column it is."))
        ->column = role;
}

void tpn_doubts_check_columns(const TpnPlantSheet *sheet, GPtrArray *slips)
{
    gboolean is_holidays = sheet->table == TPN_CALENDARS && tpn_word_is_holidays(sheet->name);
    for (guint role = 0; role < tpn_plant_count_roles(sheet->table); role++) {
        gboolean is_implied = (is_holidays && role == TPN_CALENDARS_CALENDAR) ||
                              (tpn_headers_are_matrix(sheet) && role != TPN_CHANGEOVERS_RESOURCE);
        if (tpn_plant_role(sheet->table, role)->is_needed && !has_column(sheet, role) &&
            !is_implied)
            miss_column(sheet, role, slips);
    }
    /* Without these, work would take no time, and shifts would last all day. */
    if (sheet->table == TPN_ROUTINGS && !has_column(sheet, TPN_ROUTINGS_SETUP) &&
        !has_column(sheet, TPN_ROUTINGS_RUN))
        miss_column(sheet, TPN_ROUTINGS_RUN, slips);
    if (sheet->table == TPN_CALENDARS && !is_holidays && !has_column(sheet, TPN_CALENDARS_FROM) &&
        has_column(sheet, TPN_ROLE_NOTE))
        miss_column(sheet, TPN_CALENDARS_FROM, slips);
}

/* TPN_CELL_NUMBER or TPN_CELL_DATE if all its first cells are such or empty. */
static TpnCellKind kind_of_column(const TpnPlantSheet *sheet, guint column)
{
    const guint sample = 50;
    TpnCellKind all = TPN_CELL_EMPTY;
    TpnSpelling spelling = {'.', TPN_DATE_ORDER_UNKNOWN};
    for (guint r = sheet->header + 1; r < MIN(sheet->cells->rows->len, sheet->header + sample);
         r++) {
        TpnCellKind kind = tpn_cell_read(tpn_table_cell(sheet->cells, r, column), &spelling).kind;
        kind = kind == TPN_CELL_AMBIGUOUS_DATE ? TPN_CELL_DATE
               : kind == TPN_CELL_TOO_FINE     ? TPN_CELL_NUMBER
                                               : kind;
        if (kind != TPN_CELL_EMPTY)
            all = all == TPN_CELL_EMPTY || all == kind ? kind : TPN_CELL_TEXT;
    }
    return all;
}

static gboolean lacks_role_for(const TpnPlantSheet *sheet, TpnCellKind kind)
{
    for (guint role = 0; role < tpn_plant_count_roles(sheet->table); role++) {
        TpnValueType type = tpn_plant_role(sheet->table, role)->type;
        gboolean is_number =
            type == TPN_VALUE_NUMBER || type == TPN_VALUE_COUNT || type == TPN_VALUE_LENGTH;
        if (!has_column(sheet, role) &&
            (kind == TPN_CELL_DATE ? type == TPN_VALUE_MOMENT
                                   : kind == TPN_CELL_NUMBER && is_number))
            return TRUE;
    }
    return FALSE;
}

static void check_notes(const TpnPlantSheet *sheet, const TpnPlantMapping *mapping,
                        GPtrArray *slips)
{
    for (guint c = 0; c < sheet->columns->len && !tpn_headers_are_matrix(sheet); c++) {
        const TpnSheetColumn *column = &g_array_index(sheet->columns, TpnSheetColumn, c);
        if (column->role == TPN_ROLE_NOTE && *column->header != '\0' &&
            tpn_plant_mapping_get(mapping, TPN_MAP_COLUMN, sheet->name, column->header) == NULL &&
            lacks_role_for(sheet, kind_of_column(sheet, c)))
            tpn_headers_add_slip(
                slips, sheet, FALSE,
                g_strdup_printf(_("“%s” holds numbers or dates, but is only kept as a note."),
                                column->header),
                _("If the plan depends on it, say what it is."));
    }
}

static gboolean is_priority(const TpnPlantSheet *sheet, const TpnPlantMapping *mapping)
{
    guint column = tpn_headers_find_column(sheet, TPN_ORDERS_WEIGHT);
    if (column == TPN_NONE || kind_of_column(sheet, column) != TPN_CELL_NUMBER)
        return FALSE;
    const char *header = g_array_index(sheet->columns, TpnSheetColumn, column).header;
    g_autofree char *folded = tpn_word_fold(header);
    return tpn_plant_mapping_get(mapping, TPN_MAP_COLUMN, sheet->name, header) == NULL &&
           (g_str_has_prefix(folded, "prio") || g_str_equal(folded, "優先度"));
}

static void check_orders(const TpnPlantSheet *sheet, const TpnPlantTable *table, guint first,
                         GPtrArray *slips)
{
    guint dues = 0;
    guint midnights = 0;
    for (guint r = first; r < tpn_plant_count_rows(table); r++) {
        dues += *tpn_plant_cell(table, r, TPN_ORDERS_DUE) != '\0';
        midnights += g_str_has_suffix(tpn_plant_cell(table, r, TPN_ORDERS_DUE), " 00:00");
    }
    if (dues > 0 && midnights == dues)
        tpn_headers_add_slip(
            slips, sheet, FALSE,
            g_strdup(_("Every due date is at 00:00, which is the start of its day.")),
            _("For the end of the day, write the dates without a time."))
            ->setting = TPN_SETTING_NONE;
    for (guint c = tpn_plant_count_roles(TPN_ORDERS); c < tpn_plant_count_columns(table); c++) {
        g_autofree char *header = tpn_word_fold(tpn_plant_column_label(table, c));
        if (!g_strv_contains((const char *[]){"status", "state", "ステータス", "状態", NULL},
                             header))
            continue;
        for (guint r = first; r < tpn_plant_count_rows(table); r++)
            if (tpn_word_is_finished(tpn_plant_cell(table, r, c)))
                tpn_slips_add(slips, table, r, c,
                              g_strdup_printf(_("The order is “%s”, but is planned all the same."),
                                              tpn_plant_cell(table, r, c)),
                              _("Remove the row if it needs no more work."))
                    ->is_error = FALSE;
    }
}

void tpn_doubts_check_cells(const TpnPlantSheet *sheet, const TpnPlantTable *table, guint first,
                            const TpnPlantMapping *mapping, GPtrArray *slips)
{
    check_notes(sheet, mapping, slips);
    if (sheet->table != TPN_ORDERS)
        return;
    check_orders(sheet, table, first, slips);
    if (is_priority(sheet, mapping))
        tpn_headers_add_slip(
            slips, sheet, FALSE,
            g_strdup(_("Priorities are taken as weights, so a higher number matters more.")),
            _("If 1 comes first, give each number a weight."));
}
