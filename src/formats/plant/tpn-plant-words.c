#include "tpn-plant-words.h"

/* Each list holds folded words between spaces, the better ones first. Those after a bar are weak.
 */
#define ORDER_WORDS                                                                                                                   \
    " orderno ordernumber orderid workorder workorderno "                                                                             \
    "workordernumber workorderid wo wono wonumber productionorder "                                                                   \
    "productionorderno prodorder prodorderno manufacturingorder mo "                                                                  \
    "mono shoporder job jobno jobnumber jobid auftrag auftragsnr "                                                                    \
    "auftragsnummer fertigungsauftrag fertigungsauftragsnr fa fanr "                                                                  \
    "オーダー オーダー番号 オーダ 製造オーダー 製造指図 指図番号 製番 注文番号 受注番号 注文 " \
    "ジョブ "
#define PRODUCT_WORDS                                                                              \
    " item itemcode itemno itemnumber itemid productcode productno "                               \
    "productid productnumber part partno partnumber partid article "                               \
    "articleno sku itemtomanufacture productionitem artikel artikelnr "                            \
    "artikelnummer produkt teil teilenr teilenummer sachnummer "                                   \
    "erzeugnis 品目 品目コード 品番 製品 製品コード "
#define PRODUCT_WEAK_WORDS                                                                         \
    " routing routingno billofmaterial billofmaterials bom bomno "                                 \
    "arbeitsplan materialno materialnumber materialnr materialnummer "                             \
    "material productname itemname partname 品名 製品名 "
#define RESOURCE_WORDS                                                                                            \
    " workcenter workcentre workcenterid workcentreid workcenterno "                                              \
    "workcentreno workcentercode workcentrecode workstation machine "                                             \
    "machineid machineno machinecode resourceid resourcecode "                                                    \
    "resourceno wc equipment station arbeitsplatz arbeitsplatznr "                                                \
    "maschine maschinennr ressource anlage 設備 設備コード 機械 資源 作業区 ワークセンター " \
    "リソース "
#define RESOURCE_WEAK_WORDS                                                                        \
    " workcentername workcentrename workstationname machinename "                                  \
    "resourcename 設備名 機械名 machinegroup resourcegroup workstationtype "                 \
    "maschinengruppe line linie "
#define STEP_WORDS                                                                                 \
    " stepno stepnumber opno opnr opnumber operationno operationnumber "                           \
    "opseq operationseq operationsequence sequence sequenceid "                                    \
    "sequenceno seq seqno schritt arbeitsschritt vorgangsnr "                                      \
    "vorgangsnummer arbeitsgangnr agnr ag avo folge arbeitsfolge 工順 "                          \
    "工程番号 工程順 順序 ステップ "
#define STEP_WEAK_WORDS " op pos position no nr operation vorgang arbeitsgang 工程 "
#define FAMILY_WORDS                                                                               \
    " setupfamily setupgroup setupclass setupcode setuptype "                                      \
    "changeoverfamily changeovergroup productfamily familie "                                      \
    "rüstfamilie rüstgruppe rüstklasse produktfamilie ファミリー ファミリ "            \
    "段取グループ 段取りグループ 品種 "
#define NEEDS_WORDS                                                                                \
    " skill skills requiredskill skillrequired requires operator "                                 \
    "operators labor labour worker crew benötigt braucht "                                        \
    "qualifikation bediener personal mitarbeiter werker スキル 技能 作業者 "               \
    "必要資源 "
#define QUANTITY_WORDS " qty menge anzahl 数量 個数 "
#define FROM_WORDS " start starttime begin von beginn anfang 開始 開始時刻 "
#define TO_WORDS " end endtime until finish bis ende 終了 終了時刻 "

