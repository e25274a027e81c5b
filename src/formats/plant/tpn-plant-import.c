/* Copies the rows of the sheets into a plant's tables. */
#include "tpn-plant-import.h"

#include "tpn-plant-doubts.h"
#include "tpn-plant-file.h"
#include "tpn-plant-headers.h"
#include "tpn-plant-spelling.h"
#include "tpn-plant-values.h"
#include "tpn-plant-words.h"
#include "tpn-table-header.h"

#include <glib/gi18n.h>

typedef struct {
    TpnPlant *plant;
    GPtrArray *slips;
    TpnUnit unit; /* of a number whose header names none */
    TpnSpelling spelling;
    const TpnPlantSheet *sheet;
    TpnPlantTable *table;
} Reader;

static const TpnSheetColumn *column_at(const TpnPlantSheet *sheet, guint column)
{
    return &g_array_index(sheet->columns, TpnSheetColumn, column);
}

/* Any cell of any sheet may prove the decimal mark, or the order of day and month. */
static void learn_spelling(Reader *self, const TpnPlantSheet *sheet)
{
    for (guint c = 0; c < sheet->columns->len; c++) {
        int role = column_at(sheet, c)->role;
        TpnValueType type = role >= 0 ? tpn_plant_role(sheet->table, role)->type : TPN_VALUE_TEXT;
        for (guint r = sheet->header + 1; type != TPN_VALUE_TEXT && r < sheet->cells->rows->len;
             r++)
            if (strpbrk(tpn_table_cell(sheet->cells, r, c), ".,/-") != NULL)
                g_free(tpn_plant_respell(tpn_table_cell(sheet->cells, r, c), type, TPN_UNIT_NONE,
                                         &self->spelling, NULL));
    }
}

static void set_cell(Reader *self, guint row, guint column, const char *written, TpnUnit unit)
{
    const TpnPlantRole *role = tpn_plant_role(self->table->kind, column);
    /* An export puts an apostrophe before what would look like a formula. */
    gboolean is_guarded =
        written[0] == '\'' && written[1] != '\0' && strchr("=+-@", written[1]) != NULL;
    TpnCellKind kind = TPN_CELL_TEXT;
    g_autofree char *plain =
        tpn_plant_respell(written + is_guarded, role->type,
                          unit != TPN_UNIT_NONE ? unit : self->unit, &self->spelling, &kind);
    /* Left as it is, 1.500 would be read as one and a half. */
    g_autofree char *marked =
        kind == TPN_CELL_AMBIGUOUS_NUMBER ? g_strconcat(plain, "?", NULL) : NULL;
    tpn_plant_set_cell(self->table, row, column, marked != NULL ? marked : plain);
    if (kind == TPN_CELL_AMBIGUOUS_NUMBER)
        tpn_slips_add(
            self->slips, self->table, row, column,
            g_strdup_printf(
                _("“%s” is ambiguous: its mark may stand for decimals or for thousands."), written),
            _("Write it without a mark for thousands, or with one more decimal."));
    else if (kind == TPN_CELL_AMBIGUOUS_DATE)
        tpn_slips_add(
            self->slips, self->table, row, column,
            g_strdup_printf(_("“%s” is ambiguous: the day or the month may come first."), written),
            _("Say which comes first, or write dates as 2027-03-01."))
            ->setting = TPN_SETTING_DATE_ORDER;
    else if (role->key != NULL && *written == '#' && tpn_is_error_cell(written))
        tpn_slips_add(self->slips, self->table, row, column,
                      g_strdup_printf(_("The cell holds the error “%s”."), written),
                      _("Mend its formula in the spreadsheet."));
}

static guint column_of_note(Reader *self, guint column)
{
    const char *header = column_at(self->sheet, column)->header;
    guint namesakes = 0;
    for (guint c = 0; c < column; c++)
        namesakes += column_at(self->sheet, c)->role == TPN_ROLE_NOTE &&
                     g_str_equal(column_at(self->sheet, c)->header, header);
    g_autofree char *numbered = g_strchug(g_strdup_printf("%s (%u)", header, column + 1));
    return tpn_plant_ensure_note(self->table, *header == '\0' || namesakes > 0 ? numbered : header);
}

/* `notes` holds the table's column for each of the sheet's notes, once it is known; or is NULL to
 * leave them out. */
