#include "tpn-cell.h"
#include "tpn-incidence.h"
#include "tpn-parallel-arcs.h"
#include "tpn-pnml-reader.h"

#include <glib/gi18n.h>

void tpn_pnml_fail(TpnPnmlReader *reader, const TpnXmlNode *element, TpnError code,
                   const char *format, ...)
{
    if (reader->error != NULL)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const char *id = tpn_xml_attribute(element, "id");
    if (id != NULL)
        tpn_source_fail(reader->source, &reader->error, code, element->line,
                        /* Translators: an XML element, its id, and what is wrong */
                        _("%s “%s”: %s"), element->name, id, cause);
    else
        tpn_source_fail(reader->source, &reader->error, code, element->line, "%s", cause);
}

static gboolean fail_census(const char *what, gsize limit, GError **error)
{
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT, _("%s is past the limit of %zu"), what, limit);
    return FALSE;
}

gboolean tpn_pnml_take_census(const char *name, int depth, gpointer census, GError **error)
{
    TpnPnmlCensus *self = census;
    if (depth <= self->page_depth)
        self->page_depth = MAX(depth - 1, 0);
    if (depth != self->page_depth + 1)
        return TRUE;
    if (self->page_depth == 0) {
        self->page_depth = g_str_equal(name, "net") && !self->has_seen_net;
        self->has_seen_net |= self->page_depth;
        return TRUE;
    }
    if (g_str_equal(name, "arc"))
        return ++self->n_arcs <= TPN_MAX_ARCS ||
               fail_census(_("the number of arcs"), TPN_MAX_ARCS, error);
    if (g_str_equal(name, "place") || g_str_equal(name, "transition"))
        return ++self->n_nodes <= TPN_MAX_NODES ||
               fail_census(_("the number of nodes"), TPN_MAX_NODES, error);
    if (g_str_equal(name, "page"))
        self->page_depth++;
    return TRUE;
}

static gint64 parse_count(TpnPnmlReader *reader, const TpnXmlNode *element, const char *child,
                          const char *text)
{
    g_autofree char *digits = g_strstrip(g_strdup(text));
    char *end = NULL;
    gint64 count = g_ascii_strtoll(digits, &end, 10);
    g_autofree char *excerpt = tpn_source_excerpt(digits, digits + strlen(digits));
    if (!g_ascii_isdigit(digits[*digits == '+' || (*digits == '-' && count == 0)]) ||
        (*end != '\0' && !(*end == '.' && end[1 + strspn(end + 1, "0")] == '\0')))
        tpn_pnml_fail(reader, element, TPN_ERROR_INVALID,
                      _("<%s> must be a whole number, 0 or more, not “%s”"), child, excerpt);
    else if (count > TPN_MAX_NUMBER)
        tpn_pnml_fail(reader, element, TPN_ERROR_LIMIT, _("%s is past the limit of %" PRId64),
                      excerpt, TPN_MAX_NUMBER);
    return reader->error == NULL ? count : 0;
}

void tpn_pnml_refuse_colours(TpnPnmlReader *reader, const TpnXmlNode *element)
{
    tpn_pnml_fail(reader, element, TPN_ERROR_INVALID,
                  _("this is a coloured net; unfold it to a place/transition net first"));
}

/* PIPE writes "Default,1,Red,0". */
static gint64 parse_colours(TpnPnmlReader *reader, const TpnXmlNode *element, const char *child,
                            const char *text)
{
    g_auto(GStrv) fields = g_strsplit(text, ",", -1);
    gint64 total = 0;
    for (char **pair = fields; *pair != NULL && reader->error == NULL;
         pair += pair[1] != NULL ? 2 : 1) {
        gint64 count = parse_count(reader, element, child,
                                   pair[1] != NULL && !g_ascii_isdigit(**pair) ? pair[1] : text);
        if (count > 0 && reader->colour == NULL)
            reader->colour = g_strdup(g_strstrip(*pair));
        if (count > 0 && (total > 0 || !g_str_equal(reader->colour, g_strstrip(*pair))))
            tpn_pnml_refuse_colours(reader, element);
        total = MAX(total, count);
    }
    return total;
}

