/* Sheets as people save them, and the slips in them. */
#include "test-plants.h"
#include "test-support.h"
#include "tpn-plant-file.h"
#include "tpn-plant-spelling.h"

static char *describe_slips(const GPtrArray *slips)
{
    GString *all = g_string_new(NULL);
    for (guint s = 0; s < slips->len; s++) {
        g_autofree char *text = tpn_slip_describe(slips->pdata[s]);
        g_string_append_printf(all, "%s%s\n",
                               ((TpnSlip *)slips->pdata[s])->is_error ? "" : "warning: ", text);
    }
    return g_string_free(all, FALSE);
}

static char *net_of(const char *sheets, char **said)
{
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    g_autoptr(TpnPlant) plant = test_plant(sheets, "2027-03-01T09:00", slips);
    g_autoptr(TpnNet) net = tpn_plant_build_net(plant, slips);
    *said = describe_slips(slips);
    return test_describe_net(net);
}

static void test_spellings(void)
{
    static const char *const all[] = {
        "Orders\norder,product,quantity,due\nA,P,4,2027-03-15\fRoutings\nproduct,step,resource,"
        "setup,run,family\n"
        "P,10,M,30,1.5,a\nP,20,M,0,6,b\fResources\nresource,calendar\nM,D\fCalendars\ncalendar,"
        "days,from,to\n"
        "D,Mon-Fri,06:00,14:30\nD,2027-03-19,closed\fChangeovers\nresource,from,to,time\nM,a,b,15",
        "Aufträge\nExport vom "
        "1.3.\n\nAuftragsnr.;Artikel;Menge;Liefertermin\nA;P;4;15.03.2027\n;;;\n"
        "\fArbeitspläne\nMaterial;Vorgang;Arbeitsplatz;Rüstzeit [h];Stückzeit in "
        "Minuten;Rüstfamilie\nP;10;M;0,5;1,5;a\n;20;m;0;6;b"
        "\fArbeitsplätze\nArbeitsplatz;Schichtmodell\nM;d\fSchichten\nSchichtmodell;Tage;Von;"
        "Bis\nD;Mo bis Fr;6 Uhr;14.30"
        "\fFeiertage\nDatum\n19.3.27\fRüstmatrix\nArbeitsplatz;Von;a;b\nM;a;-;15",
        "オーダー\n製番\t品番\t数量\t納期\nA\tP\t４\t2027年3月15日\f工順\n品番\t工順\t設備\t段取時"
        "間（分）\t加工時間（秒）\t品種\n"
        "P\t10\tM\t30\t90\ta\nP\t20\tM\t0\t360\tb\f設備\n設備\tカレンダー\nM\tD\fカレンダー\nカレン"
        "ダー\t曜日\t開始\t終了\n"
        "D\t月〜金\t6:00\t14時30分\nD\t2027/3/19\t休\f段取り\n設備\t前\t後\t時間\nM\ta\tb\t15",
        "Manufacturing Order (mrp.production)\nReference,Product,Quantity To "
        "Produce,Deadline\nA,P,4.0,3/15/2027\n"
        "Reference,Product,Quantity To Produce,Deadline\f02_operations\nBill of "
        "Material,Sequence,Work Center,SETUP_MINS,Manual Duration,Setup Group\n"
        "P,20,M,0,6,b\nP,10,M,0:30,90 s,a\fWork Centers 2027\nName,Working Hours\nM,D\fWorking "
        "Times\nName,Day of Week,Work from,Work to\n"
        "D,\"Monday, Tue-Fri\",6:00 AM,14.5\nD,\"Mar 19, 2027\",Closed\fSetup "
        "rules\nresource,fromsetup,tosetup,duration\nM,a,b,00:15:00",
    };
    g_autofree char *nothing = NULL;
    g_autofree char *clean = net_of(all[0], &nothing);
    for (gsize s = 0; s < G_N_ELEMENTS(all); s++) {
        g_autofree char *said = NULL;
        g_autofree char *found = net_of(all[s], &said);
        g_assert_cmpstr(said, ==, "");
        g_assert_cmpstr(found, ==, clean);
    }
}