static guint add_row(Reader *self, guint source, guint *notes)
{
    const TpnPlantSheet *sheet = self->sheet;
    guint row = tpn_plant_insert_row(self->table, TPN_NONE);
    tpn_plant_set_source(self->table, row, sheet->name, tpn_table_row(sheet->cells, source)->line);
    for (guint c = 0; c < tpn_table_row(sheet->cells, source)->length; c++) {
        const char *written = tpn_table_cell(sheet->cells, source, c);
        if (*written == '\0')
            continue;
        if (c >= sheet->columns->len) {
            tpn_slips_add(self->slips, self->table, row, TPN_NONE,
                          g_strdup(_("The row has more cells than the header.")),
                          _("Put quotes around a cell that holds the separator."));
            break;
        }
        const TpnSheetColumn *column = column_at(sheet, c);
        if (column->role >= 0)
            set_cell(self, row, column->role, written, column->unit);
        if (column->role != TPN_ROLE_NOTE || notes == NULL ||
            (notes[c] == 0 && tpn_plant_count_columns(self->table) == TPN_MAX_PLANT_COLUMNS))
            continue;
        notes[c] = notes[c] != 0 ? notes[c] : column_of_note(self, c);
        set_cell(self, row, notes[c], written, TPN_UNIT_NONE);
    }
    return row;
}

static void add_matrix_row(Reader *self, guint source)
{
    const TpnPlantSheet *sheet = self->sheet;
    TpnUnit unit = column_at(sheet, tpn_headers_find_column(sheet, TPN_CHANGEOVERS_FROM))->unit;
    for (guint c = 0; c < sheet->columns->len; c++) {
        const char *time = tpn_table_cell(sheet->cells, source, c);
        if (column_at(sheet, c)->role != TPN_ROLE_NOTE || *time == '\0' || g_str_equal(time, "-"))
            continue;
        guint row = add_row(self, source, NULL);
        set_cell(self, row, TPN_CHANGEOVERS_TO, column_at(sheet, c)->header, TPN_UNIT_NONE);
        set_cell(self, row, TPN_CHANGEOVERS_TIME, time, unit);
    }
}

/* A header that is repeated on each page, or a row of totals. */
static gboolean is_no_data(Reader *self, guint row)
{
    const TpnPlantSheet *sheet = self->sheet;
    gboolean is_header = TRUE;
    const char *first = "";
    for (guint c = 0; c < sheet->columns->len && (is_header || *first == '\0'); c++) {
        const char *text = tpn_table_cell(sheet->cells, row, c);
        is_header &= g_str_equal(text, column_at(sheet, c)->header);
        first = *first != '\0' ? first : text;
    }
    if (is_header || row + 1 < sheet->cells->rows->len || !tpn_is_total_label(first))
        return is_header;
    TpnSlip *slip = tpn_headers_add_slip(self->slips, sheet, FALSE,
                                         g_strdup(_("This row of totals is left out.")),
                                         _("If it is no total, rename it."));
    slip->line = tpn_table_row(sheet->cells, row)->line;
    slip->setting = TPN_SETTING_NONE;
    return TRUE;
}

static void fill_cell(TpnPlantTable *table, guint row, guint column, const char *text)
{
    if (*tpn_plant_cell(table, row, column) == '\0')
        tpn_plant_set_cell(table, row, column, text);
}

static void fill_gaps(Reader *self, guint first)
{
    TpnPlantTable *table = self->table;
    gboolean is_holidays = table->kind == TPN_CALENDARS && tpn_word_is_holidays(self->sheet->name);
    /* Exports name a product, calendar or machine only on the first of its rows. */
    gboolean is_grouped = table->kind == TPN_ROUTINGS || table->kind == TPN_CALENDARS ||
                          table->kind == TPN_CHANGEOVERS;
    for (guint r = first; r < tpn_plant_count_rows(table); r++) {
        if (is_holidays) {
            fill_cell(table, r, TPN_CALENDARS_CALENDAR, "*");
            fill_cell(table, r, TPN_CALENDARS_FROM, TPN_CLOSED);
        } else if (is_grouped && r > first && *tpn_plant_cell(table, r, 1) != '\0') {
            fill_cell(table, r, 0, tpn_plant_cell(table, r - 1, 0));
        }
    }
}