/* SNAKES writes tokens and the labels of arcs as trees. Only its plain <token/> has no colour. */
static gint64 count_tree(TpnPnmlReader *reader, const TpnXmlNode *element, const TpnXmlNode *holder)
{
    static const char *const wrappers[] = {"inhibitor/annotation", "test", NULL};
    for (const char *const *path = wrappers; *path != NULL; path++)
        holder = tpn_xml_find(holder, *path) != NULL ? tpn_xml_find(holder, *path) : holder;
    const TpnXmlNode *many =
        tpn_xml_find(holder, tpn_xml_find(holder, "multiset") != NULL ? "multiset" : "multiarc");
    gint64 total = 0;
    for (const TpnXmlNode *item = (many != NULL ? many : holder)->first_child; item != NULL;
         item = item->next) {
        const char *times = tpn_xml_text(item, "multiplicity");
        if (tpn_xml_find(item, tpn_xml_is(item, "item") ? "value/token" : "token") != NULL)
            total += times != NULL ? parse_count(reader, element, "multiplicity", times) : 1;
        else if (!tpn_xml_is(item, "graphics") && !tpn_xml_is(item, "toolspecific"))
            tpn_pnml_refuse_colours(reader, element);
    }
    if (total > TPN_MAX_NUMBER)
        tpn_pnml_fail(reader, element, TPN_ERROR_LIMIT, _("it is past the limit of %" PRId64),
                      TPN_MAX_NUMBER);
    return reader->error == NULL ? total : 0;
}

static gboolean holds_tree(const TpnXmlNode *holder)
{
    for (const TpnXmlNode *child = holder != NULL ? holder->first_child : NULL; child != NULL;
         child = child->next)
        if (!tpn_xml_is(child, "graphics") && !tpn_xml_is(child, "toolspecific") &&
            !tpn_xml_is(child, "text") &&
            !(tpn_xml_is(child, "value") && child->first_child == NULL))
            return TRUE;
    return FALSE;
}

gint64 tpn_pnml_count(TpnPnmlReader *reader, const TpnXmlNode *element, const char *child,
                      gint64 fallback)
{
    const TpnXmlNode *holder = tpn_xml_find(element, child);
    const char *text = tpn_xml_text(holder, tpn_xml_find(holder, "text") != NULL    ? "text"
                                            : tpn_xml_find(holder, "value") != NULL ? "value"
                                                                                    : "");
    if (text == NULL || text[strspn(text, " \t\n")] == '\0')
        return holds_tree(holder) ? count_tree(reader, element, holder) : fallback;
    return (strchr(text, ',') != NULL ? parse_colours : parse_count)(reader, element, child, text);
}

void tpn_pnml_check_dialect(TpnPnmlReader *reader, const TpnXmlNode *root)
{
    const TpnXmlNode *net = tpn_xml_find(root, "net");
    const char *type = tpn_xml_attribute(net, "type");
    if (tpn_xml_is(root, "project") && tpn_xml_find(root, "gspn") != NULL)
        tpn_pnml_fail(reader, root, TPN_ERROR_INVALID,
                      _("this is a GreatSPN project (PNPRO); export it from GreatSPN as PNML"));
    else if (!tpn_xml_is(root, "pnml") || net == NULL)
        tpn_pnml_fail(reader, root, TPN_ERROR_INVALID,
                      _("this XML is not PNML: it has no <pnml> with a <net> in it"));
    else if (tpn_xml_attribute(tpn_xml_find(net, "place"), "invariant") != NULL ||
             tpn_xml_attribute(tpn_xml_find(net, "arc"), "inscription") != NULL ||
             tpn_xml_find(net, "inputArc") != NULL)
        tpn_pnml_fail(reader, root, TPN_ERROR_INVALID,
                      _("this is a TAPAAL net (.tapn), whose arcs hold time intervals; export it "
                        "from TAPAAL as PNML"));
    else if (type != NULL && (strstr(type, "symmetricnet") != NULL ||
                              strstr(type, "highlevelnet") != NULL || strstr(type, "hlpn") != NULL))
        tpn_pnml_refuse_colours(reader, net);
}

const TpnXmlNode *tpn_pnml_find_tool(const TpnXmlNode *element, const char *name)
{
    const TpnXmlNode *tool = tpn_xml_find(element, "toolspecific");
    while (tool != NULL && g_strcmp0(tpn_xml_attribute(tool, "tool"), name) != 0)
        tool = tpn_xml_next_alike(tool);
    return tool;
}