static const char *const role_words[TPN_N_PLANT_TABLES][TPN_MAX_PLANT_ROLES] = {
    [TPN_ORDERS][TPN_ORDERS_ORDER] = ORDER_WORDS " | reference name id no number nr nummer 番号 ",
    [TPN_ORDERS][TPN_ORDERS_PRODUCT] = PRODUCT_WORDS " | " PRODUCT_WEAK_WORDS,
    [TPN_ORDERS][TPN_ORDERS_QUANTITY] =
        QUANTITY_WORDS " orderqty orderquantity quantitytoproduce qtytoproduce "
                       "qtytomanufacture productqty plannedqty plannedquantity lotsize "
                       "batchsize pieces pcs auftragsmenge sollmenge stückzahl losgröße "
                       "指示数 注文数 ロットサイズ | amount units stück ",
    [TPN_ORDERS][TPN_ORDERS_RELEASE] =
        " releasedate releasetime earlieststart earlieststartdate "
        "notbefore availablefrom materialdate materialavailable "
        "materialready ready readydate freigabe freigabetermin "
        "freigabedatum frühesterstart frühesterbeginn materialtermin 投入 "
        "投入日 投入時刻 着手可能日 リリース | startdate start plannedstartdate "
        "plannedstart scheduleddate starttermin startdatum 開始日 ",
    [TPN_ORDERS][TPN_ORDERS_DUE] =
        " duedate duetime dueby deadline datedeadline deliverydate "
        "expecteddeliverydate requireddate requesteddate promiseddate "
        "promisedate needby needdate shipdate termin liefertermin "
        "lieferdatum endtermin fällig fälligam fälligkeit "
        "fälligkeitsdatum wunschtermin 納期 納入日 | enddate plannedenddate "
        "finishdate eckendtermin 完了予定日 ",
    [TPN_ORDERS][TPN_ORDERS_WEIGHT] =
        " gewichtung 重み priority prio urgency priorität dringlichkeit 優先度 "
        "| gewicht ",
    [TPN_ORDERS][TPN_ORDERS_AFTER] =
        " predecessor predecessors dependson waitsfor blockedby afterorder "
        "nach vorgänger 先行 先行オーダー ",
    [TPN_ORDERS][TPN_ORDERS_BEFORE] =
        " parentorder parent parentorderno parentwo parentjob successor "
        "successors feeds vor nachfolger übergeordneterauftrag "
        "oberauftrag kopfauftrag 親オーダー 後続 後続オーダー ",
    [TPN_ROUTINGS][TPN_ROUTINGS_PRODUCT] =
        PRODUCT_WORDS " | " PRODUCT_WEAK_WORDS " order " ORDER_WORDS,
    [TPN_ROUTINGS][TPN_ROUTINGS_STEP] = STEP_WORDS " | " STEP_WEAK_WORDS,
    [TPN_ROUTINGS][TPN_ROUTINGS_RESOURCE] = RESOURCE_WORDS " | " RESOURCE_WEAK_WORDS,
    [TPN_ROUTINGS][TPN_ROUTINGS_ALTERNATIVE] =
        " alternatives alternate alt altresource altmachine altworkcenter "
        "altworkcentre altwc alternativeresource alternativemachine "
        "alternativeworkcenter alternativeworkcentre "
        "alternativeworkcenters alternateresource alternatemachine "
        "alternateworkcenter alternateworkcentre ausweicharbeitsplatz "
        "ausweichmaschine alternativarbeitsplatz alternativmaschine 代替 "
        "代替設備 代替資源 ",
    [TPN_ROUTINGS][TPN_ROUTINGS_OPERATION] =
        " operationname opname operationdescription opdescription stepname "
        "activity task arbeitsgang vorgang vorgangstext tätigkeit 工程名 作業名 "
        "作業 工程 | description name process bezeichnung beschreibung "
        "kurztext ",
    [TPN_ROUTINGS][TPN_ROUTINGS_SETUP] =
        " setuptime setupduration fixedtime preparationtime rüstzeit "
        "rüsten tr 段取 段取り 段取時間 段取り時間 準備時間 | duration ",
    [TPN_ROUTINGS][TPN_ROUTINGS_RUN] =
        " runtime runperpc runperpiece runperunit runperpart runtimeperpc "
        "runtimeperpiece runtimeperunit timeperpc timeperpiece "
        "timeperunit timeperpart perpc perpiece perunit runpc rununit "
        "unittime piecetime cycle cycletime durationper durationperunit "
        "operationtime processingtime processtime machinetime "
        "manualduration defaultduration stückzeit zeitjestück "
        "zeitprostück einzelzeit te bearbeitungszeit laufzeit taktzeit "
        "zykluszeit 加工時間 作業時間 単位時間 サイクルタイム 処理時間 | duration time minutes "
        "hours dauer zeit minuten 所要時間 時間 ",
    [TPN_ROUTINGS][TPN_ROUTINGS_FAMILY] = FAMILY_WORDS,
    [TPN_ROUTINGS][TPN_ROUTINGS_NEEDS] = NEEDS_WORDS " | tool tools werkzeug 治具 ",
    [TPN_ROUTINGS][TPN_ROUTINGS_SETUP_NEEDS] =
        " setter setupskill setupoperator setuplabor setuplabour setupcrew "
        "setupby setuprequires einrichter rüster rüstpersonal "
        "rüstenbenötigt 段取作業者 段取り作業者 段取担当 ",
    [TPN_ROUTINGS][TPN_ROUTINGS_WAIT] =
        " waittime waiting waitingtime waitafter leadtime lag delay "
        "movetime transporttime transfertime cooling coolingtime posttime "
        "postoptime wartezeit warten liegezeit transportzeit "
        "übergangszeit 待ち 待ち時間 待機時間 リードタイム ",
    [TPN_ROUTINGS][TPN_ROUTINGS_PAUSES] =
        " pause canpause pausable interruptible interruptable preemptive "
        "unterbrechbar pausiert 中断可 中断 ",
    [TPN_ROUTINGS][TPN_ROUTINGS_MATERIAL] =
        " component rawmaterial consumes komponente rohmaterial rohstoff "
        "werkstoff 材料 資材 部材 ",
    [TPN_ROUTINGS][TPN_ROUTINGS_AMOUNT] =
        " amountperpc amountperpiece amountperunit qtyper quantityper "
        "qtyperpc qtyperpiece qtyperunit materialqty materialquantity "
        "componentqty usage consumption verbrauch bedarf mengejestück "
        "mengeprostück einsatzmenge 使用量 所要量 員数 | quantity qty menge ",
    [TPN_RESOURCES][TPN_RESOURCES_RESOURCE] = RESOURCE_WORDS
    " operator employee worker person tool mitarbeiter bediener werker "
    "werkzeug 作業者 従業員 | " RESOURCE_WEAK_WORDS " code id name employeename 氏名 名前 名称 ",
    [TPN_RESOURCES][TPN_RESOURCES_COUNT] =
        " units capacity productioncapacity jobcapacity maximum machines "
        "headcount numberofmachines noofmachines anzahl kapazität 台数 人数 "
        "容量 | quantity qty size number 数量 ",
    [TPN_RESOURCES][TPN_RESOURCES_CALENDAR] =
        " shift shifts shiftpattern shiftmodel shiftcalendar calendarid "
        "workinghours workingtime workschedule schedule kalender schicht "
        "schichtmodell schichtplan arbeitszeit カレンダー シフト 勤務形態 稼働カレンダー | "
        "available ",
    [TPN_RESOURCES][TPN_RESOURCES_GROUPS] =
        " group skills skill qualifications qualification resourcegroup "
        "machinegroup workcentergroup workcentregroup workstationtype "
        "pool gruppen gruppe maschinengruppe qualifikationen "
        "qualifikation fähigkeiten グループ スキル 技能 | workcenter workcentre "
        "arbeitsplatz owner tags ",
    [TPN_RESOURCES][TPN_RESOURCES_FAMILY] =
        " setup currentsetup initialsetup currentfamily initialfamily "
        "startfamily rüstzustand 初期段取 " FAMILY_WORDS,
    [TPN_CALENDARS][TPN_CALENDARS_CALENDAR] =
        " calendarid calendarname shiftpattern shiftmodel shiftcalendar "
        "schedule workinghours kalender schichtmodell schichtplan カレンダー "
        "勤務形態 | name shift schicht シフト id ",
    [TPN_CALENDARS][TPN_CALENDARS_DAYS] =
        " day weekday weekdays dayofweek daysofweek daydate tage tag "
        "wochentag wochentage 曜日 | date holiday holidaydate datum 日付 日 ",
    [TPN_CALENDARS][TPN_CALENDARS_FROM] =
        FROM_WORDS " fromtime workfrom hourfrom shiftstart schichtbeginn 始業 ",
    [TPN_CALENDARS][TPN_CALENDARS_TO] = TO_WORDS " totime workto hourto shiftend schichtende 終業 ",
    [TPN_CHANGEOVERS][TPN_CHANGEOVERS_RESOURCE] =
        RESOURCE_WORDS " | " RESOURCE_WEAK_WORDS " setupmatrix ",
    [TPN_CHANGEOVERS][TPN_CHANGEOVERS_FROM] =
        " fromfamily fromsetup fromgroup fromproduct previous fromto von "
        "vonfamilie vorgänger vonnach 前 前品種 切替前 変更前 ",
    [TPN_CHANGEOVERS][TPN_CHANGEOVERS_TO] =
        " tofamily tosetup togroup toproduct next nach zu auf nachfamilie "
        "nachfolger 後 後品種 切替後 変更後 ",
    [TPN_CHANGEOVERS][TPN_CHANGEOVERS_TIME] =
        " duration changeover changeovertime setup setuptime minutes mins "
        "min hours zeit dauer rüstzeit umrüstzeit minuten stunden 時間 段取時間 "
        "段取り時間 切替時間 分 ",
    [TPN_CHANGEOVERS][TPN_CHANGEOVERS_NEEDS] = NEEDS_WORDS " setter einrichter ",
    [TPN_MATERIALS][TPN_MATERIALS_MATERIAL] =
        " materialno materialnumber materialcode component rawmaterial "
        "materialnr materialnummer komponente rohstoff 材料 資材 部材 product " PRODUCT_WORDS
        " | name ",
    [TPN_MATERIALS][TPN_MATERIALS_QUANTITY] =
        QUANTITY_WORDS " onhand qtyonhand quantityonhand stock instock actualqty bestand "
                       "lagerbestand 在庫 在庫数 入荷数 | amount available ",
    [TPN_MATERIALS][TPN_MATERIALS_DATE] =
        " deliverydate receiptdate arrival arrivaldate expecteddate "
        "expectedarrival availablefrom availabledate eta datum "
        "liefertermin lieferdatum verfügbarab 日付 入荷日 入荷予定日 納期 | due "
        "duedate scheduleddate termin ",
    [TPN_DOWNTIME][TPN_DOWNTIME_RESOURCE] = RESOURCE_WORDS
    " operator employee person mitarbeiter 作業者 | " RESOURCE_WEAK_WORDS " name ",
    [TPN_DOWNTIME][TPN_DOWNTIME_FROM] =
        FROM_WORDS " fromtime fromdate datefrom startdate 開始日時 ",
    [TPN_DOWNTIME][TPN_DOWNTIME_TO] = TO_WORDS " totime todate dateto enddate 終了日時 ",
    [TPN_DOWNTIME][TPN_DOWNTIME_COUNT] = " units anzahl 台数 人数 | quantity qty ",
    [TPN_DOWNTIME][TPN_DOWNTIME_REASON] =
        " cause stopreason lossreason grund ursache 理由 原因 | description "
        "comment remarks note bemerkung 備考 ",
    [TPN_PROGRESS][TPN_PROGRESS_ORDER] = ORDER_WORDS " | reference ",
    [TPN_PROGRESS][TPN_PROGRESS_STEP] = STEP_WORDS " | " STEP_WEAK_WORDS,
    [TPN_PROGRESS][TPN_PROGRESS_START] =
        " actualstart actualstartdate actualstarttime started startedat "
        "startdate starttime fromtime from begin iststart istbeginn "
        "beginn von 開始 開始日時 開始時刻 実績開始 着手 ",
    [TPN_PROGRESS][TPN_PROGRESS_END] =
        " actualend actualenddate actualendtime actualfinish finished "
        "finishedat finish ended completed enddate endtime totime to "
        "istende ende bis 終了 終了日時 終了時刻 実績終了 完了 ",
    [TPN_PROGRESS][TPN_PROGRESS_RESOURCE] = RESOURCE_WORDS " | " RESOURCE_WEAK_WORDS,
};

