#include "tpn-tina-lines.h"

#include <glib/gi18n.h>

#define SAMPLE_ARCS 100000

TpnTinaReader tpn_tina_reader_new(TpnSource *source)
{
    return (TpnTinaReader){
        source,
        source->text,
        1,
        NULL,
        g_array_new(FALSE, FALSE, sizeof(TpnTinaNode)),
        g_array_new(FALSE, FALSE, sizeof(TpnTinaArc)),
        {g_hash_table_new(g_str_hash, g_str_equal), g_hash_table_new(g_str_hash, g_str_equal)},
        g_string_chunk_new(1 << 16),
        g_string_new(NULL),
        g_hash_table_new(g_str_hash, g_str_equal)};
}

void tpn_tina_reader_clear(TpnTinaReader *self)
{
    g_array_unref(self->nodes);
    g_array_unref(self->arcs);
    g_hash_table_unref(self->names[0]);
    g_hash_table_unref(self->names[1]);
    g_hash_table_unref(self->labels);
    g_string_chunk_free(self->texts);
    g_string_free(self->name, TRUE);
}

static void fail_expecting(TpnTinaReader *self, const char *expected)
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

static void fail_expecting_sign(TpnTinaReader *self, const char *sign)
{
    /* Translators: your language's quotation marks */
    g_autofree char *quoted = g_strdup_printf(_("“%s”"), sign);
    fail_expecting(self, quoted);
}

static inline void check_limit(TpnTinaReader *self, gint64 count, gint64 limit, const char *what)
{
    if (count > limit && self->error == NULL)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_LIMIT, self->line,
                        _("%s is past the limit of %" PRId64), _(what), limit);
}

static gboolean is_keyword(const char *at, const char *keyword)
{
    return *at == *keyword && strncmp(at, keyword, strlen(keyword)) == 0 &&
           g_ascii_isspace(at[strlen(keyword)]);
}

static gboolean begins_declaration(const char *at)
{
    return is_keyword(at, "tr") || is_keyword(at, "pl") || is_keyword(at, "net") ||
           is_keyword(at, "pr") || is_keyword(at, "nt") || is_keyword(at, "lb");
}

/* Over white space and comments. */
static const char *skip_space(const char *at, guint *line)
{
    for (; *at == ' ' || *at == '\t' || *at == '\n' || *at == '#';
         at += *at == '#' ? strcspn(at, "\n") : 1)
        *line += *at == '\n';
    return at;
}

/* A declaration may go on over several lines, up to the keyword of the next. */
static inline gboolean goes_on(TpnTinaReader *self)
{
    if (self->at == self->end_of_declaration || self->error != NULL)
        return FALSE;
    guint line = self->line;
    const char *at = skip_space(self->at, &line);
    if (*at == '\0' || (line > self->line && begins_declaration(at))) {
        self->end_of_declaration = self->at += strspn(self->at, " \t");
        return FALSE;
    }
    self->at = at;
    self->line = line;
    return TRUE;
}

/* Within a line, a word such as "pl" is a node's name unless more follows it. */
static gboolean list_goes_on(TpnTinaReader *self)
{
    return goes_on(self) && !((is_keyword(self->at, "tr") || is_keyword(self->at, "pl")) &&
                              strchr("#\n", self->at[2 + strspn(self->at + 2, " \t")]) == NULL);
}

static inline gboolean accept(TpnTinaReader *self, const char *sign)
{
    gboolean found =
        goes_on(self) && *self->at == *sign && strncmp(self->at, sign, strlen(sign)) == 0;
    self->at += found ? strlen(sign) : 0;
    return found;
}