/* Its units run from the second to the year. Returns whether any transition has a time. */
static gboolean read_woped_times(TpnPnmlReader *reader)
{
    static const gint64 days[] = {1, 7, 30, 360};
    g_autofree gint64 *seconds = g_new0(gint64, reader->transitions->len + 1);
    TpnUnit unit = TPN_UNIT_NONE;
    for (guint t = 0; t < reader->transitions->len; t++) {
        const TpnXmlNode *tool = tpn_pnml_find_tool(reader->transitions->pdata[t], "WoPeD");
        gint64 time = tpn_pnml_count(reader, tool, "time", 0);
        gint64 own = tpn_pnml_count(reader, tool, "timeUnit", TPN_UNIT_MINUTE);
        if (own >= TPN_UNIT_DAY + (gint64)G_N_ELEMENTS(days))
            tpn_pnml_fail(reader, reader->transitions->pdata[t], TPN_ERROR_INVALID,
                          _("<timeUnit> must be from 0 to 6"));
        if (time == 0 || reader->error != NULL)
            continue;
        seconds[t] =
            time * tpn_unit_seconds(MIN(own, TPN_UNIT_DAY)) * days[MAX(0, own - TPN_UNIT_DAY)];
        unit = unit == TPN_UNIT_NONE ? MIN(own, TPN_UNIT_DAY) : MIN(own, unit);
    }
    for (guint t = 0; t < reader->transitions->len && unit != TPN_UNIT_NONE; t++) {
        gint64 duration = MAX(1, seconds[t] / tpn_unit_seconds(unit));
        if (duration > TPN_MAX_NUMBER)
            tpn_pnml_fail(reader, reader->transitions->pdata[t], TPN_ERROR_LIMIT,
                          _("it is past the limit of %" PRId64), TPN_MAX_NUMBER);
        tpn_net_transition(reader->net, t)->duration = duration;
        reader->net->time.unit = unit;
    }
    return unit != TPN_UNIT_NONE;
}

static gboolean read_intervals(TpnPnmlReader *reader)
{
    gboolean has_any = FALSE;
    for (guint t = 0; t < reader->transitions->len; t++) {
        const TpnXmlNode *element = reader->transitions->pdata[t];
        gint64 earliest = tpn_pnml_count(reader, element, "delay/interval/cn", 1);
        tpn_net_transition(reader->net, t)->duration = MAX(1, earliest);
        has_any |= tpn_xml_find(element, "delay/interval") != NULL;
    }
    return has_any;
}

static const char *find_property(const TpnXmlNode *transition, const char *key)
{
    for (const TpnXmlNode *property =
             tpn_xml_find(tpn_pnml_find_tool(transition, "StochasticPetriNet"), "property");
         property != NULL; property = tpn_xml_next_alike(property))
        if (g_strcmp0(tpn_xml_attribute(property, "key"), key) == 0)
            return property->text;
    return "";
}

static gboolean has_fixed_delay(const TpnXmlNode *transition)
{
    return g_str_equal(find_property(transition, "distributionType"), "DETERMINISTIC");
}

/* ProM and pm4py. Returns whether any transition has one. */
static gboolean read_fixed_delays(TpnPnmlReader *reader)
{
    g_autofree gint64 *millionths = g_new0(gint64, reader->transitions->len + 1);
    gint64 step = TPN_MILLION;
    gboolean has_any = FALSE;
    for (guint t = 0; t < reader->transitions->len; t++) {
        const TpnXmlNode *element = reader->transitions->pdata[t];
        gboolean is_fixed = has_fixed_delay(element);
        TpnCell delay = tpn_cell_read(
            is_fixed ? find_property(element, "distributionParameters") : "1", &(TpnSpelling){'.'});
        if (delay.kind != TPN_CELL_NUMBER || delay.amount < 0 || delay.unit != TPN_UNIT_NONE)
            tpn_pnml_fail(reader, element, TPN_ERROR_INVALID,
                          _("its delay must be a number, 0 or more, with at most six decimals"));
        millionths[t] = g_str_equal(find_property(element, "distributionType"), "IMMEDIATE")
                            ? 0
                            : MAX(delay.amount, 0);
        step = tpn_common_divisor(step, millionths[t]);
        has_any |= is_fixed;
    }
    for (guint t = 0; t < reader->transitions->len && has_any; t++) {
        if (millionths[t] / step > TPN_MAX_NUMBER)
            tpn_pnml_fail(reader, reader->transitions->pdata[t], TPN_ERROR_LIMIT,
                          _("it is past the limit of %" PRId64), TPN_MAX_NUMBER);
        tpn_net_transition(reader->net, t)->duration = millionths[t] / step;
        reader->net->time.step = (double)step / (double)TPN_MILLION;
    }
    return has_any;
}