static const char *const table_words[] = {
    [TPN_ORDERS] = " orders order orderlist orderbook openorders workorders workorder "
                   "productionorders productionorder manufacturingorders "
                   "manufacturingorder shoporders jobs demand demands mrpproduction "
                   "aufträge auftraege auftrag auftragsliste fertigungsaufträge オーダー "
                   "オーダ 製造オーダー 製造指図 注文 受注 ",
    [TPN_ROUTINGS] = " routings routing routes route operations operation bomoperation "
                     "bomoperations processplan processplans steps "
                     "mrproutingworkcenter arbeitspläne arbeitsplaene arbeitsplan "
                     "arbeitsgänge vorgänge 工順 工程 工程表 作業手順 ルーティング ",
    [TPN_RESOURCES] = " resources resource workcenters workcentres workcenter workcentre "
                      "workstations workstation machines machine equipment operators "
                      "employees employee people staff workers personnel labor labour "
                      "skills resourceskills tools mrpworkcenter ressourcen "
                      "arbeitsplätze arbeitsplaetze maschinen mitarbeiter personal "
                      "bediener werkzeuge 資源 設備 機械 作業区 作業者 従業員 リソース ",
    [TPN_CALENDARS] = " calendars calendar shifts shift shiftpatterns shiftcalendar "
                      "shiftplan workinghours workingtimes workingtime calendarbuckets "
                      "resourcecalendar kalender schichten schichtplan schichtmodelle "
                      "arbeitszeiten カレンダー シフト 稼働カレンダー 勤務 ",
    [TPN_CHANGEOVERS] = " changeovers changeover changeovermatrix changeovertimes setups "
                        "setuptimes setupmatrix setupmatrices setuprules rüstmatrix "
                        "rüstzeiten rüsten umrüsten umrüstungen umrüstzeiten rüstwechsel "
                        "段取 段取り 段取替え 段取り替え 切替 ",
    [TPN_MATERIALS] = " materials material stock stocks inventory onhand deliveries "
                      "receipts supply supplies purchaseorders buffers stockquant "
                      "materialien bestand bestände lager lieferungen 材料 資材 在庫 入荷 ",
    [TPN_DOWNTIME] = " downtime downtimes downtimeentry maintenance outages breakdowns "
                     "absences timeoff unavailability stillstand stillstände "
                     "stillstandszeiten ausfälle ausfallzeiten wartung abwesenheiten "
                     "停止 停止時間 設備停止 保全 ダウンタイム ",
    [TPN_PROGRESS] = " progress actuals confirmations feedback wip workinprogress "
                     "bookings jobcard jobcards timelogs fortschritt rückmeldungen "
                     "rückmeldung istdaten 進捗 実績 作業実績 ",
};

