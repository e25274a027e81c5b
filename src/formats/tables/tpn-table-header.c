#include "tpn-table-header.h"

/* A longer header is a sentence, whose words say nothing of the column. */
#define MAX_HEADER_BYTES 80

const char *const tpn_column_role_names[] = {
    "job",  "due",      "release", "weight",   "quantity", "predecessor", "setup", "step",
    "name", "capacity", "machine", "duration", "ignore",   "time",        NULL};

/* By role, in the form that fold() gives. Every language's words hold in every locale. */
static const char *const role_words[] = {
    [TPN_COLUMN_JOB] = " job jobs jobid jobno jobnumber jobname order orders orderid orderno "
                       "ordernumber workorder part parts partid partno partnumber partname item "
                       "product name id "
                       "auftrag aufträge auftragsnr auftragsnummer fertigungsauftrag teil teilenr "
                       "teilenummer artikel artikelnr artikelnummer produkt "
                       "ジョブ ジョブ名 オーダー オーダー番号 注文番号 製番 品番 品名 製品 ",
    [TPN_COLUMN_DUE] = " due duedate duedates duetime dueby dueat deadline deliverydate "
                       "termin liefertermin endtermin fällig fälligkeit "
                       "納期 ",
    [TPN_COLUMN_RELEASE] = " release releasedate releasetime released ready readytime readydate "
                           "arrival arrivaltime earlieststart "
                           "freigabe freigabetermin frühesterstart "
                           "投入 投入時刻 投入日 リリース ",
    [TPN_COLUMN_WEIGHT] = " weight weights gewicht gewichtung 重み ",
    [TPN_COLUMN_QUANTITY] = " quantity qty lotsize batchsize pieces "
                            "menge stückzahl losgröße "
                            "数量 個数 ロットサイズ ",
    [TPN_COLUMN_PREDECESSOR] = " predecessor predecessors after waitsfor vorgänger 先行 先行作業 ",
    [TPN_COLUMN_SETUP] = " setup setuptime changeover rüstzeit 段取 段取り 段取時間 段取り時間 ",
    [TPN_COLUMN_STEP] = " step stepno operation operationno op opno sequence seq "
                        "schritt arbeitsgang arbeitsschritt vorgang "
                        "工程 工程番号 工順 ",
    [TPN_COLUMN_CAPACITY] = " capacity kapazität 容量 台数 ",
    [TPN_COLUMN_RESOURCE] =
        " machine machineid machineno machinename resource workcenter workcentre station "
        "maschine ressource arbeitsplatz "
        "機械 機械名 設備 設備名 資源 ",
    [TPN_COLUMN_DURATION] = " duration time processingtime processtime runtime "
                            "dauer zeit bearbeitungszeit "
                            "時間 所要時間 加工時間 処理時間 作業時間 ",
    [TPN_COLUMN_REMARK] = " priority customer note notes comment comments remark remarks "
                          "description no nr index unnamed0 "
                          "priorität kunde bemerkung kommentar notiz beschreibung bezeichnung "
                          "優先度 顧客 備考 メモ ",
};
/* These could also name a machine, or something else. */
/* NOLINTBEGIN(bugprone-suspicious-missing-comma): each list is one text */
static const char *const hint_words[] = {
    [TPN_COLUMN_JOB] = " recipe routing route bom batch lot sku article material wo mo project "
                       "productionorder manufacturingorder billofmaterial billofmaterials "
                       "joboperation jobmachine jobsmachines stückliste rezept charge los "
                       "工件 订单 trabajo tarefa ",
    [TPN_COLUMN_DUE] = " dj di dd delivery 交货期 ",
    [TPN_COLUMN_RELEASE] = " rj ri releasedates releasetimes arrivaldate availablefrom ",
    [TPN_COLUMN_WEIGHT] = " wj wi priorityweight tardinessweight ",
    [TPN_COLUMN_QUANTITY] = " demand units amount count anzahl ",
    [TPN_COLUMN_PREDECESSOR] = " pred preds previous ",
    [TPN_COLUMN_STEP] = " task tasks activity operations position pos stage phase process "
                        "operationorder operationsequence opseq reihenfolge avo 工序 ",
    [TPN_COLUMN_RESOURCE] = " machines resources workstation workplace equipment line cell "
                            "department subdivision maschinen anlage 机器 maquina máquina ",
    [TPN_COLUMN_DURATION] = " pj pi pt processing processingtimes proctime run cycletime timecycle "
                            "times durations machiningtime stückzeit laufzeit 加工时间 ",
    [TPN_COLUMN_REMARK] = " start end starttime endtime finishtime completiontime startdate "
                          "enddate date year status type family makespan tardiness lateness slack "
                          "rank leadtime idletime waitingtime turnaroundtime "
                          "flowtime value size beginn ende datum ",
};
/* A header that has one of these anywhere. The remarks are asked first, for "setup cost". */
static const char *const telling_words[] = {
    [TPN_COLUMN_DUE] = " due deadline liefertermin ",
    [TPN_COLUMN_PREDECESSOR] = " predecessor predecessors prerequisite prerequisites precedence "
                               "precedences depends dependency dependencies preceding vorgänger ",
    [TPN_COLUMN_SETUP] = " setup setups changeover changeovers rüstzeit rüsten ",
    [TPN_COLUMN_REMARK] = " price cost costs customer client priority profit revenue penalty "
                          "margin eur usd kg preis kosten kunde kundennr kundennummer 単価 価格 ",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */
static const char key_words[] = " id ids no nr num number code key index idx ref nummer 番号 ";
static const char filler_words[] = " name per unit piece in of manual manuelle expected estimated "
                                   "planned standard required eligible usable allowed assigned "
                                   "alternative candidate ";
static const char owner_words[] = " job order operation op task part ";
/* Those that are no part of a machine's name, as in "Second coat". */
static const char plain_unit_words[] = " sec secs seconds sekunden min mins minutes minuten hr hrs "
                                       "hours std stunden days tage ";
static const char total_words[] =
    " total totals subtotal average sum grandtotal totaltime summe gesamt 合計 ";
static const char *const unit_words[] = {
    [TPN_UNIT_SECOND] = " s sec secs second seconds sek sekunde sekunden 秒 ",
    [TPN_UNIT_MINUTE] = " min mins minute minutes minuten 分 ",
    [TPN_UNIT_HOUR] = " h hr hrs hour hours std stunde stunden 時間 ",
    [TPN_UNIT_DAY] = " d day days tag tage 日 ",
};

/* Keeps only letters and digits, in lower case, between two spaces. */
static char *fold(const char *text)
{
    GString *folded = g_string_new(" ");
    for (const char *c = text; *c != '\0'; c = g_utf8_next_char(c)) {
        if ((guchar)*c >= 0x80)
            g_string_append_unichar(folded, g_unichar_tolower(g_utf8_get_char(c)));
        else if (g_ascii_isalnum(*c))
            g_string_append_c(folded, g_ascii_tolower(*c));
    }
    return g_string_free(g_string_append_c(folded, ' '), FALSE);
}

static int find_words(const char *const *lists, int count, const char *text, int fallback)
{
    g_autofree char *folded = fold(text);
    for (int index = 0; index < count; index++)
        if (lists[index] != NULL && strstr(lists[index], folded) != NULL)
            return index;
    return fallback;
}

TpnUnit tpn_parse_unit_word(const char *word)
{
    return find_words(unit_words, G_N_ELEMENTS(unit_words), word, TPN_UNIT_NONE);
}

gboolean tpn_is_total_label(const char *text)
{
    g_autofree char *folded = fold(text);
    return strstr(total_words, folded) != NULL;
}

static gboolean is_among(const char *word, const char *words)
{
    return find_words(&words, 1, word, -1) == 0;
}

/* "JobId", "job_id" and "machine2" each have two. */
static GStrv split_words(const char *header)
{
    g_autoptr(GString) spaced = g_string_new(NULL);
    gunichar before = ' ';
    gboolean is_short = strnlen(header, MAX_HEADER_BYTES) < MAX_HEADER_BYTES;
    for (const char *c = header; is_short && *c != '\0'; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        gboolean begins = !g_unichar_isalnum(before) ||
                          g_unichar_isdigit(before) != g_unichar_isdigit(character) ||
                          (g_unichar_islower(before) && g_unichar_isupper(character));
        if (g_unichar_isalnum(character) && begins && spaced->len > 0)
            g_string_append_c(spaced, ' ');
        if (g_unichar_isalnum(character))
            g_string_append_unichar(spaced, g_unichar_tolower(character));
        before = character;
    }
    return g_strsplit(spaced->str, " ", -1);
}

gboolean tpn_header_has_word(const char *header, const char *words)
{
    g_auto(GStrv) own = split_words(header);
    for (char **word = own; words != NULL && *word != NULL; word++)
        if (is_among(*word, words))
            return TRUE;
    return FALSE;
}

gboolean tpn_header_names_key(const char *header)
{
    g_auto(GStrv) words = split_words(header);
    return *words != NULL && is_among(words[g_strv_length(words) - 1], key_words);
}

static TpnColumnRole role_of_phrase(const char *phrase)
{
    return find_words(role_words, G_N_ELEMENTS(role_words), phrase,
                      find_words(hint_words, G_N_ELEMENTS(hint_words), phrase, TPN_COLUMN_MACHINE));
}

/* The role of the words that are left without units and words such as "id" and "per". */
static TpnColumnRole role_of_core(char **words)
{
    g_autoptr(GString) core = g_string_new(NULL);
    for (char **word = words; *word != NULL; word++)
        if (!is_among(*word, key_words) && !is_among(*word, filler_words) &&
            !is_among(*word, plain_unit_words))
            g_string_append(core, *word);
    TpnColumnRole role = role_of_phrase(core->str);
    if (role == TPN_COLUMN_MACHINE && *words != NULL && is_among(*words, owner_words))
        role = role_of_phrase(core->str + strlen(*words));
    return role;
}

/* For a header that is none of the usual ones. */
static void take_hints(TpnColumn *column, const char *stem)
{
    g_auto(GStrv) words = split_words(stem);
    guint n_words = g_strv_length(words);
    column->evidence = TPN_BY_HINT;
    column->role = role_of_core(words);
    for (int role = TPN_COLUMN_REMARK; role >= 0 && column->role == TPN_COLUMN_MACHINE; role--)
        if (telling_words[role] != NULL && tpn_header_has_word(stem, telling_words[role]))
            column->role = role;
    for (guint w = 0; w < n_words && column->unit == TPN_UNIT_NONE; w++)
        if (is_among(words[w], plain_unit_words) && (w > 0 || n_words == 1))
            column->unit = tpn_parse_unit_word(words[w]);
    if (column->role != TPN_COLUMN_MACHINE || n_words == 0)
        return;
    if (n_words == 1 && is_among(words[0], plain_unit_words))
        column->role = TPN_COLUMN_DURATION;
    else if (tpn_header_names_key(stem))
        column->role = TPN_COLUMN_REMARK;
    /* A lone letter, as in "time_h", is a unit only after a word for a time. */
    if (n_words < 2 || tpn_parse_unit_word(words[n_words - 1]) == TPN_UNIT_NONE)
        return;
    g_autofree char *last = g_steal_pointer(&words[n_words - 1]);
    TpnColumnRole role = role_of_core(words);
    if (role == TPN_COLUMN_DURATION || role == TPN_COLUMN_RELEASE)
        *column = (TpnColumn){role, column->name, tpn_parse_unit_word(last), TPN_BY_HINT};
}

TpnColumnRole tpn_role_of_numbered(const char *label)
{
    g_auto(GStrv) words = split_words(label);
    g_autoptr(GString) core = g_string_new(NULL);
    for (char **word = words; *word != NULL; word++)
        if (!g_ascii_isdigit(**word) && !is_among(*word, " op operation step task id no ") &&
            (word == words || tpn_parse_unit_word(*word) == TPN_UNIT_NONE))
            g_string_append(core, *word);
    TpnColumnRole role = role_of_phrase(core->str);
    if (is_among(core->str, " j m mc t p "))
        role = *core->str == 'j'   ? TPN_COLUMN_JOB
               : *core->str == 'm' ? TPN_COLUMN_RESOURCE
                                   : TPN_COLUMN_DURATION;
    return role == TPN_COLUMN_JOB || role == TPN_COLUMN_RESOURCE || role == TPN_COLUMN_DURATION
               ? role
               : TPN_COLUMN_UNNAMED;
}

TpnColumn tpn_read_column_header(const char *written)
{
    g_autofree char *header = tpn_narrow_text(written);
    TpnColumn column = {TPN_COLUMN_UNNAMED, g_strdup(written), TPN_UNIT_NONE, TPN_BY_HEADER};
    if (*header == '\0')
        return column;
    gsize bracket = strlen(header) - 1;
    while (bracket > 0 && header[bracket] != '(' && header[bracket] != '[')
        bracket--;
    g_autofree char *stem = g_strchomp(g_strndup(header, bracket > 0 ? bracket : strlen(header)));
    column.unit = bracket > 0 ? tpn_parse_unit_word(header + bracket) : TPN_UNIT_NONE;
    if (column.unit != TPN_UNIT_NONE)
        *g_utf8_offset_to_pointer(column.name, g_utf8_strlen(stem, -1)) = '\0';
    column.role = find_words(role_words, G_N_ELEMENTS(role_words), stem, TPN_COLUMN_MACHINE);
    if (tpn_is_total_label(stem) || g_str_equal(stem, "#"))
        column.role = TPN_COLUMN_REMARK;
    if (column.role == TPN_COLUMN_MACHINE)
        take_hints(&column, stem);
    /* "Machine (2)" is the name of a machine. */
    if (column.role == TPN_COLUMN_RESOURCE && bracket > 0 && !g_str_has_suffix(header, "e(s)"))
        column.role = TPN_COLUMN_MACHINE;
    return column;
}

static void clear_column(gpointer data)
{
    g_free(((TpnColumn *)data)->name);
}

GArray *tpn_table_read_header(const TpnTable *table, guint row)
{
    GArray *columns = g_array_new(FALSE, FALSE, sizeof(TpnColumn));
    g_array_set_clear_func(columns, clear_column);
    for (guint c = 0; c < tpn_table_row(table, row)->length; c++) {
        TpnColumn column = tpn_read_column_header(tpn_table_cell(table, row, c));
        g_array_append_val(columns, column);
    }
    return columns;
}