/* Plain, or anything in braces with \ before {, } and \. It holds until the next is read. */
static const char *read_name(TpnTinaReader *self)
{
    GString *name = self->name;
    if (accept(self, "{")) {
        g_string_truncate(name, 0);
        for (; *self->at != '}' && *self->at != '\0'; self->at++) {
            self->line += *self->at == '\n';
            self->at +=
                *self->at == '\\' && self->at[1] != '\0' && strchr("{}\\", self->at[1]) != NULL;
            g_string_append_c(name, *self->at == '\n' ? ' ' : *self->at);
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

static gint64 read_number(TpnTinaReader *self)
{
    if (!goes_on(self) || !g_ascii_isdigit(*self->at)) {
        fail_expecting(self, _("a number"));
        return 0;
    }
    char *end = NULL;
    gint64 number = g_ascii_strtoll(self->at, &end, 10);
    static const char thousands[] = "KMGTPE";
    const char *suffix = *end != '\0' ? strchr(thousands, *end) : NULL;
    for (const char *power = thousands; suffix != NULL && power <= suffix; power++)
        number = tpn_capped_multiply(number, 1000);
    self->at = end + (suffix != NULL);
    check_limit(self, number, TPN_MAX_NUMBER, N_("a number"));
    return MIN(number, TPN_MAX_NUMBER);
}

/* Made where it is first named. TPN_NONE after a failure. */
static guint read_node(TpnTinaReader *self, gboolean is_transition)
{
    const char *name = read_name(self);
    if (self->only_counts_arcs && self->nodes->len > 0)
        return self->error == NULL ? 0 : TPN_NONE;
    guint index = GPOINTER_TO_UINT(g_hash_table_lookup(self->names[is_transition], name)) - 1;
    if (self->error != NULL || index != TPN_NONE)
        return self->error == NULL ? index : TPN_NONE;
    TpnTinaNode node = {g_string_chunk_insert(self->texts, name), .is_transition = is_transition};
    g_array_append_val(self->nodes, node);
    g_hash_table_insert(self->names[is_transition], (gpointer)node.name,
                        GUINT_TO_POINTER(self->nodes->len));
    check_limit(self, self->nodes->len, TPN_MAX_NODES, N_("the number of nodes"));
    return self->nodes->len - 1;
}

/* TINA means the weights of test and inhibitor arcs as Tokenplan does. */
static TpnArcKind read_kind(TpnTinaReader *self)
{
    if (accept(self, "?-"))
        return TPN_ARC_INHIBITOR;
    return accept(self, "?") ? TPN_ARC_READ : TPN_ARC_ORDINARY;
}

/* The message names the place, and then the transition. */
#define REFUSE_ARC(self, arc, format)                                                              \
    tpn_source_fail((self)->source, &(self)->error, TPN_ERROR_INVALID, (self)->line, format,       \
                    tpn_tina_node(self, (arc).place)->name,                                        \
                    tpn_tina_node(self, (arc).transition)->name)

static void read_arc(TpnTinaReader *self, guint owner, gboolean owner_is_transition,
                     gboolean comes_in)
{
    guint other = read_node(self, !owner_is_transition);
    TpnTinaArc arc = {owner_is_transition ? other : owner, owner_is_transition ? owner : other,
                      comes_in == owner_is_transition ? TPN_ARC_TAKES : TPN_ARC_GIVES,
                      read_kind(self)};
    arc.weight = arc.kind != TPN_ARC_ORDINARY || accept(self, "*") ? read_number(self) : 1;
    if (self->error != NULL)
        return;
    if (*self->at == '!')
        REFUSE_ARC(self, arc,
                   _("a stopwatch arc cannot be scheduled; remove the one from “%s” to “%s”"));
    else if (arc.kind != TPN_ARC_ORDINARY && arc.direction == TPN_ARC_GIVES)
        REFUSE_ARC(self, arc,
                   _("a test or inhibitor arc must run from “%s” to “%s”, not the other way"));
    else if (arc.kind == TPN_ARC_INHIBITOR && arc.weight == 0)
        REFUSE_ARC(self, arc,
                   _("the inhibitor arc from “%s” has the weight 0, so “%s” could never fire"));
    else if (arc.weight > 0 && !self->only_counts_arcs)
        g_array_append_val(self->arcs, arc);
    self->n_arcs += arc.weight > 0;
    check_limit(self, self->n_arcs, TPN_MAX_ARCS, N_("the number of arcs"));
}

static void read_arcs(TpnTinaReader *self, guint owner, gboolean owner_is_transition)
{
    if (!list_goes_on(self))
        return;
    while (self->error == NULL && !accept(self, "->")) {
        if (!goes_on(self))
            fail_expecting_sign(self, "->");
        read_arc(self, owner, owner_is_transition, TRUE);
    }
    while (list_goes_on(self))
        read_arc(self, owner, owner_is_transition, FALSE);
}

/* NULL for the empty one. */
static const char *read_text(TpnTinaReader *self)
{
    return accept(self, "{}") ? NULL : g_string_chunk_insert(self->texts, read_name(self));
}

static void read_label(TpnTinaReader *self, TpnTinaNode *node)
{
    if (accept(self, ":"))
        node->label = read_text(self);
}

static void read_transition(TpnTinaReader *self)
{
    guint t = read_node(self, TRUE);
    if (t == TPN_NONE)
        return;
    read_label(self, tpn_tina_node(self, t));
    while (accept(self, "[") || accept(self, "]")) {
        gint64 earliest = read_number(self);
        if (!accept(self, ","))
            fail_expecting_sign(self, ",");
        if (!accept(self, "w"))
            read_number(self);
        if (!accept(self, "]") && !accept(self, "["))
            fail_expecting_sign(self, "]");
        tpn_tina_node(self, t)->number = MAX(tpn_tina_node(self, t)->number, earliest);
        self->has_intervals = TRUE;
    }
    read_arcs(self, t, TRUE);
}

static void read_place(TpnTinaReader *self)
{
    guint p = read_node(self, FALSE);
    if (p == TPN_NONE)
        return;
    read_label(self, tpn_tina_node(self, p));
    if (accept(self, "(")) {
        tpn_tina_node(self, p)->number = read_number(self);
        if (!accept(self, ")"))
            fail_expecting_sign(self, ")");
    }
    read_arcs(self, p, FALSE);
}

static gboolean accept_keyword(TpnTinaReader *self, const char *keyword)
{
    return is_keyword(self->at, keyword) && accept(self, keyword);
}

/* It may come before its node, so the node is looked up last. */
static void read_separate_label(TpnTinaReader *self)
{
    const char *node = read_text(self);
    const char *label = read_text(self);
    if (node != NULL && g_hash_table_size(self->labels) < TPN_MAX_NODES)
        g_hash_table_insert(self->labels, (gpointer)node, (gpointer)label);
}

static void read_declaration(TpnTinaReader *self)
{
    if (accept_keyword(self, "tr")) {
        read_transition(self);
    } else if (accept_keyword(self, "pl")) {
        read_place(self);
    } else if (accept_keyword(self, "net")) {
        self->title = read_text(self);
        /* Some tools write a title such as my-net without its braces. */
        if (goes_on(self) && !begins_declaration(self->at))
            self->at += strcspn(self->at, "\n");
    } else if (accept_keyword(self, "pr")) {
        self->has_priorities = TRUE;
        while (list_goes_on(self))
            if (!accept(self, "<") && !accept(self, ">"))
                read_name(self);
    } else if (accept_keyword(self, "nt")) {
        read_text(self);
        read_number(self);
        read_text(self);
    } else if (accept_keyword(self, "lb")) {
        read_separate_label(self);
    } else if (*self->at != '\0') {
        fail_expecting(self, _("“tr”, “pl” or “net”"));
    }
}

/* Up to the end of the declaration that has the last arc that is wanted. */
static void read_lines(TpnTinaReader *self, guint wanted_arcs)
{
    const TpnSource *source = self->source;
    TpnWatch *watch = self->only_counts_arcs ? NULL : source->watch;
    while (*self->at != '\0' && self->error == NULL && self->n_arcs < wanted_arcs &&
           tpn_watch_step(watch, self->at - source->text, source->length, &self->error)) {
        self->at = skip_space(self->at, &self->line);
        read_declaration(self);
    }
}

static gboolean seems_past_arc_limit(const TpnTinaReader *self)
{
    guint64 done = self->at - self->source->text;
    return (guint64)self->n_arcs * self->source->length > done * (TPN_MAX_ARCS / 2);
}

/* Most of the reading time goes into looking names up, which counting does not need. */
static void count_arcs_ahead(TpnTinaReader *self)
{
    g_auto(TpnTinaReader) counter = tpn_tina_reader_new(self->source);
    counter.only_counts_arcs = TRUE;
    read_lines(&counter, G_MAXUINT);
    if (counter.n_arcs > TPN_MAX_ARCS)
        self->error = g_steal_pointer(&counter.error);
    g_clear_error(&counter.error);
}

void tpn_tina_read_lines(TpnTinaReader *self)
{
    tpn_watch_begin_stage(self->source->watch, 0.4);
    read_lines(self, SAMPLE_ARCS);
    if (self->error == NULL && seems_past_arc_limit(self))
        count_arcs_ahead(self);
    read_lines(self, G_MAXUINT);
}

gboolean tpn_tina_has_node_lines(const TpnSource *source)
{
    /* "net" alone could begin a table's title. */
    guint line = 0;
    const char *at = skip_space(source->text, &line);
    for (int skipped = 0; skipped < 100 && begins_declaration(at); skipped++) {
        for (; *at != '\n' && *at != '\0'; at += *at == '{' ? strcspn(at, "}") : 1)
            if ((at == source->text || g_ascii_isspace(at[-1])) &&
                (is_keyword(at, "tr") || is_keyword(at, "pl")))
                return TRUE;
        at = skip_space(at, &line);
    }
    return FALSE;
}