char *tpn_word_fold(const char *text)
{
    g_autofree char *composed = g_utf8_normalize(text, -1, G_NORMALIZE_ALL_COMPOSE);
    GString *folded = g_string_new(NULL);
    for (const char *c = composed; c != NULL && *c != '\0'; c = g_utf8_next_char(c))
        if (g_unichar_isalnum(g_utf8_get_char(c)))
            g_string_append_unichar(folded, g_unichar_tolower(g_utf8_get_char(c)));
    return g_string_free(folded, FALSE);
}

static const char *find_folded(const char *list, const char *folded)
{
    gsize length = strlen(folded);
    for (const char *at = length > 0 ? strstr(list, folded) : NULL; at != NULL;
         at = strstr(at + 1, folded))
        if (at[-1] == ' ' && at[length] == ' ')
            return at;
    return NULL;
}

static gboolean is_among(const char *list, const char *text)
{
    g_autofree char *folded = tpn_word_fold(text);
    return find_folded(list, folded) != NULL;
}

gboolean tpn_word_is_holidays(const char *name)
{
    return is_among(" holidays holiday holidaylist publicholidays feiertage 休日 祝日 ", name);
}

static TpnPlantTableKind find_table(const char *word)
{
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        if (is_among(table_words[kind], word))
            return kind;
    return tpn_word_is_holidays(word) ? TPN_CALENDARS : TPN_NO_TABLE;
}

