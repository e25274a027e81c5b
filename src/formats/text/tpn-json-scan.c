#include "tpn-json-scan.h"

#include "tpn-limits.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>
#include <stdbool.h>

typedef struct {
    const TpnSource *source;
    const char *at;
    GError **error;
    TpnJsonQuota *quotas;
    TpnJsonQuota *quota; /* of the root's current member, or NULL */
} Scanner;

static const char *skip_space(const char *at)
{
    static const bool is_space[256] = {[' '] = true, ['\n'] = true, ['\t'] = true};
    while (is_space[(guchar)*at])
        at++;
    return at;
}

static gboolean fail_expecting(const Scanner *self, const char *expected)
{
    const char *end = self->source->text + self->source->length;
    guint line = tpn_source_line_at(self->source, self->at);
    if (skip_space(self->at) == end)
        return tpn_source_fail(self->source, self->error, TPN_ERROR_INVALID, line,
                               /* Translators: %s is what is missing, such as "a colon" */
                               _("the file is cut short: it ends where %s should follow"),
                               expected);
    if (*self->at == '\n')
        return tpn_source_fail(self->source, self->error, TPN_ERROR_INVALID, line,
                               _("not valid JSON: expected %s before the end of the line"),
                               expected);
    g_autofree char *found = tpn_source_excerpt(self->at, self->at + strcspn(self->at, "\n"));
    return tpn_source_fail(self->source, self->error, TPN_ERROR_INVALID, line,
                           _("not valid JSON: expected %s, but found “%s”"), expected, found);
}

static inline gboolean accept(Scanner *self, const char *characters)
{
    for (; *characters != '\0'; characters++) {
        if (*self->at == *characters) {
            self->at++;
            return TRUE;
        }
    }
    return FALSE;
}

/* The code unit of a \u escape, or -1. */
static int scan_code_unit(Scanner *self)
{
    if (!accept(self, "u"))
        return -1;
    int unit = 0;
    for (int digit = 0; digit < 4; digit++) {
        if (!g_ascii_isxdigit(*self->at))
            return -1;
        unit = unit * 16 + g_ascii_xdigit_value(*self->at++);
    }
    return unit;
}

/* A NUL or half a surrogate pair could not be kept in a string. */
static gboolean scan_escape(Scanner *self)
{
    const char *backslash = self->at - 1;
    if (accept(self, "\"\\/bfnrt"))
        return TRUE;
    int unit = scan_code_unit(self);
    gboolean valid = unit > 0 && (unit & 0xfc00) != 0xdc00;
    if (valid && (unit & 0xfc00) == 0xd800)
        valid = accept(self, "\\") && (scan_code_unit(self) & 0xfc00) == 0xdc00;
    if (!valid && *self->at != '\0')
        self->at = backslash;
    return valid || fail_expecting(self, _("the escape of a character"));
}

static inline const char *skip_plain(const char *at)
{
    static const bool stops[256] = {[0 ... ' ' - 1] = true, ['"'] = true, ['\\'] = true};
    while (!stops[(guchar)*at])
        at++;
    return at;
}

static inline gboolean scan_string(Scanner *self)
{
    if (!accept(self, "\""))
        return fail_expecting(self, _("a key in double quotes"));
    for (self->at = skip_plain(self->at); *self->at != '"'; self->at = skip_plain(self->at)) {
        if ((guchar)*self->at < ' ')
            return fail_expecting(self, _("a closing quote"));
        if (*self->at++ == '\\' && !scan_escape(self))
            return FALSE;
    }
    self->at++;
    return TRUE;
}

static gboolean scan_digits(Scanner *self)
{
    const char *begin = self->at;
    while (*self->at >= '0' && *self->at <= '9')
        self->at++;
    return self->at > begin || fail_expecting(self, _("a digit"));
}

static gboolean scan_number(Scanner *self)
{
    accept(self, "-");
    if (!accept(self, "0") && !scan_digits(self))
        return FALSE;
    if (accept(self, ".") && !scan_digits(self))
        return FALSE;
    if (!accept(self, "eE"))
        return TRUE;
    accept(self, "+-");
    return scan_digits(self);
}

static gboolean scan_scalar(Scanner *self)
{
    static const char *const words[] = {"true", "false", "null"};
    if (*self->at == '"')
        return scan_string(self);
    if (*self->at == '-' || g_ascii_isdigit(*self->at))
        return scan_number(self);
    for (gsize w = 0; w < G_N_ELEMENTS(words); w++) {
        gsize length = 0;
        while (words[w][length] != '\0' && self->at[length] == words[w][length])
            length++;
        if (words[w][length] == '\0' || self->at[length] == '\0') {
            self->at += length;
            return words[w][length] == '\0' || fail_expecting(self, _("a value"));
        }
    }
    return fail_expecting(self, _("a value"));
}

static TpnJsonQuota *find_quota(TpnJsonQuota *quotas, TpnJsonSpan key)
{
    g_autofree char *name = tpn_json_decode(key);
    for (TpnJsonQuota *quota = quotas; quota->keys[0] != NULL; quota++)
        if (g_str_equal(name, quota->keys[0]) || g_strcmp0(name, quota->keys[1]) == 0)
            return quota;
    return NULL;
}

/* Before an item of one of the root's members. */
static inline gboolean count_item(Scanner *self)
{
    const TpnSource *source = self->source;
    if (self->quota != NULL && ++self->quota->count > self->quota->most)
        return tpn_source_fail(
            source, self->error, TPN_ERROR_LIMIT, tpn_source_line_at(source, self->at),
            _("%s is past the limit of %zu"), _(self->quota->complaint), self->quota->most);
    return source->watch == NULL ||
           tpn_watch_step(source->watch, self->at - source->text, source->length, self->error);
}

