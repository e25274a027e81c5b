#include "tpn-tina.h"

#include <glib/gi18n.h>

#define MAX_NAMED_ARCS 5

/* The first failure sticks, and ends the line. */
typedef struct {
    TpnSource *source;
    const char *at;
    guint line;
    GError *error;
    TpnNet *net;
    GHashTable *names[2]; /* of places and of transitions, which may be the same: index plus one */
    GString *odd_arcs;    /* those that a Tokenplan net cannot have */
    guint n_odd_arcs;
    guint first_odd_line;
    gboolean has_intervals;
    gboolean has_priorities;
} Reader;

static void fail_expecting(Reader *self, const char *expected)
{
    g_autofree char *found = tpn_source_excerpt(self->at, self->at + strcspn(self->at, "\n"));
    if (self->error == NULL && *found == '\0')
        tpn_source_fail(self->source, &self->error, TPN_ERROR_INVALID, self->line,
                        _("the line ends where %s should follow"), expected);
    else if (self->error == NULL)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_INVALID, self->line,
                        _("expected %s, but found “%s”"), expected, found);
}

static void check_limit(Reader *self, gint64 count, gint64 limit, const char *what)
{
    if (count > limit && self->error == NULL)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_LIMIT, self->line,
                        _("%s is past the limit of %" PRId64), what, limit);
}

static gboolean line_goes_on(Reader *self)
{
    self->at += strspn(self->at, " \t");
    return self->error == NULL && strchr("#\n", *self->at) == NULL;
}

static gboolean accept(Reader *self, const char *sign)
{
    gboolean found = line_goes_on(self) && g_str_has_prefix(self->at, sign);
    self->at += found ? strlen(sign) : 0;
    return found;
}

/* Plain, or anything in braces with \ before {, } and \. Never NULL. */
static char *read_name(Reader *self)
{
    GString *name = g_string_new(NULL);
    if (accept(self, "{")) {
        for (; strchr("}\n", *self->at) == NULL; self->at++) {
            self->at +=
                *self->at == '\\' && self->at[1] != '\0' && strchr("{}\\", self->at[1]) != NULL;
            g_string_append_c(name, *self->at);
        }
        if (!accept(self, "}"))
            fail_expecting(self, "“}”");
    } else {
        for (; g_ascii_isalnum(*self->at) || *self->at == '_' || *self->at == '\'' ||
               (guchar)*self->at >= 0x80;
             self->at++)
            g_string_append_c(name, *self->at);
    }
    if (name->len == 0)
        fail_expecting(self, _("a name"));
    return g_string_free(name, FALSE);
}

static gint64 read_number(Reader *self)
{
    if (!line_goes_on(self) || !g_ascii_isdigit(*self->at)) {
        fail_expecting(self, _("a number"));
        return 0;
    }
    char *end = NULL;
    gint64 number = g_ascii_strtoll(self->at, &end, 10);
    number = tpn_capped_multiply(number, *end == 'K' ? 1000 : *end == 'M' ? 1000000 : 1);
    self->at = end + (*end == 'K' || *end == 'M');
    check_limit(self, number, TPN_MAX_NUMBER, _("a number"));
    return MIN(number, TPN_MAX_NUMBER);
}

/* Made where it is first named. TPN_NONE after a failure. */
static guint read_node(Reader *self, gboolean is_transition)
{
    g_autofree char *name = read_name(self);
    guint index = GPOINTER_TO_UINT(g_hash_table_lookup(self->names[is_transition], name)) - 1;
    if (self->error != NULL || index != TPN_NONE)
        return self->error == NULL ? index : TPN_NONE;
    g_autofree char *id = tpn_net_free_node_id(self->net, name);
    index = is_transition ? tpn_net_add_transition(self->net, id, 1, TPN_NONE)
                          : tpn_net_add_place(self->net, id);
    g_hash_table_insert(self->names[is_transition], g_steal_pointer(&name),
                        GUINT_TO_POINTER(index + 1));
    check_limit(self, self->net->places->len + self->net->transitions->len, TPN_MAX_NODES,
                _("the number of nodes"));
    return index;
}

static void note_odd_arc(Reader *self, const char *kind, guint place, guint transition)
{
    if (self->n_odd_arcs == 0)
        self->first_odd_line = self->line;
    if (self->n_odd_arcs++ < MAX_NAMED_ARCS)
        g_string_append_printf(self->odd_arcs, _("%s%s from “%s” to “%s”"),
                               self->odd_arcs->len > 0 ? ", " : "", kind,
                               tpn_net_place(self->net, place)->node.id,
                               tpn_net_transition(self->net, transition)->node.id);
}

static void read_arc(Reader *self, guint owner, gboolean owner_is_transition, gboolean comes_in)
{
    guint other = read_node(self, !owner_is_transition);
    guint place = owner_is_transition ? other : owner;
    guint transition = owner_is_transition ? owner : other;
    const char *oddity = accept(self, "?-")                        ? _("the inhibitor arc")
                         : accept(self, "?")                       ? _("the test arc")
                         : accept(self, "!-") || accept(self, "!") ? _("the stopwatch arc")
                                                                   : NULL;
    gint64 weight = oddity != NULL || accept(self, "*") ? read_number(self) : 1;
    if (self->error != NULL)
        return;
    if (oddity != NULL)
        note_odd_arc(self, oddity, place, transition);
    else if (weight > 0)
        tpn_net_add_arc(self->net, place, transition,
                        comes_in == owner_is_transition ? TPN_ARC_TAKES : TPN_ARC_GIVES, weight);
    check_limit(self, self->net->arcs->len, TPN_MAX_ARCS, _("the number of arcs"));
}