TpnPlantTableKind tpn_word_table(const char *name)
{
    TpnPlantTableKind kind = find_table(name);
    g_auto(GStrv) words = g_strsplit_set(name, " _-.()[]", 32);
    /* "Machine Downtime" is downtime, and "Work Centres 2027" needs two words. */
    for (guint w = g_strv_length(words); w > 0 && kind == TPN_NO_TABLE; w--) {
        g_autofree char *pair = g_strconcat(w > 1 ? words[w - 2] : "", words[w - 1], NULL);
        kind = find_table(pair);
        kind = kind != TPN_NO_TABLE ? kind : find_table(words[w - 1]);
    }
    return kind;
}

guint tpn_word_rank(TpnPlantTableKind kind, guint role, const char *folded)
{
    const char *key = tpn_plant_role(kind, role)->key;
    const char *rest = folded;
    for (; *key != '\0' && (*key == ' ' || *key == *rest); key++)
        rest += *key != ' ';
    if (*key == '\0' && *rest == '\0')
        return 0;
    const char *list = role_words[kind][role];
    const char *at = find_folded(list, folded);
    const char *bar = strchr(list, '|');
    if (at == NULL)
        return TPN_NONE;
    return bar != NULL && at > bar ? TPN_WEAK_RANK + (guint)(at - bar) : (guint)(at - list);
}