static gboolean scan_key(Scanner *self, int depth)
{
    const char *begin = self->at;
    if (!scan_string(self))
        return FALSE;
    if (depth == 0 && self->quotas != NULL)
        self->quota = find_quota(self->quotas, (TpnJsonSpan){begin, self->at});
    self->at = skip_space(self->at);
    if (!accept(self, ":"))
        return fail_expecting(self, _("a colon"));
    self->at = skip_space(self->at);
    return TRUE;
}

/* The end of a string without escapes or of a whole number, or NULL. */
static inline const char *skip_simple_value(const char *at)
{
    if (*at == '"') {
        at = skip_plain(at + 1);
        return *at == '"' ? at + 1 : NULL;
    }
    at += *at == '-';
    if (*at < '0' || *at > '9')
        return NULL;
    if (*at++ != '0')
        while (*at >= '0' && *at <= '9')
            at++;
    return at;
}

/* The end of an object that has only such values, as most of a large net's have; or NULL. */
static const char *skip_simple_object(const char *at)
{
    do {
        at = skip_space(at + 1);
        if (*at != '"')
            return NULL;
        at = skip_plain(at + 1);
        if (at[0] != '"' || at[1] != ':')
            return NULL;
        at = skip_simple_value(at + 2 + (at[2] == ' '));
    } while (at != NULL && *at == ',');
    return at != NULL && *at == '}' ? at + 1 : NULL;
}

static inline gboolean accept_simple_object(Scanner *self)
{
    const char *end = *self->at == '{' ? skip_simple_object(self->at) : NULL;
    if (end != NULL)
        self->at = end;
    return end != NULL;
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is limited */
static gboolean scan_value(Scanner *self, int depth)
{
    gboolean is_object = *self->at == '{';
    if (!accept(self, "{["))
        return scan_scalar(self);
    if (depth == TPN_MAX_DEPTH)
        return tpn_source_fail(self->source, self->error, TPN_ERROR_LIMIT,
                               tpn_source_line_at(self->source, self->at),
                               _("the nesting is past the depth limit of %d"), TPN_MAX_DEPTH);
    const char *closer = is_object ? "}" : "]";
    self->at = skip_space(self->at);
    if (accept(self, closer))
        return TRUE;
    do {
        self->at = skip_space(self->at);
        if ((depth == 1 && !count_item(self)) || (is_object && !scan_key(self, depth)))
            return FALSE;
        if (!(depth == 1 && accept_simple_object(self)) && !scan_value(self, depth + 1))
            return FALSE;
        self->at = skip_space(self->at);
    } while (accept(self, ","));
    return accept(self, closer) ||
           fail_expecting(self, is_object ? _("a comma or “}”") : _("a comma or “]”"));
}

gboolean tpn_json_scan(const TpnSource *source, TpnJsonQuota *quotas, TpnJsonSpan *root,
                       GError **error)
{
    Scanner scanner = {source, skip_space(source->text), error, quotas};
    tpn_watch_begin_stage(source->watch, 0.15);
    root->begin = scanner.at;
    if (!scan_value(&scanner, 0))
        return FALSE;
    root->end = scanner.at;
    scanner.at = skip_space(scanner.at);
    return *scanner.at == '\0' || fail_expecting(&scanner, _("the end of the file"));
}

static inline const char *skip_string(const char *at)
{
    for (at++; *at != '"'; at++)
        if (G_UNLIKELY(*at == '\\'))
            at++;
    return at + 1;
}

static const char *skip_value(const char *at)
{
    static const signed char nesting[256] = {['{'] = 1, ['['] = 1, ['}'] = -1, [']'] = -1};
    if (*at != '"' && *at != '{' && *at != '[')
        return at + strcspn(at, ",]} \n\t");
    int depth = 0;
    do {
        if (*at == '"')
            at = skip_string(at);
        else
            depth += nesting[(guchar)*at++];
    } while (depth > 0);
    return at;
}

gboolean tpn_json_next(TpnJsonSpan *rest, TpnJsonSpan *key, TpnJsonSpan *value)
{
    /* It stands on the opening bracket, a comma, or the closing bracket. */
    if (rest->begin == NULL || rest->begin + 1 == rest->end)
        return FALSE;
    const char *at = skip_space(rest->begin + 1);
    if (at + 1 == rest->end)
        return FALSE;
    if (key != NULL) {
        *key = (TpnJsonSpan){at, skip_string(at)};
        at = skip_space(skip_space(key->end) + 1);
    }
    *value = (TpnJsonSpan){at, skip_value(at)};
    rest->begin = skip_space(value->end);
    return TRUE;
}

char *tpn_json_decode(TpnJsonSpan string)
{
    gsize length = string.end - string.begin;
    if (memchr(string.begin, '\\', length) == NULL)
        return g_strndup(string.begin + 1, length - 2);
    g_autofree char *quoted = g_strndup(string.begin, length);
    g_autoptr(JsonNode) node = json_from_string(quoted, NULL);
    return node != NULL ? json_node_dup_string(node) : g_strdup("");
}

void tpn_json_append_span(GString *text, TpnJsonSpan value)
{
    for (const char *at = value.begin; at < value.end; at = skip_space(at)) {
        const char *next = *at == '"' ? skip_string(at) : at + 1;
        g_string_append_len(text, at, next - at);
        if (*at == ',' || *at == ':')
            g_string_append_c(text, ' ');
        at = next;
    }
}