static void read_sheet(Reader *self, const TpnPlantSheet *sheet)
{
    self->sheet = sheet;
    self->table = self->plant->tables[sheet->table];
    guint first = tpn_plant_count_rows(self->table);
    g_autofree guint *notes = g_new0(guint, sheet->columns->len + 1);
    gboolean is_matrix = tpn_headers_are_matrix(sheet);
    for (guint c = 0; c < sheet->columns->len && !is_matrix; c++)
        if (column_at(sheet, c)->role == TPN_ROLE_NOTE && *column_at(sheet, c)->header != '\0' &&
            tpn_plant_count_columns(self->table) < TPN_MAX_PLANT_COLUMNS)
            notes[c] = column_of_note(self, c);
    tpn_doubts_check_columns(sheet, self->slips);
    for (guint r = sheet->header + 1; r < sheet->cells->rows->len; r++) {
        if (is_no_data(self, r))
            continue;
        if (is_matrix)
            add_matrix_row(self, r);
        else
            add_row(self, r, notes);
    }
    fill_gaps(self, first);
    self->table->is_exported = TRUE;
    tpn_plant_mark_exported(self->table);
    tpn_doubts_check_cells(sheet, self->table, first, self->plant->mapping, self->slips);
}

static gint64 read_moment(const char *text)
{
    g_autoptr(GDateTime) moment = text != NULL ? tpn_parse_origin(text) : NULL;
    return moment != NULL ? g_date_time_to_unix(moment) : TPN_UNSET;
}

static void set_clock(TpnPlant *plant, const TpnReadOptions *options)
{
    TpnPlantClock *clock = &plant->clock;
    clock->origin = read_moment(options->origin);
    clock->now = read_moment(options->now);
    if (tpn_plant_step_is_valid(options->time_step))
        clock->step = options->time_step;
    if (clock->origin != TPN_UNSET || clock->now == TPN_UNSET)
        return;
    /* The plan then starts now, or on the day on which the first recorded work did. */
    clock->origin = clock->now;
    const TpnPlantTable *progress = plant->tables[TPN_PROGRESS];
    for (guint r = 0; r < tpn_plant_count_rows(progress); r++) {
        gint64 start = 0;
        if (tpn_value_read_date(tpn_plant_cell(progress, r, TPN_PROGRESS_START), &start, NULL))
            clock->origin =
                MIN(clock->origin, tpn_divide_down(start, TPN_DAY_SECONDS) * TPN_DAY_SECONDS);
    }
}

TpnPlant *tpn_plant_import_read_partial(TpnPlantImport *import, const TpnReadOptions *options,
                                        const TpnPlantMapping *mapping, GPtrArray *slips)
{
    Reader self = {tpn_plant_new(),
                   slips,
                   options->unit,
                   {import->has_decimal_point ? '.' : 0, options->date_order}};
    if (mapping != NULL)
        tpn_plant_mapping_add_all(self.plant->mapping, mapping);
    tpn_headers_map_stated(options->columns, self.plant->mapping);
    tpn_headers_understand(import->sheets, self.plant->mapping, slips);
    tpn_headers_check_stated(import->sheets, options->columns, slips);
    for (guint s = 0; s < import->sheets->len; s++)
        learn_spelling(&self, import->sheets->pdata[s]);
    for (guint s = 0; s < import->sheets->len; s++) {
        const TpnPlantSheet *sheet = import->sheets->pdata[s];
        if (sheet->table != TPN_NO_TABLE && sheet->header != TPN_NONE)
            read_sheet(&self, sheet);
    }
    set_clock(self.plant, options);
    return self.plant;
}

TpnPlant *tpn_plant_import_read(TpnPlantImport *import, const TpnReadOptions *options,
                                const TpnPlantMapping *mapping, GPtrArray *slips)
{
    TpnPlant *plant = tpn_plant_import_read_partial(import, options, mapping, slips);
    for (TpnPlantTableKind kind = TPN_ORDERS; kind <= TPN_ROUTINGS; kind++) {
        const TpnPlantTable *table = plant->tables[kind];
        if (tpn_plant_count_rows(table) == 0)
            tpn_slips_add(slips, table, TPN_NONE, TPN_NONE,
                          g_strdup(table->is_exported ? _("The sheet has no rows.")
                                                      : _("There is no such sheet.")),
                          _("Add it, or say which sheet it is."))
                ->setting = TPN_SETTING_MAPPING;
    }
    if (tpn_plant_count_rows(plant->tables[TPN_RESOURCES]) == 0)
        tpn_plant_list_resources(plant);
    return plant;
}
