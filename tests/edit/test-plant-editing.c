#include "test-support.h"
#include "tpn-changeover-matrix.h"
#include "tpn-plant-shifts.h"

#define HOUR G_GINT64_CONSTANT(60)
#define DAY (24 * HOUR)

/* Rows end in ";", and cells are separated by "/". */
static void fill(TpnPlant *plant, TpnPlantTableKind kind, const char *text)
{
    g_auto(GStrv) rows = g_strsplit(text, ";", -1);
    for (char **row = rows; **row != '\0'; row++) {
        g_auto(GStrv) cells = g_strsplit(*row, "/", -1);
        guint index = tpn_plant_insert_row(plant->tables[kind], TPN_NONE);
        for (guint c = 0; cells[c] != NULL; c++)
            tpn_plant_set_cell(plant->tables[kind], index, c, cells[c]);
    }
}

static void assert_table(const TpnPlant *plant, TpnPlantTableKind kind, const char *expected)
{
    const TpnPlantTable *table = plant->tables[kind];
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint row = 0; row < tpn_plant_count_rows(table); row++)
        for (guint c = 0; c < tpn_plant_count_columns(table); c++)
            g_string_append_printf(text, "%s%c", tpn_plant_cell(table, row, c),
                                   c + 1 < tpn_plant_count_columns(table) ? '/' : ';');
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_shifts(void)
{
    g_autoptr(TpnPlant) plant = tpn_plant_new();
    fill(plant, TPN_CALENDARS, "A/Mon-Fri/06:00/14:00;a/2027-03-26/closed/;B/Sun/22:00/06:00;");
    g_autoptr(GArray) days = tpn_plant_shifts(plant, "A");
    g_autoptr(GArray) nights = tpn_plant_shifts(plant, "B");
    g_assert_cmpuint(days->len, ==, 5);
    g_assert_cmpint(g_array_index(nights, TpnShift, 0).to, ==, 7 * DAY + 6 * HOUR);

    TpnShift longer = {2 * DAY + 6 * HOUR, 2 * DAY + 18 * HOUR};
    tpn_plant_replace_shift(plant, "A", tpn_element_at(days, 2), &longer);
    assert_table(
        plant, TPN_CALENDARS,
        "A/Mon-Tue, Thu-Fri/06:00/14:00;A/Wed/06:00/18:00;a/2027-03-26/closed/;B/Sun/22:00/06:00;");
    tpn_plant_replace_shift(plant, "A", &longer, tpn_element_at(days, 2));
    tpn_plant_replace_shift(plant, "B", tpn_element_at(nights, 0),
                            &(TpnShift){5 * DAY + 12 * HOUR, 7 * DAY + 2 * HOUR});
    assert_table(plant, TPN_CALENDARS,
                 "A/Mon-Fri/06:00/14:00;a/2027-03-26/closed/;B/Sat/12:00/24:00;B/Sun/00:00/24:00;B/"
                 "Mon/00:00/02:00;");
}

static void test_matrix(void)
{
    g_autoptr(TpnPlant) plant = tpn_plant_new();
    fill(plant, TPN_RESOURCES, "Lathe 1///Turning;");
    fill(plant, TPN_ROUTINGS,
         "P/1/Turning/////Steel;Q/1/Mill|Lathe 1/////Brass;R/1/Mill/////Wood;");
    fill(plant, TPN_CHANGEOVERS, "Mill/Wood/*/5;lathe 1/steel/brass/20/Setter;");
    g_autoptr(TpnChangeoverMatrix) matrix = tpn_changeover_matrix_new(plant, "Lathe 1");
    g_auto(GStrv) families = tpn_names_list(matrix->families);
    g_assert_cmpstrv(families, ((const char *[]){"Brass", "Steel", "*", NULL}));
    g_assert_cmpuint(tpn_changeover_matrix_row(matrix, 1, 0), ==, 1);
    g_assert_cmpuint(tpn_changeover_matrix_row(matrix, 0, 1), ==, TPN_NONE);
    tpn_changeover_matrix_enter(matrix, plant, 0, 2, "40");
    tpn_changeover_matrix_enter(matrix, plant, 1, 0, "");
    assert_table(plant, TPN_CHANGEOVERS, "Mill/Wood/*/5/;Lathe 1/Brass/*/40/Setter;");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/plant-editing/shifts", test_shifts);
    g_test_add_func("/plant-editing/matrix", test_matrix);
    return g_test_run();
}
