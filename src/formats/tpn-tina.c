#include "tpn-tina.h"

#include <glib/gi18n.h>

#define MAX_NAMED_ARCS 5
#define SAMPLE_ARCS 100000

typedef struct {
    const char *name;
    const char *label; /* or NULL */
    gint64 number;     /* tokens, or the duration */
    gboolean is_transition;
    guint index; /* in the net, once that is built */
} Node;

typedef enum {
    ORDINARY,
    INHIBITOR,
    TEST,
    STOPWATCH,
} Oddity;

/* Its ends are indices of Nodes. */
typedef struct {
    guint place;
    guint transition;
    TpnArcDirection direction;
    guint weight;
} Arc;

/* The first failure sticks, and ends the line. The net is built last, so that too large a one is
 * refused at once. */
typedef struct {
    TpnSource *source;
    const char *at;
    guint line;
    GError *error;
    GArray *nodes;
    GArray *arcs;
    GHashTable *names[2]; /* of places and of transitions, which may be the same: index plus one */
    GStringChunk *texts;
    GString *name;     /* the last that was read */
    GString *odd_arcs; /* those that a Tokenplan net cannot have */
    guint n_odd_arcs;
    guint first_odd_line;
    gboolean has_intervals;
    gboolean has_priorities;
    const char *title;
    guint n_arcs;
    gboolean only_counts_arcs; /* then all names stand for one node */
} Reader;

static Reader new_reader(TpnSource *source)
{
    return (Reader){
        source,
        source->text,
        1,
        NULL,
        g_array_new(FALSE, FALSE, sizeof(Node)),
        g_array_new(FALSE, FALSE, sizeof(Arc)),
        {g_hash_table_new(g_str_hash, g_str_equal), g_hash_table_new(g_str_hash, g_str_equal)},
        g_string_chunk_new(1 << 16),
        g_string_new(NULL),
        g_string_new(NULL)};
}

static void clear_reader(Reader *self)
{
    g_array_unref(self->nodes);
    g_array_unref(self->arcs);
    g_hash_table_unref(self->names[0]);
    g_hash_table_unref(self->names[1]);
    g_string_chunk_free(self->texts);
    g_string_free(self->name, TRUE);
    g_string_free(self->odd_arcs, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

static Node *node_at(const Reader *self, guint index)
{
    return &g_array_index(self->nodes, Node, index);
}

static void fail_expecting(Reader *self, const char *expected)
{
    g_autofree char *found = tpn_source_excerpt(self->at, self->at + strcspn(self->at, "\n"));
    if (self->error == NULL && *found == '\0')
        tpn_source_fail(self->source, &self->error, TPN_ERROR_INVALID, self->line,
                        /* Translators: %s is what is missing, such as "a name" */
                        _("the line ends where %s should follow"), expected);
    else if (self->error == NULL)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_INVALID, self->line,
                        _("expected %s, but found “%s”"), expected, found);
}

static void fail_expecting_sign(Reader *self, const char *sign)
{
    /* Translators: your language's quotation marks */
    g_autofree char *quoted = g_strdup_printf(_("“%s”"), sign);
    fail_expecting(self, quoted);
}

static inline void check_limit(Reader *self, gint64 count, gint64 limit, const char *what)
{
    if (count > limit && self->error == NULL)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_LIMIT, self->line,
                        _("%s is past the limit of %" PRId64), _(what), limit);
}

static inline gboolean line_goes_on(Reader *self)
{
    const char *at = self->at;
    while (*at == ' ' || *at == '\t')
        at++;
    self->at = at;
    return self->error == NULL && *at != '#' && *at != '\n' && *at != '\0';
}

static inline gboolean accept(Reader *self, const char *sign)
{
    gboolean found =
        line_goes_on(self) && *self->at == *sign && strncmp(self->at, sign, strlen(sign)) == 0;
    self->at += found ? strlen(sign) : 0;
    return found;
}

/* Plain, or anything in braces with \ before {, } and \. It holds until the next is read. */
static const char *read_name(Reader *self)
{
    GString *name = self->name;
    if (accept(self, "{")) {
        g_string_truncate(name, 0);
        for (; *self->at != '}' && *self->at != '\n' && *self->at != '\0'; self->at++) {
            self->at +=
                *self->at == '\\' && self->at[1] != '\0' && strchr("{}\\", self->at[1]) != NULL;
            g_string_append_c(name, *self->at);
        }
        if (!accept(self, "}"))
            fail_expecting_sign(self, "}");
    } else {
        const char *end = self->at;
        while (g_ascii_isalnum(*end) || *end == '_' || *end == '\'' || (guchar)*end >= 0x80)
            end++;
        const char *begin = self->at;
        self->at = end;
        if (self->only_counts_arcs && end > begin)
            return "";
        g_string_set_size(name, end - begin);
        memcpy(name->str, begin, name->len);
    }
    if (name->len == 0)
        fail_expecting(self, _("a name"));
    return name->str;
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
    check_limit(self, number, TPN_MAX_NUMBER, N_("a number"));
    return MIN(number, TPN_MAX_NUMBER);
}