/* The complement holds the room that is left. A firing claims room when it starts. */
static void add_complements(TpnPnmlReader *reader)
{
    TpnNet *net = reader->net;
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    for (guint p = 0; p < reader->places->len && reader->error == NULL; p++) {
        const TpnXmlNode *element = reader->places->pdata[p];
        gint64 capacity = tpn_pnml_count(reader, element, "capacity", 0);
        gint64 room = capacity - tpn_net_place(net, p)->tokens;
        if (capacity > 0 && room < 0)
            tpn_pnml_fail(reader, element, TPN_ERROR_INVALID,
                          _("it has more tokens than its capacity"));
        if (capacity == 0 || room < 0)
            continue;
        g_autofree char *wanted =
            g_strconcat(tpn_node_label(&tpn_net_place(net, p)->node), ".room", NULL);
        g_autofree char *id = tpn_net_free_node_id(net, wanted);
        guint complement = tpn_net_add_place(net, id);
        tpn_net_place(net, complement)->tokens = room;
        TpnLinks links = tpn_incidence_of_place(incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (link->gives != link->takes)
                tpn_net_add_arc(net, complement, link->transition,
                                link->gives > link->takes ? TPN_ARC_TAKES : TPN_ARC_GIVES,
                                MIN(ABS(link->gives - link->takes), TPN_MAX_NUMBER));
        tpn_source_warn(reader->source, element->line, _("a capacity became the new place “%s”"),
                        id);
    }
}

static void announce_dropped(TpnPnmlReader *reader)
{
    gboolean has_guards = FALSE;
    gboolean has_rates = FALSE;
    gboolean has_roles = FALSE;
    gboolean has_priorities = FALSE;
    for (guint t = 0; t < reader->transitions->len; t++) {
        const TpnXmlNode *element = reader->transitions->pdata[t];
        has_guards |= tpn_xml_attribute(element, "guard") != NULL ||
                      tpn_xml_find(element, "condition") != NULL ||
                      tpn_xml_find(element, "guard") != NULL;
        has_rates |=
            g_strcmp0(tpn_xml_text(element, "timed/value"), "true") == 0 ||
            (tpn_xml_find(element, "toolspecific/property") != NULL && !has_fixed_delay(element)) ||
            tpn_xml_find(element, "toolspecific/processingTime") != NULL;
        has_roles |=
            tpn_xml_find(tpn_pnml_find_tool(element, "WoPeD"), "transitionResource") != NULL;
        has_priorities |=
            g_strcmp0(tpn_xml_text(element, "priority/value"),
                      tpn_xml_text(reader->transitions->pdata[0], "priority/value")) != 0;
    }
    if (has_guards)
        tpn_source_warn(reader->source, 0, _("guards on transitions are dropped"));
    if (has_rates)
        tpn_source_warn(reader->source, 0,
                        _("rates and random delays are not durations, and are dropped"));
    if (has_roles)
        tpn_source_warn(reader->source, 0,
                        _("roles are dropped; add a resource place for each role that is scarce"));
    if (has_priorities)
        tpn_source_warn(reader->source, 0, _("priorities are dropped"));
}

void tpn_pnml_convert(TpnPnmlReader *reader)
{
    const char *notice = _("the file has no durations, so every transition lasts 1");
    if (read_intervals(reader))
        notice = _("an interval is a wait, not a duration; each transition lasts its lower end, or "
                   "at least 1");
    else if (read_fixed_delays(reader))
        notice =
            _("fixed delays became durations; a transition with a random delay or none lasts 1");
    else if (read_woped_times(reader))
        notice =
            _("service times became durations of at least 1; a month is 30 days, and a year 360");
    tpn_source_warn(reader->source, 0, "%s", notice);
    if (tpn_xml_find(reader->net_element, "finalmarkings/marking/place") == NULL)
        tpn_source_warn(reader->source, 0, _("the file has no targets; set them before solving"));
    tpn_keep_strictest_arcs(reader->net);
    add_complements(reader);
    announce_dropped(reader);
}