static void read_arcs(Reader *self, guint owner, gboolean owner_is_transition)
{
    if (!line_goes_on(self))
        return;
    while (self->error == NULL && !accept(self, "->")) {
        if (!line_goes_on(self))
            fail_expecting(self, "“->”");
        read_arc(self, owner, owner_is_transition, TRUE);
    }
    while (line_goes_on(self))
        read_arc(self, owner, owner_is_transition, FALSE);
}

static void read_label(Reader *self, TpnNode *node)
{
    if (accept(self, ":")) {
        g_free(node->name);
        node->name = read_name(self);
    }
}

static void read_transition(Reader *self)
{
    guint t = read_node(self, TRUE);
    if (t == TPN_NONE)
        return;
    read_label(self, &tpn_net_transition(self->net, t)->node);
    while (accept(self, "[") || accept(self, "]")) {
        gint64 earliest = read_number(self);
        if (!accept(self, ","))
            fail_expecting(self, "“,”");
        if (!accept(self, "w"))
            read_number(self);
        if (!accept(self, "]") && !accept(self, "["))
            fail_expecting(self, "“]”");
        tpn_net_transition(self->net, t)->duration =
            MAX(tpn_net_transition(self->net, t)->duration, earliest);
        self->has_intervals = TRUE;
    }
    read_arcs(self, t, TRUE);
}

static void read_place(Reader *self)
{
    guint p = read_node(self, FALSE);
    if (p == TPN_NONE)
        return;
    read_label(self, &tpn_net_place(self->net, p)->node);
    if (accept(self, "(")) {
        tpn_net_place(self->net, p)->tokens = read_number(self);
        if (!accept(self, ")"))
            fail_expecting(self, "“)”");
    }
    read_arcs(self, p, FALSE);
}

static gboolean accept_keyword(Reader *self, const char *keyword)
{
    return line_goes_on(self) && g_str_has_prefix(self->at, keyword) &&
           g_ascii_isspace(self->at[strlen(keyword)]) && accept(self, keyword);
}

static void read_line(Reader *self)
{
    if (accept_keyword(self, "tr")) {
        read_transition(self);
    } else if (accept_keyword(self, "pl")) {
        read_place(self);
    } else if (accept_keyword(self, "net")) {
        g_free(self->net->name);
        self->net->name = read_name(self);
    } else if (accept_keyword(self, "pr")) {
        self->has_priorities = TRUE;
    } else if (line_goes_on(self) && !accept_keyword(self, "nt") && !accept_keyword(self, "lb")) {
        fail_expecting(self, _("“tr”, “pl” or “net”"));
    }
}

gboolean tpn_tina_recognise(const TpnSource *source)
{
    /* "net" alone could begin a table's title. */
    Reader reader = {.at = source->text};
    for (int skipped = 0; *reader.at != '\0'; reader.at += *reader.at == '\n') {
        if (accept_keyword(&reader, "tr") || accept_keyword(&reader, "pl"))
            return TRUE;
        if (line_goes_on(&reader) &&
            (++skipped > 100 || !(accept_keyword(&reader, "net") || accept_keyword(&reader, "nt"))))
            break;
        reader.at += strcspn(reader.at, "\n");
    }
    return FALSE;
}

TpnNet *tpn_tina_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnNet) net = tpn_net_new();
    g_autoptr(GHashTable) places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) transitions =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) odd_arcs = g_string_new(NULL);
    Reader reader = {source, source->text, 1, NULL, net, {places, transitions}, odd_arcs};
    for (; *reader.at != '\0' && reader.error == NULL; reader.line++) {
        read_line(&reader);
        reader.at += strcspn(reader.at, "\n");
        reader.at += *reader.at == '\n';
    }
    if (reader.error == NULL && reader.n_odd_arcs > 0)
        tpn_source_fail(source, &reader.error, TPN_ERROR_INVALID, reader.first_odd_line,
                        _("only ordinary arcs can be scheduled; remove %s"), odd_arcs->str);
    if (reader.error == NULL && net->places->len + net->transitions->len == 0)
        tpn_source_fail(source, &reader.error, TPN_ERROR_INVALID, 0,
                        _("the net has no places or transitions"));
    if (reader.error != NULL) {
        g_propagate_error(error, reader.error);
        return NULL;
    }
    tpn_source_warn(source, 0, "%s",
                    reader.has_intervals
                        ? _("an interval is a wait, not a duration; each transition lasts its "
                            "lower end, or at least 1")
                        : _("the file has no durations, so every transition lasts 1"));
    tpn_source_warn(source, 0, _("the file has no targets; set them before solving"));
    if (reader.has_priorities)
        tpn_source_warn(source, 0, _("priorities are dropped"));
    tpn_read_options_set_time(options, &net->time);
    return g_steal_pointer(&net);
}
