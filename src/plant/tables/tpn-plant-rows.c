#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

/* A table full of slips must not take quadratic time. */
#define MAX_SLIPS_WITH_SUGGESTIONS 200

TpnRowReader tpn_row_at(TpnPlantBuilder *self, TpnPlantTableKind kind, guint row)
{
    return (TpnRowReader){self, self->plant->tables[kind], row};
}

const char *tpn_row_text(const TpnRowReader *row, guint column)
{
    return tpn_plant_cell(row->table, row->row, column);
}

void tpn_rows_read(TpnPlantBuilder *self, TpnPlantTableKind kind, void (*read)(TpnRowReader *))
{
    for (guint r = 0; r < tpn_plant_count_rows(self->plant->tables[kind]); r++) {
        TpnRowReader row = tpn_row_at(self, kind, r);
        if (tpn_plant_row_is_empty(row.table, r))
            continue;
        for (guint c = 0; c < tpn_plant_count_roles(kind); c++)
            if (tpn_plant_role(kind, c)->is_needed && *tpn_row_text(&row, c) == '\0')
                tpn_row_fail(&row, c, _("Fill it in, or remove the row."), _("“%s” is empty."),
                             tpn_plant_role_label(kind, c));
        read(&row);
    }
}

TpnSlip *tpn_row_fail(TpnRowReader *row, guint column, const char *mend, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    row->is_faulty = TRUE;
    return tpn_slips_add(row->builder->slips, row->table, row->row, column, text, mend);
}

void tpn_row_warn(TpnRowReader *row, guint column, const char *mend, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    tpn_slips_add(row->builder->slips, row->table, row->row, column, text, mend)->is_error = FALSE;
}

void tpn_row_refuse(TpnRowReader *row, guint column)
{
    static const char *const mends[] = {
        [TPN_VALUE_NUMBER] = N_("Write a number that is not negative, such as 1.5."),
        [TPN_VALUE_COUNT] = N_("Write a whole number that is not negative."),
        [TPN_VALUE_WEIGHT] = N_("Write a whole number, or give this word a weight."),
        [TPN_VALUE_LENGTH] = N_("Write a length of time, such as 90, 20 s or 1.5 h."),
        [TPN_VALUE_MOMENT] = N_("Write a date, such as 2027-03-01 or 2027-03-01 06:00."),
        [TPN_VALUE_DAYS] = N_("Write days such as Mon-Fri or Sat, or a date."),
        [TPN_VALUE_CLOCK] = N_("Write a time of day, such as 06:00."),
        [TPN_VALUE_YES_NO] = N_("Write yes or no."),
    };
    TpnValueType type = tpn_plant_role(row->table->kind, column)->type;
    TpnSlip *slip =
        tpn_row_fail(row, column, _(mends[type]), _("“%s” cannot be read as “%s”."),
                     tpn_row_text(row, column), tpn_plant_role_label(row->table->kind, column));
    if (type == TPN_VALUE_WEIGHT)
        slip->setting = TPN_SETTING_MAPPING;
}

static gboolean read_value(const TpnPlant *plant, TpnValueType type, const char *text,
                           gint64 *value)
{
    switch (type) {
    case TPN_VALUE_NUMBER:
        return tpn_value_read_number(text, value);
    case TPN_VALUE_COUNT:
        return tpn_value_read_count(text, value);
    case TPN_VALUE_LENGTH:
        return tpn_value_read_length(text, value);
    case TPN_VALUE_CLOCK:
        return tpn_value_read_clock(text, value);
    case TPN_VALUE_WEIGHT:
        *value = tpn_plant_weight_of(plant->mapping, text);
        return *value != TPN_UNSET;
    default:
        *value = g_str_equal(text, "yes");
        return *value || g_str_equal(text, "no");
    }
}

gint64 tpn_row_value(TpnRowReader *row, guint column, gint64 fallback)
{
    const char *text = tpn_row_text(row, column);
    TpnValueType type = tpn_plant_role(row->table->kind, column)->type;
    gint64 value = 0;
    if (*text == '\0')
        return fallback;
    if (read_value(row->builder->plant, type, text, &value) &&
        (type != TPN_VALUE_LENGTH || tpn_length_in_steps(row->builder, value) <= TPN_MAX_NUMBER))
        return value;
    tpn_row_refuse(row, column);
    return fallback;
}