/* Made where it is first named. TPN_NONE after a failure. */
static guint read_node(Reader *self, gboolean is_transition)
{
    const char *name = read_name(self);
    if (self->only_counts_arcs && self->nodes->len > 0)
        return self->error == NULL ? 0 : TPN_NONE;
    guint index = GPOINTER_TO_UINT(g_hash_table_lookup(self->names[is_transition], name)) - 1;
    if (self->error != NULL || index != TPN_NONE)
        return self->error == NULL ? index : TPN_NONE;
    Node node = {g_string_chunk_insert(self->texts, name), .is_transition = is_transition};
    g_array_append_val(self->nodes, node);
    g_hash_table_insert(self->names[is_transition], (gpointer)node.name,
                        GUINT_TO_POINTER(self->nodes->len));
    check_limit(self, self->nodes->len, TPN_MAX_NODES, N_("the number of nodes"));
    return self->nodes->len - 1;
}

static void note_odd_arc(Reader *self, Oddity oddity, guint place, guint transition)
{
    if (self->n_odd_arcs == 0)
        self->first_odd_line = self->line;
    if (self->n_odd_arcs++ >= MAX_NAMED_ARCS)
        return;
    if (self->odd_arcs->len > 0)
        g_string_append(self->odd_arcs, C_("list separator", ", "));
    g_string_append_printf(self->odd_arcs,
                           oddity == INHIBITOR ? _("the inhibitor arc from “%s” to “%s”")
                           : oddity == TEST    ? _("the test arc from “%s” to “%s”")
                                               : _("the stopwatch arc from “%s” to “%s”"),
                           node_at(self, place)->name, node_at(self, transition)->name);
}

static Oddity read_oddity(Reader *self)
{
    if (!line_goes_on(self) || (*self->at != '?' && *self->at != '!'))
        return ORDINARY;
    if (accept(self, "?-"))
        return INHIBITOR;
    if (accept(self, "?"))
        return TEST;
    self->at += 1 + (self->at[1] == '-');
    return STOPWATCH;
}

static void read_arc(Reader *self, guint owner, gboolean owner_is_transition, gboolean comes_in)
{
    guint other = read_node(self, !owner_is_transition);
    guint place = owner_is_transition ? other : owner;
    guint transition = owner_is_transition ? owner : other;
    Oddity oddity = read_oddity(self);
    gint64 weight = oddity != ORDINARY || accept(self, "*") ? read_number(self) : 1;
    if (self->error != NULL)
        return;
    self->n_arcs += oddity == ORDINARY && weight > 0;
    if (oddity != ORDINARY)
        note_odd_arc(self, oddity, place, transition);
    else if (weight > 0 && !self->only_counts_arcs)
        g_array_append_vals(self->arcs,
                            &(Arc){place, transition,
                                   comes_in == owner_is_transition ? TPN_ARC_TAKES : TPN_ARC_GIVES,
                                   (guint)weight},
                            1);
    check_limit(self, self->n_arcs, TPN_MAX_ARCS, N_("the number of arcs"));
}

static void read_arcs(Reader *self, guint owner, gboolean owner_is_transition)
{
    if (!line_goes_on(self))
        return;
    while (self->error == NULL && !accept(self, "->")) {
        if (!line_goes_on(self))
            fail_expecting_sign(self, "->");
        read_arc(self, owner, owner_is_transition, TRUE);
    }
    while (line_goes_on(self))
        read_arc(self, owner, owner_is_transition, FALSE);
}

static void read_label(Reader *self, Node *node)
{
    if (accept(self, ":"))
        node->label = g_string_chunk_insert(self->texts, read_name(self));
}

static void read_transition(Reader *self)
{
    guint t = read_node(self, TRUE);
    if (t == TPN_NONE)
        return;
    read_label(self, node_at(self, t));
    while (accept(self, "[") || accept(self, "]")) {
        gint64 earliest = read_number(self);
        if (!accept(self, ","))
            fail_expecting_sign(self, ",");
        if (!accept(self, "w"))
            read_number(self);
        if (!accept(self, "]") && !accept(self, "["))
            fail_expecting_sign(self, "]");
        node_at(self, t)->number = MAX(node_at(self, t)->number, earliest);
        self->has_intervals = TRUE;
    }
    read_arcs(self, t, TRUE);
}