static void test_all_slips_at_once(void)
{
    g_autofree char *said = NULL;
    g_free(net_of("Orders\nWeek "
                  "9\norder,product,after,due,priority\nA,Gear,B\nB,Gear,A\nC,Gaer\nD,Pin,X,soon,"
                  "whenever\nA,Pin\nE,Box"
                  "\fRoutings\nproduct,step,resource,run,needs,material\nGear,10,Mill,5,,Bars\nPin,"
                  "10,Lathe,5,Turning\nBox,,Mill,x"
                  "\fWork "
                  "Centres\nresource,calendar\nMill,Day\nLathe1\fCalendars\ncalendar,days,from,"
                  "to\nDays,Mon,06:00"
                  "\fMaterials\nmaterial,quantity\nBars,1.5\fProgress\norder,step,start\nA,30,2027-"
                  "03-01 06:00\fPrices\nwhat,cost\nA,3",
                  &said));
    g_assert_cmpstr(
        said, ==,
        "Orders, row 4: Orders wait for each other: A → B → A. Remove one of these links.\n"
        "Orders, row 5: The product “Gaer” of order “C” has no routing. Did you mean “Gear”? Add "
        "its steps to Routings.\n"
        "Orders, row 6: “soon” cannot be read as “Due”. Write a date, such as 2027-03-01 or "
        "2027-03-01 06:00.\n"
        "Orders, row 6: “whenever” cannot be read as “Weight”. Write a whole number, or give this "
        "word a weight.\n"
        "Orders, row 6: There is no order “X”. Add it to Orders, or remove it here.\n"
        "Orders, row 7: The order “A” is listed twice. Remove one of the rows, or rename it.\n"
        "Routings, row 3: There is no resource or group “Lathe”. Did you mean “Lathe1”? Add it to "
        "Resources, as a row or under Groups.\n"
        "Routings, row 3: Nobody has the skill “Turning”, and no resource has that name. Add it to "
        "Resources, as a row or under Groups.\n"
        "Routings, row 4: “Step” is empty. Fill it in, or remove the row.\n"
        "Routings, row 4: “x” cannot be read as “Run”. Write a length of time, such as 90, 20 s or "
        "1.5 h.\n"
        "Work Centres, row 2: There is no calendar “Day”. Did you mean “Days”? Add its shifts to "
        "Calendars, or leave the cell empty.\n"
        "Calendars, row 2: The shift lacks its start or its end. Fill in From and To, or write "
        "“closed” under From.\n"
        "Materials, row 2: “Bars” never suffices: the orders need 2, and stock and deliveries are "
        "1.5. Add a delivery, or remove orders.\n"
        "Progress, row 2: The order “A” has no step “30”. Use a step of its product’s routing.\n"
        "warning: Prices: This sheet is not used. If that is wrong, say which table it is.\n");
}

#define ROUTING "\fRoutings\nproduct,step,resource,run\nA,1,M,5"