gboolean tpn_row_needs_origin(TpnRowReader *row, guint column)
{
    if (row->builder->plant->clock.origin != TPN_UNSET)
        return TRUE;
    if (!row->builder->lacks_origin)
        tpn_row_fail(row, column, _("Say when the plan starts."), "%s",
                     _("Dates and shifts need a start of the plan."))
            ->setting = TPN_SETTING_ORIGIN;
    row->builder->lacks_origin = TRUE;
    return FALSE;
}

gint64 tpn_row_moment(TpnRowReader *row, guint column, TpnRounding rounding)
{
    const TpnPlantClock *clock = &row->builder->plant->clock;
    const char *text = tpn_row_text(row, column);
    gint64 seconds = 0;
    gboolean is_whole_day = FALSE;
    if (tpn_value_read_date(text, &seconds, &is_whole_day)) {
        if (!tpn_row_needs_origin(row, column))
            return TPN_UNSET;
        seconds +=
            (is_whole_day && (rounding & TPN_END_OF_DAY) ? TPN_DAY_SECONDS : 0) - clock->origin;
    } else if (strchr(text, ' ') != NULL && tpn_value_read_length(text, &seconds)) {
        /* Without a unit it could be a spreadsheet's number of a day. */
        seconds /= TPN_VALUE_ONE;
    } else {
        if (*text != '\0')
            tpn_row_refuse(row, column);
        return TPN_UNSET;
    }
    gint64 step = rounding & TPN_ROUND_UP ? tpn_divide_up(seconds, clock->step)
                                          : tpn_divide_down(seconds, clock->step);
    if (ABS(step) <= TPN_MAX_NUMBER)
        return step;
    tpn_row_fail(row, column, _("Check the year."), _("“%s” is too far from the plan’s start."),
                 text);
    return TPN_UNSET;
}

void tpn_notes_add(GArray **notes, const char *key, const char *text)
{
    TPN_EACH_IN (TpnNote, earlier, *notes)
        if (g_str_equal(earlier->key, key))
            return;
    if (*text != '\0')
        *(TpnNote *)tpn_list_add(&tpn_note_schema, notes) =
            (TpnNote){g_strdup(key), g_strdup(text)};
}

void tpn_row_add_notes(const TpnRowReader *row, GArray **notes)
{
    for (guint c = tpn_plant_count_roles(row->table->kind); c < tpn_plant_count_columns(row->table);
         c++)
        tpn_notes_add(notes, tpn_plant_column_label(row->table, c), tpn_row_text(row, c));
}

/* Whether they differ by one letter, or by two that are swapped. */
static gboolean are_near(const char *a, const char *b)
{
    gsize length_a = strlen(a);
    gsize length_b = strlen(b);
    for (; *a != '\0' && g_ascii_tolower(*a) == g_ascii_tolower(*b); a++, b++) {
        length_a--;
        length_b--;
    }
    for (; length_a > 0 && length_b > 0 &&
           g_ascii_tolower(a[length_a - 1]) == g_ascii_tolower(b[length_b - 1]);
         length_a--)
        length_b--;
    return MAX(length_a, length_b) <= 1 ||
           (length_a == 2 && length_b == 2 && a[0] == b[1] && a[1] == b[0]);
}

const char *tpn_suggest_name(TpnPlantBuilder *self, GHashTable *names, const char *name,
                             const char *mend)
{
    if (self->slips->len > MAX_SLIPS_WITH_SUGGESTIONS || strlen(name) < 3)
        return mend;
    const char *near = NULL;
    guint count = 0;
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, names);
    for (gpointer known = NULL; g_hash_table_iter_next(&iter, &known, NULL);)
        if (are_near(name, known)) {
            near = known;
            count++;
        }
    if (count != 1)
        return mend;
    /* Translators: a name, and then a sentence that says what else to do. */
    g_autofree char *text = g_strdup_printf(_("Did you mean “%s”? %s"), near, mend);
    return g_string_chunk_insert(self->texts, text);
}

gint64 tpn_multiply_by_amount(gint64 number, gint64 millionths)
{
    gint64 fraction = millionths % TPN_VALUE_ONE;
    gint64 of_fraction = number / TPN_VALUE_ONE * fraction +
                         tpn_divide_up(number % TPN_VALUE_ONE * fraction, TPN_VALUE_ONE);
    return tpn_capped_add(tpn_capped_multiply(number, millionths / TPN_VALUE_ONE), of_fraction);
}

gint64 tpn_length_in_steps(const TpnPlantBuilder *self, gint64 microseconds)
{
    return tpn_divide_up(microseconds, self->plant->clock.step * TPN_VALUE_ONE);
}
