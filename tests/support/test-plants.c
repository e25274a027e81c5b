#include "test-plants.h"

TpnPlantImport *test_plant_sheets(const char *text, GError **error)
{
    g_autoptr(TpnPlantImport) import = tpn_plant_import_new_empty();
    g_auto(GStrv) sheets = g_strsplit(text, "\f", 20);
    for (guint s = 0; sheets[s] != NULL; s++) {
        gsize length = strcspn(sheets[s], "\n");
        g_autofree char *name = g_utf8_make_valid(sheets[s], (gssize)length);
        const char *csv = sheets[s] + length + (sheets[s][length] != '\0');
        g_autoptr(TpnSource) source = tpn_source_new("in", csv, strlen(csv), error);
        if (source == NULL || !tpn_plant_import_add_csv(import, name, source, error))
            return NULL;
    }
    return g_steal_pointer(&import);
}

TpnPlant *test_plant(const char *text, const char *now, GPtrArray *slips)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnPlantImport) import = test_plant_sheets(text, &error);
    g_assert_no_error(error);
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.origin = "2027-03-01T06:00";
    options.now = now;
    return tpn_plant_import_read(import, &options, NULL, slips);
}

/* One of the texts between exclamation marks. Appends a comma too. */
static void pick(GString *csv, GRand *random, const char *choices)
{
    g_auto(GStrv) all = g_strsplit(choices, "!", -1);
    g_string_append_printf(csv, "\"%s\",",
                           all[g_rand_int_range(random, 0, (int)g_strv_length(all))]);
}

/* The columns end in NULL. */
static void pick_row(GString *csv, GRand *random, const char *const *columns)
{
    for (; *columns != NULL; columns++)
        pick(csv, random, *columns);
    csv->str[csv->len - 1] = '\n';
}

static void add_orders(GString *csv, GRand *random, int count)
{
    g_string_append(csv, "Orders\norder,after,product,quantity,release,due,weight,Customer\n");
    for (int o = 0; o < count; o++) {
        g_string_append_printf(csv, "O%d,", o);
        if (o > 0 && g_rand_int_range(random, 0, 4) == 0)
            g_string_append_printf(csv, "O%d", g_rand_int_range(random, 0, o));
        pick_row(g_string_append_c(csv, ','), random,
                 (const char *[]){"P0!P1!P2", "!2!3!2.5", "!!2027-03-01 09:10",
                                  "!2027-03-02!2027-03-01 15:00", "!2!high",
                                  "!North!Süd, \"\"Ost\"\"!=1+1", NULL});
    }
}

static void add_routings(GString *csv, GRand *random)
{
    g_string_append(
        csv, "\fRoutings\nproduct,step,resource,alternative,operation,setup,run,family,needs,"
             "setup needs,wait,pauses,material,amount\n");
    for (int p = 0; p < 3; p++)
        for (int s = 0, steps = g_rand_int_range(random, 2, 4); s < steps; s++) {
            g_string_append_printf(csv, "P%d,%d,", p, 10 * (s + 1));
            pick_row(csv, random,
                     (const char *[]){"Saw!Mill!Lathes!Oven!Saw|Mill", "!!!Lathe 1", "!Cut",
                                      "0!10!25", "0!7!1.2340!20 s", "!red!blue!green",
                                      "!!Skilled!Kim", "!!!Alex!Skilled", "!!!30!2 h", "!!no",
                                      "!!Bars", "!0.5!2", NULL});
        }
}

static void add_resources(GString *csv, GRand *random)
{
    static const char *const names[][2] = {{"Saw", ""},           {"Mill", ""},
                                           {"Lathe 1", "Lathes"}, {"Lathe 2", "Lathes"},
                                           {"Alex", "Skilled"},   {"Kim", "Skilled"}};
    g_string_append(csv, "\fResources\nresource,groups,count,calendar,family\nOven,,0,Days\n");
    for (gsize r = 0; r < G_N_ELEMENTS(names); r++) {
        g_string_append_printf(csv, "%s,%s,", names[r][0], names[r][1]);
        pick_row(csv, random, (const char *[]){"!1!2", "!Days!Long", "!red", NULL});
    }
    g_string_append(csv, "\fCalendars\ncalendar,days,from,to\nDays,Mon-Fri,06:00,10:00\n"
                         "Days,Mon-Fri,10:30,14:30\nLong,Mon-Sat,05:00,01:00\n");
    pick_row(csv, random,
             (const char *[]){"Days!Long!*", "2027-03-02!2027-03-03..2027-03-04", "closed", NULL});
    g_string_append(csv, "\fChangeovers\nresource,from,to,time,needs\n");
    pick_row(csv, random, (const char *[]){"Mill!Lathes", "red", "blue", "0!45", "!Skilled", NULL});
    pick_row(csv, random, (const char *[]){"Mill!Saw", "*", "*", "15", "!Alex", NULL});
    g_string_append(csv, "\fDowntime\nresource,from,to,count,reason\n");
    pick_row(csv, random,
             (const char *[]){"Mill!Lathes!Kim", "2027-03-01 11:00", "2027-03-01 13:00!2027-03-01",
                              "!1", "!Repair", NULL});
    g_string_append(csv,
                    "\fMaterials\nmaterial,quantity,date\nBars,3\nBars,200,2027-03-01 12:00\n");
}

