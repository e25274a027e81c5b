#include "tpn-table-header.h"

#define MAX_TITLE_ROWS 50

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
static const char total_words[] = " total totals sum grandtotal totaltime summe gesamt 合計 ";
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
        if (strstr(lists[index], folded) != NULL)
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

static TpnColumn read_column(const char *written)
{
    g_autofree char *header = tpn_narrow_text(written);
    TpnColumn column = {TPN_COLUMN_UNNAMED, g_strdup(written), TPN_UNIT_NONE};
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
    /* "Machine (2)" is the name of a machine. */
    if (column.role == TPN_COLUMN_RESOURCE && bracket > 0)
        column.role = TPN_COLUMN_MACHINE;
    if (tpn_is_total_label(stem) || g_str_equal(stem, "#"))
        column.role = TPN_COLUMN_REMARK;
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
        TpnColumn column = read_column(tpn_table_cell(table, row, c));
        g_array_append_val(columns, column);
    }
    return columns;
}

/* The number of named columns if one of them is the job, else 0. */
static guint rate_as_header(const TpnTable *table, guint row)
{
    g_autoptr(GArray) columns = tpn_table_read_header(table, row);
    guint named = 0;
    gboolean has_job = FALSE;
    for (guint c = 0; c < columns->len; c++) {
        named += g_array_index(columns, TpnColumn, c).role != TPN_COLUMN_UNNAMED;
        has_job |= g_array_index(columns, TpnColumn, c).role == TPN_COLUMN_JOB;
    }
    return has_job ? named : 0;
}

static guint count_filled(const TpnTable *table, guint row)
{
    guint filled = 0;
    for (guint c = 0; c < tpn_table_row(table, row)->length; c++)
        filled += *tpn_table_cell(table, row, c) != '\0';
    return filled;
}

static gboolean find_best_row(const TpnSource *source, guint (*rate)(const TpnTable *, guint),
                              char *separator, guint *row)
{
    guint best = 1;
    for (const char *candidate = ",;\t|"; *candidate != '\0'; candidate++) {
        /* An unclosed quote further down is reported later, with the right separator. */
        g_autoptr(TpnTable) top = tpn_table_split_top(source, *candidate, MAX_TITLE_ROWS);
        guint widest_header = 0;
        for (guint r = 0; r < top->rows->len; r++) {
            /* A title such as "Order: 4711" is narrower than the header below it. */
            guint rating = count_filled(top, r) > widest_header ? rate(top, r) : 0;
            widest_header = MAX(widest_header, rating);
            if (rating > best) {
                best = rating;
                *separator = *candidate;
                *row = r;
            }
        }
    }
    return best > 1;
}

gboolean tpn_table_find_header(const TpnSource *source, char *separator, guint *row)
{
    return find_best_row(source, rate_as_header, separator, row);
}

gboolean tpn_table_guess_header(const TpnSource *source, char *separator, guint *row)
{
    return find_best_row(source, count_filled, separator, row);
}