guint tpn_word_weekdays(const char *text)
{
    static const struct {
        guint days;
        const char *words;
    } all[] = {
        {0x01, " mo mon monday mondays montag montags 月 月曜 月曜日 "},
        {0x02, " tu tue tues tuesday tuesdays di die dienstag dienstags 火 火曜 火曜日 "},
        {0x04, " we wed wednesday wednesdays mi mit mittwoch mittwochs 水 水曜 水曜日 "},
        {0x08,
         " th thu thur thurs thursday thursdays do don donnerstag donnerstags 木 木曜 木曜日 "},
        {0x10, " fr fri friday fridays fre freitag freitags 金 金曜 金曜日 "},
        {0x20, " sa sat saturday saturdays sam samstag samstags sonnabend 土 土曜 土曜日 "},
        {0x40, " su sun sunday sundays so son sonntag sonntags 日 日曜 日曜日 "},
        {0x1f, " weekdays workdays wochentags 平日 "},
        {0x60, " weekend weekends wochenende 週末 土日 "},
        {0x7f, " daily everyday all täglich alle 毎日 "},
    };
    g_autofree char *folded = tpn_word_fold(text);
    for (gsize d = 0; d < G_N_ELEMENTS(all) && strchr(text, '-') == NULL; d++)
        if (find_folded(all[d].words, folded) != NULL)
            return all[d].days;
    return 0;
}

const char *tpn_word_yes_or_no(const char *text)
{
    if (is_among(" yes y true 1 x ja j wahr はい 可 ", text))
        return "yes";
    return is_among(" no n false 0 nein falsch いいえ 不可 ", text) ? "no" : NULL;
}

gboolean tpn_word_is_closed(const char *text)
{
    return is_among(" closed holiday off geschlossen feiertag frei zu 休 休み 休日 休業 ", text);
}

gboolean tpn_word_is_unlimited(const char *text)
{
    return g_str_equal(text, "∞") || is_among(" unlimited infinite inf unbegrenzt 無制限 ", text);
}

gboolean tpn_word_is_finished(const char *text)
{
    return is_among(" done completed complete finished closed cancelled canceled cancel erledigt "
                    "abgeschlossen fertig storniert 完了 取消 中止 ",
                    text);
}