static void read_place(Reader *self)
{
    guint p = read_node(self, FALSE);
    if (p == TPN_NONE)
        return;
    read_label(self, node_at(self, p));
    if (accept(self, "(")) {
        node_at(self, p)->number = read_number(self);
        if (!accept(self, ")"))
            fail_expecting_sign(self, ")");
    }
    read_arcs(self, p, FALSE);
}

static gboolean accept_keyword(Reader *self, const char *keyword)
{
    return line_goes_on(self) && strncmp(self->at, keyword, strlen(keyword)) == 0 &&
           g_ascii_isspace(self->at[strlen(keyword)]) && accept(self, keyword);
}

static void read_line(Reader *self)
{
    if (accept_keyword(self, "tr")) {
        read_transition(self);
    } else if (accept_keyword(self, "pl")) {
        read_place(self);
    } else if (accept_keyword(self, "net")) {
        self->title = g_string_chunk_insert(self->texts, read_name(self));
    } else if (accept_keyword(self, "pr")) {
        self->has_priorities = TRUE;
    } else if (line_goes_on(self) && !accept_keyword(self, "nt") && !accept_keyword(self, "lb")) {
        fail_expecting(self, _("“tr”, “pl” or “net”"));
    }
}

/* Up to the end of the line that has the last arc that is wanted. */
static void read_lines(Reader *self, guint wanted_arcs)
{
    const TpnSource *source = self->source;
    TpnWatch *watch = self->only_counts_arcs ? NULL : source->watch;
    for (; *self->at != '\0' && self->error == NULL && self->n_arcs < wanted_arcs &&
           tpn_watch_step(watch, self->at - source->text, source->length, &self->error);
         self->line++) {
        read_line(self);
        self->at += strcspn(self->at, "\n");
        self->at += *self->at == '\n';
    }
}

static gboolean seems_past_arc_limit(const Reader *self)
{
    guint64 done = self->at - self->source->text;
    return (guint64)self->n_arcs * self->source->length > done * (TPN_MAX_ARCS / 2);
}

/* Most of the reading time goes into looking names up, which counting does not need. */
static void count_arcs_ahead(Reader *self)
{
    g_auto(Reader) counter = new_reader(self->source);
    counter.only_counts_arcs = TRUE;
    read_lines(&counter, G_MAXUINT);
    if (counter.n_arcs > TPN_MAX_ARCS)
        self->error = g_steal_pointer(&counter.error);
    g_clear_error(&counter.error);
}

static TpnNet *build_net(const Reader *self, GError **error)
{
    TpnWatch *watch = self->source->watch;
    g_autoptr(TpnNet) net = tpn_net_new();
    net->name = g_strdup(self->title);
    tpn_watch_begin_stage(watch, 1);
    for (guint n = 0; n < self->nodes->len; n++) {
        if (!tpn_watch_step(watch, n, self->nodes->len, error))
            return NULL;
        Node *node = node_at(self, n);
        g_autofree char *id = tpn_net_free_node_id(net, node->name);
        if (node->is_transition) {
            node->index = tpn_net_add_transition(net, id, MAX(node->number, 1), TPN_NONE);
            tpn_net_transition(net, node->index)->node.name = g_strdup(node->label);
        } else {
            node->index = tpn_net_add_place(net, id);
            tpn_net_place(net, node->index)->node.name = g_strdup(node->label);
            tpn_net_place(net, node->index)->tokens = node->number;
        }
    }
    for (guint a = 0; a < self->arcs->len; a++) {
        const Arc *arc = &g_array_index(self->arcs, Arc, a);
        tpn_net_add_arc(net, node_at(self, arc->place)->index,
                        node_at(self, arc->transition)->index, arc->direction, arc->weight);
    }
    return g_steal_pointer(&net);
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
    g_auto(Reader) reader = new_reader(source);
    tpn_watch_begin_stage(source->watch, 0.4);
    read_lines(&reader, SAMPLE_ARCS);
    if (reader.error == NULL && seems_past_arc_limit(&reader))
        count_arcs_ahead(&reader);
    read_lines(&reader, G_MAXUINT);
    if (reader.error == NULL && reader.n_odd_arcs > 0)
        tpn_source_fail(source, &reader.error, TPN_ERROR_INVALID, reader.first_odd_line,
                        /* Translators: %s is a list such as "the test arc from “p” to “t”" */
                        _("only ordinary arcs can be scheduled; remove %s"), reader.odd_arcs->str);
    if (reader.error == NULL && reader.nodes->len == 0)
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
    TpnNet *net = build_net(&reader, error);
    if (net != NULL)
        tpn_read_options_set_time(options, &net->time);
    return net;
}