TpnPlant *test_random_plant(GRand *random)
{
    g_autoptr(GString) csv = g_string_new(NULL);
    int orders = g_rand_int_range(random, 2, 6);
    add_orders(csv, random, orders);
    add_routings(csv, random);
    add_resources(csv, random);
    gboolean has_progress = g_rand_boolean(random);
    g_string_append(csv, "\fProgress\norder,step,start,end\n");
    for (int o = 0; has_progress && o < 2; o++) {
        g_string_append_printf(csv, "O%d,", o);
        pick_row(csv, random,
                 (const char *[]){
                     "10!20", "2027-02-26 10:00!2027-03-01 06:30!2027-03-01 07:50",
                     o == 0 ? "!2027-03-01 07:55" : "2027-03-01 07:50!2027-03-01 08:00", NULL});
    }
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    TpnPlant *plant = test_plant(csv->str, has_progress ? "2027-03-01T08:00" : NULL, slips);
    g_assert_cmpuint(tpn_slips_count_errors(slips), ==, 0);
    plant->clock.step = g_rand_boolean(random) ? 60 : 900;
    return plant;
}

static void describe_notes(GString *line, const GArray *notes)
{
    TPN_EACH_IN (TpnNote, note, notes)
        g_string_append_printf(line, " %s=%s", note->key, note->text);
}

static void describe_element(const TpnNet *net, TpnElementKind kind, gpointer element,
                             GString *line)
{
    if (kind == TPN_ARCS) {
        const TpnArc *arc = element;
        g_string_append_printf(line, "arc %s %d %s *%" PRId64,
                               tpn_net_transition(net, arc->transition)->node.id, arc->direction,
                               tpn_net_place(net, arc->place)->node.id, arc->weight);
    } else if (kind == TPN_ENTITIES) {
        const TpnEntity *entity = element;
        g_string_append_printf(line, "entity %s %" PRIx64, entity->id,
                               tpn_record_hash_meaning(&tpn_entity_schema, entity, 0));
        describe_notes(line, entity->notes);
    } else if (kind == TPN_PLACES) {
        const TpnPlace *place = element;
        g_string_append_printf(line, "place %s %s %" PRIx64, place->node.id,
                               tpn_node_label(&place->node),
                               tpn_record_hash_meaning(&tpn_place_schema, place, 0));
    } else {
        TpnTransition copy = *(TpnTransition *)element;
        g_string_append_printf(line, "transition %s %s of %s", copy.node.id,
                               tpn_node_label(&copy.node),
                               tpn_entity_label(tpn_net_entity_or_unnamed(net, copy.entity)));
        copy.entity = 0;
        g_string_append_printf(line, " %" PRIx64,
                               tpn_record_hash_meaning(&tpn_transition_schema, &copy, 0));
        describe_notes(line, copy.notes);
    }
}

static int compare_lines(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

char *test_describe_net(const TpnNet *net)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(lines, g_strdup_printf("net %d %" PRId64 " %g %s", net->objective, net->now,
                                           net->time.step,
                                           net->time.origin != NULL ? net->time.origin : ""));
    TPN_EACH_IN (TpnCalendar, calendar, net->calendars)
        g_ptr_array_add(
            lines, g_strdup_printf("calendar %s %" PRIx64, calendar->id,
                                   tpn_record_hash_meaning(&tpn_calendar_schema, calendar, 0)));
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        for (guint i = 0; i < tpn_net_elements(net, kind)->len; i++) {
            GString *line = g_string_new(NULL);
            describe_element(net, kind, tpn_element_at(tpn_net_elements(net, kind), i), line);
            g_ptr_array_add(lines, g_string_free(line, FALSE));
        }
    g_ptr_array_sort(lines, compare_lines);
    g_ptr_array_add(lines, NULL);
    return g_strjoinv("\n", (char **)lines->pdata);
}
