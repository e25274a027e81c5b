#include "tpn-json-check.h"

#include "tpn-json-parse.h"
#include "tpn-limits.h"

#include <glib/gi18n.h>

typedef struct {
    const TpnSource *source;
    const char *at;
    GError **error;
    TpnJsonQuota *quotas;
    TpnJsonQuota *quota; /* of the root's current member, or NULL */
} Checker;

static gboolean fail_expecting(const Checker *self, const char *expected)
{
    const char *end = self->source->text + self->source->length;
    guint line = tpn_source_line_at(self->source, self->at);
    if (tpn_json_skip_space(self->at) == end)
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

static inline gboolean accept(Checker *self, const char *characters)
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
static int check_code_unit(Checker *self)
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
static gboolean check_escape(Checker *self)
{
    const char *backslash = self->at - 1;
    if (accept(self, "\"\\/bfnrt"))
        return TRUE;
    int unit = check_code_unit(self);
    if (unit == 0)
        return tpn_source_fail(self->source, self->error, TPN_ERROR_INVALID,
                               tpn_source_line_at(self->source, backslash),
                               _("a text cannot hold the character %s; remove it"), "\\u0000");
    gboolean valid = unit > 0 && (unit & 0xfc00) != 0xdc00;
    if (valid && (unit & 0xfc00) == 0xd800)
        valid = accept(self, "\\") && (check_code_unit(self) & 0xfc00) == 0xdc00;
    if (!valid && *self->at != '\0')
        self->at = backslash;
    return valid || fail_expecting(self, _("the escape of a character"));
}

static gboolean check_string(Checker *self)
{
    const char *at = self->at + 1;
    while (*at != '"') {
        if ((guchar)*at >= ' ' && *at != '\\') {
            at++;
            continue;
        }
        self->at = at;
        if (!accept(self, "\\"))
            return fail_expecting(self, _("a closing quote"));
        if (!check_escape(self))
            return FALSE;
        at = self->at;
    }
    self->at = at + 1;
    return TRUE;
}

static gboolean check_digits(Checker *self)
{
    const char *begin = self->at;
    while (*self->at >= '0' && *self->at <= '9')
        self->at++;
    return self->at > begin || fail_expecting(self, _("a digit"));
}

static gboolean check_number(Checker *self)
{
    accept(self, "-");
    if (!accept(self, "0") && !check_digits(self))
        return FALSE;
    if (accept(self, ".") && !check_digits(self))
        return FALSE;
    if (!accept(self, "eE"))
        return TRUE;
    accept(self, "+-");
    return check_digits(self);
}

static gboolean check_scalar(Checker *self)
{
    static const char *const words[] = {"true", "false", "null"};
    if (*self->at == '"')
        return check_string(self);
    if (*self->at == '-' || g_ascii_isdigit(*self->at))
        return check_number(self);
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
    g_autofree char *name = tpn_json_key(key);
    for (TpnJsonQuota *quota = quotas; quota->keys[0] != NULL; quota++)
        if (g_str_equal(name, quota->keys[0]) || g_strcmp0(name, quota->keys[1]) == 0)
            return quota;
    return NULL;
}

/* Before an item of one of the root's members. */
static inline gboolean count_item(Checker *self)
{
    const TpnSource *source = self->source;
    if (self->quota != NULL && ++self->quota->count > self->quota->most)
        return tpn_source_fail(
            source, self->error, TPN_ERROR_LIMIT, tpn_source_line_at(source, self->at),
            _("%s is past the limit of %zu"), _(self->quota->complaint), self->quota->most);
    return source->watch == NULL ||
           tpn_watch_step(source->watch, self->at - source->text, source->length, self->error);
}

static gboolean check_key(Checker *self, int depth)
{
    const char *begin = self->at;
    if (*begin != '"')
        return fail_expecting(self, _("a key in double quotes"));
    if (!check_string(self))
        return FALSE;
    if (depth == 0 && self->quotas != NULL)
        self->quota = find_quota(self->quotas, (TpnJsonSpan){begin, self->at});
    self->at = tpn_json_skip_space(self->at);
    if (!accept(self, ":"))
        return fail_expecting(self, _("a colon"));
    self->at = tpn_json_skip_space(self->at);
    return TRUE;
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is limited */
static gboolean check_value(Checker *self, int depth)
{
    gboolean is_object = *self->at == '{';
    if (!accept(self, "{["))
        return check_scalar(self);
    if (depth == TPN_MAX_DEPTH)
        return tpn_source_fail(self->source, self->error, TPN_ERROR_LIMIT,
                               tpn_source_line_at(self->source, self->at),
                               _("the nesting is past the depth limit of %d"), TPN_MAX_DEPTH);
    const char *closer = is_object ? "}" : "]";
    self->at = tpn_json_skip_space(self->at);
    if (accept(self, closer))
        return TRUE;
    do {
        self->at = tpn_json_skip_space(self->at);
        if ((depth == 1 && !count_item(self)) || (is_object && !check_key(self, depth)))
            return FALSE;
        if (!check_value(self, depth + 1))
            return FALSE;
        self->at = tpn_json_skip_space(self->at);
    } while (accept(self, ","));
    return accept(self, closer) ||
           fail_expecting(self, is_object ? _("a comma or “}”") : _("a comma or “]”"));
}

gboolean tpn_json_check(const TpnSource *source, TpnJsonQuota *quotas, TpnJsonSpan *root,
                        GError **error)
{
    Checker checker = {source, tpn_json_skip_space(source->text), error, quotas};
    tpn_watch_begin_stage(source->watch, 0.1);
    root->begin = checker.at;
    if (!check_value(&checker, 0))
        return FALSE;
    root->end = checker.at;
    checker.at = tpn_json_skip_space(checker.at);
    return *checker.at == '\0' || fail_expecting(&checker, _("the end of the file"));
}