static void test_doubts(void)
{
    static const char *const cases[][2] = {
        {"Orders\norder,due\nA,04/03/2027" ROUTING, "Orders, row 2: “04/03/2027” is ambiguous"},
        {"Orders\norder;quantity\nA;1.500" ROUTING, "Orders, row 2: “1.500” is ambiguous"},
        {"Orders\norder,due\nA,46476" ROUTING, "Orders, row 2: “46476” cannot be read as “Due”"},
        {"Orders\norder,quantity\nA,1,5" ROUTING, "Orders, row 2: The row has more cells"},
        {"Orders\norder,quantity\nA,#N/A" ROUTING, "Orders, row 2: The cell holds the error"},
        {"Orders\norder,quantity\nA,-1" ROUTING, "Orders, row 2: “-1” cannot be read"},
        {"Orders\norder,priority\nA,1" ROUTING,
         "warning: Orders, row 1: Priorities are taken as weights"},
        {"Orders\norder,Stk\nA,40" ROUTING, "warning: Orders, row 1: “Stk” holds numbers"},
        {"Orders\norder,status\nA,Done" ROUTING, "warning: Orders, row 2: The order is “Done”"},
        {"Orders\norder,due\nA,2027-03-02 00:00" ROUTING,
         "warning: Orders, row 1: Every due date is at 00:00"},
        {"Orders\norder,qty\nA,1\nTotal,1" ROUTING, "warning: Orders, row 3: This row of totals"},
        {"Sheet1\norder,qty\nA,1" ROUTING,
         "warning: Sheet1, row 1: By its headers, this sheet is taken as “Orders”"},
        {"Orders\norder\nA", "Routings: There is no such sheet"},
        {"Orders\norder\nA\fRoutings\nproduct,resource,run\nA,M,5",
         "Routings, row 1: There is no column “Step”"},
        {"Orders\norder\nA\fRoutings\nproduct,step,resource,run (pcs/h)\nA,1,M,5",
         "Routings, row 1: There is no column “Run”"},
        {"Orders\norder\nA" ROUTING "\fProgress\norder,step,start\nA,1,2027-03-01 09:01",
         "Progress, row 2: This lies after"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *said = NULL;
        g_free(net_of(cases[c][0], &said));
        g_autofree char *start = g_strndup(said, strlen(cases[c][1]));
        g_assert_cmpstr(start, ==, cases[c][1]);
    }
}

static void test_mapping_is_kept(void)
{
    g_autoptr(TpnPlantImport) import =
        test_plant_sheets("Lots\nLot,Pieces,Class,Price\nA,3,Gold,9" ROUTING, NULL);
    g_autoptr(TpnPlantMapping) mapping = tpn_plant_mapping_new();
    tpn_plant_mapping_set(mapping, TPN_MAP_SHEET, "", "lots", "Orders");
    tpn_plant_mapping_set(mapping, TPN_MAP_COLUMN, "Lots", "Lot", "order");
    tpn_plant_mapping_set(mapping, TPN_MAP_COLUMN, "", "class", "weight");
    tpn_plant_mapping_set(mapping, TPN_MAP_COLUMN, "", "Price", TPN_MEANS_IGNORE);
    tpn_plant_mapping_set(mapping, TPN_MAP_WEIGHT, "", "Gold", "7");
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    g_autoptr(TpnPlant) plant = tpn_plant_import_read(import, &options, mapping, slips);
    g_autoptr(TpnNet) net = tpn_plant_build_net(plant, slips);
    g_assert_cmpint(tpn_net_entity(net, 0)->weight, ==, 7);
    g_assert_cmpint(tpn_net_transition(net, 0)->duration, ==, 15);
    g_assert_cmpuint(plant->tables[TPN_ORDERS]->notes->len, ==, 0);
    g_autoptr(TpnPlant) kept = tpn_plant_of_net(net, NULL);
    g_autoptr(TpnPlant) again = tpn_plant_import_read(import, &options, kept->mapping, slips);
    g_autofree char *text = tpn_plant_to_json(again);
    g_assert_cmpstr(text, ==, net->plant);
    g_assert_cmpuint(slips->len, ==, 0);
}

static void test_stated_columns(void)
{
    g_autoptr(TpnPlantImport) import = test_plant_sheets("Orders\norder,Stk\nA,3" ROUTING, NULL);
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    g_auto(GStrv) stated = g_strsplit("stk=Quantity Stück=due", " ", -1);
    options.columns = stated;
    g_autoptr(TpnPlant) plant = tpn_plant_import_read(import, &options, NULL, slips);
    g_assert_cmpstr(tpn_plant_cell(plant->tables[TPN_ORDERS], 0, TPN_ORDERS_QUANTITY), ==, "3");
    g_autofree char *said = describe_slips(slips);
    g_assert_cmpstr(
        said, ==,
        "No sheet has a column “Stück” that can be “due”. Check the header and the role.\n");
}

static void test_typing(void)
{
    g_autoptr(TpnPlant) plant = tpn_plant_new();
    TpnPlantTable *table = plant->tables[TPN_ROUTINGS];
    tpn_plant_insert_row(table, TPN_NONE);
    static const char *const cases[][2] = {
        {" 1,5 Std ", "1.5 h"}, {"1.234", "1.234"}, {"1:30", "90"}, {"soon", "soon"}};
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        tpn_plant_enter_cell(table, 0, TPN_ROUTINGS_RUN, cases[c][0]);
        g_assert_cmpstr(tpn_plant_cell(table, 0, TPN_ROUTINGS_RUN), ==, cases[c][1]);
    }
}

static void test_erp_week(void)
{
    g_autofree char *path = test_project_path("tests/data/plants/erp-week.xlsx");
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.origin = "2027-03-22T06:00";
    g_autoptr(TpnSource) source = tpn_source_load(path, NULL);
    g_autoptr(TpnNet) net = tpn_read_net(source, &options, NULL, NULL);
    g_assert_cmpuint(source->warnings->len, ==, 0);
    g_assert_cmpuint(net->entities->len, ==, 31);
    guint turn = tpn_net_find_transition(net, "WO-4101.20.LATHE2+Operator 1");
    g_assert_cmpint(tpn_net_transition(net, turn)->duration, ==, 45 + 40 * 6);
    guint hardening = tpn_net_find_transition(net, "WO-4101.40.wait");
    g_assert_cmpint(tpn_net_transition(net, hardening)->duration, ==, 4320);
    g_assert_cmpint(tpn_net_entity(net, tpn_net_find_entity(net, "WO-4104"))->weight, ==, 3);
    g_assert_cmpuint(tpn_net_find_place(net, "WO-4103>WO-4130"), !=, TPN_NONE);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/plant/spellings", test_spellings);
    g_test_add_func("/plant/all-slips-at-once", test_all_slips_at_once);
    g_test_add_func("/plant/doubts", test_doubts);
    g_test_add_func("/plant/mapping-is-kept", test_mapping_is_kept);
    g_test_add_func("/plant/stated-columns", test_stated_columns);
    g_test_add_func("/plant/typing", test_typing);
    g_test_add_func("/plant/erp-week", test_erp_week);
    return g_test_run();
}
