#include "tpn-json-reader.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <math.h>

/* Each warning costs a search for its line, and nobody reads more. */
#define MAX_KEY_WARNINGS 100

void tpn_json_reader_init(TpnJsonReader *reader, TpnSource *source, TpnJsonQuota *quotas)
{
    *reader = (TpnJsonReader){
        .source = source,
        .unknown_keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    };
    tpn_json_scan(source, quotas, &reader->root, &reader->error);
    tpn_watch_begin_stage(source->watch, 0.9);
}

void tpn_json_reader_clear(TpnJsonReader *reader)
{
    g_clear_error(&reader->error);
    g_clear_pointer(&reader->unknown_keys, g_hash_table_unref);
}

gboolean tpn_json_next_item(TpnJsonReader *reader, TpnJsonSpan *rest, TpnJsonSpan *item)
{
    if (reader->error != NULL || !tpn_json_next(rest, NULL, item))
        return FALSE;
    reader->consumed += item->end - item->begin;
    return tpn_watch_step(reader->source->watch, reader->consumed, reader->source->length,
                          &reader->error);
}

gboolean tpn_json_reader_finish(TpnJsonReader *reader, GError **error)
{
    if (reader->error == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&reader->error));
    return FALSE;
}

static int find_key(const TpnJsonKind *kind, const char *key, gsize length)
{
    for (int k = 0; kind->keys[k] != NULL; k++)
        if (*kind->keys[k] == *key && strncmp(kind->keys[k], key, length) == 0 &&
            kind->keys[k][length] == '\0')
            return k;
    return -1;
}

static int find_quoted_key(const TpnJsonKind *kind, TpnJsonSpan key)
{
    gsize length = key.end - key.begin;
    if (memchr(key.begin, '\\', length) == NULL)
        return find_key(kind, key.begin + 1, length - 2);
    g_autofree char *decoded = tpn_json_decode(key);
    return find_key(kind, decoded, strlen(decoded));
}

TpnJsonSpan tpn_json_value(const TpnJsonObject *object, const char *key)
{
    int index = find_key(object->kind, key, strlen(key));
    return index >= 0 && object->reader->error == NULL ? object->values[index] : (TpnJsonSpan){0};
}

static char *describe(const TpnJsonObject *object)
{
    TpnJsonSpan id = tpn_json_value(object, "id");
    if (id.begin == NULL || *id.begin != '"')
        return g_strdup(_(object->kind->label));
    g_autofree char *excerpt = tpn_source_excerpt(id.begin + 1, id.end - 1);
    /* Translators: a kind of element, such as "place", and its id */
    return g_strdup_printf(_("%s “%s”"), _(object->kind->label), excerpt);
}

void tpn_json_fail(TpnJsonObject *object, const char *key, TpnError code, const char *format, ...)
{
    TpnJsonReader *reader = object->reader;
    if (reader->error != NULL)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const char *at = key != NULL ? tpn_json_value(object, key).begin : NULL;
    guint line = tpn_source_line_at(reader->source, at != NULL ? at : object->span.begin);
    g_autofree char *subject = describe(object);
    const TpnJsonObject *owner = object->owner;
    if (owner != NULL && tpn_json_has(owner, "id")) {
        g_autofree char *part = g_steal_pointer(&subject);
        g_autofree char *whole = describe(owner);
        subject = g_strdup_printf("%s: %s", whole, part);
    }
    if (object->span.begin == reader->root.begin)
        tpn_source_fail(reader->source, &reader->error, code, line, "%s", cause);
    else
        tpn_source_fail(reader->source, &reader->error, code, line, "%s: %s", subject, cause);
}

static void fail_type(TpnJsonObject *object, const char *key, TpnJsonSpan value, const char *wanted)
{
    g_autofree char *found = tpn_source_excerpt(value.begin, value.end);
    /* Translators: a key; what is wanted, such as "a whole number"; and what was found */
    tpn_json_fail(object, key, TPN_ERROR_INVALID, _("“%s” must be %s, not %s"), key, wanted, found);
}

static void append_member(GString *text, TpnJsonSpan key, TpnJsonSpan value)
{
    if (text->len > 1)
        g_string_append(text, ", ");
    g_string_append_len(text, key.begin, key.end - key.begin);
    g_string_append(text, ": ");
    tpn_json_append_span(text, value);
}

static void keep_unknown(TpnJsonObject *object, TpnJsonSpan key, TpnJsonSpan value)
{
    TpnJsonReader *reader = object->reader;
    if (object->extra == NULL)
        object->extra = g_string_new(NULL);
    append_member(object->extra, key, value);

    g_autofree char *name = tpn_source_excerpt(key.begin + 1, key.end - 1);
    if (g_hash_table_size(reader->unknown_keys) < MAX_KEY_WARNINGS &&
        g_hash_table_add(reader->unknown_keys, g_strconcat(object->kind->label, " ", name, NULL)))
        tpn_source_warn(reader->source, tpn_source_line_at(reader->source, key.begin),
                        _("%s: the key “%s” is unknown; it is kept, but has no effect"),
                        _(object->kind->label), name);
}

static gboolean find_members(TpnJsonObject *object)
{
    TpnJsonReader *reader = object->reader;
    const TpnJsonKind *kind = object->kind;
    TpnJsonSpan span = object->span;
    if (reader->error != NULL)
        return FALSE;
    if (*span.begin != '{') {
        g_autofree char *found = tpn_source_excerpt(span.begin, span.end);
        tpn_json_fail(object, NULL, TPN_ERROR_INVALID, _("expected an object in braces, not %s"),
                      found);
        return FALSE;
    }

    guint seen = 0;
    for (TpnJsonSpan key, value; tpn_json_next(&span, &key, &value);) {
        int index = find_quoted_key(kind, key);
        if (index < 0 || (kind->doubtful >> index & 1 &&
                          (seen >> index & 1 || !kind->is_readable(kind->keys[index], value)))) {
            keep_unknown(object, key, value);
            continue;
        }
        if (*value.begin != 'n')
            object->values[index] = value;
        if (seen & 1U << index)
            tpn_json_fail(object, kind->keys[index], TPN_ERROR_INVALID,
                          _("the key “%s” is repeated"), kind->keys[index]);
        seen |= 1U << index;
    }
    return reader->error == NULL;
}

gboolean tpn_json_object_open(TpnJsonObject *object, TpnJsonReader *reader, const TpnJsonKind *kind,
                              TpnJsonSpan span)
{
    *object = (TpnJsonObject){.reader = reader, .kind = kind, .span = span};
    return find_members(object);
}

void tpn_json_read_list(TpnJsonObject *owner, const char *key, const TpnJsonKind *kind,
                        TpnJsonReadItem read, gpointer data)
{
    TpnJsonSpan rest = tpn_json_list(owner, key);
    for (TpnJsonSpan item; tpn_json_next_item(owner->reader, &rest, &item);) {
        g_auto(TpnJsonObject)
            object = {.reader = owner->reader, .owner = owner, .kind = kind, .span = item};
        if (find_members(&object))
            read(&object, data);
    }
}

void tpn_json_object_clear(TpnJsonObject *object)
{
    for (int k = 0; object->kind->keys[k] != NULL; k++)
        if (object->strings[k] != NULL)
            g_free(object->strings[k]);
    g_free(tpn_json_take_extra(object));
}

char *tpn_json_take_extra(TpnJsonObject *object)
{
    return object->extra != NULL ? g_string_free(g_steal_pointer(&object->extra), FALSE) : NULL;
}

gboolean tpn_json_has(const TpnJsonObject *object, const char *key)
{
    return tpn_json_value(object, key).begin != NULL;
}

gboolean tpn_json_require(TpnJsonObject *object, const char *key)
{
    if (!tpn_json_has(object, key))
        tpn_json_fail(object, NULL, TPN_ERROR_INVALID, _("the key “%s” is missing"), key);
    return object->reader->error == NULL;
}

/* Whether the value is present, and of the type that begins with one of the characters. */
static gboolean has_type(TpnJsonObject *object, const char *key, const char *first_characters,
                         const char *wanted)
{
    TpnJsonSpan value = tpn_json_value(object, key);
    if (value.begin != NULL && strchr(first_characters, *value.begin) == NULL)
        fail_type(object, key, value, _(wanted));
    return value.begin != NULL && object->reader->error == NULL;
}

const char *tpn_json_string(TpnJsonObject *object, const char *key)
{
    if (!has_type(object, key, "\"", N_("a string in quotes")))
        return NULL;
    int index = find_key(object->kind, key, strlen(key));
    if (object->strings[index] == NULL)
        object->strings[index] = tpn_json_decode(object->values[index]);
    return object->strings[index];
}

const char *tpn_json_id(TpnJsonObject *object, const char *key)
{
    tpn_json_require(object, key);
    const char *id = tpn_json_string(object, key);
    if (id == NULL || *id != '\0')
        return id;
    tpn_json_fail(object, key, TPN_ERROR_INVALID, _("“%s” must not be empty"), key);
    return NULL;
}

gboolean tpn_json_boolean(TpnJsonObject *object, const char *key)
{
    const char *text = tpn_json_value(object, key).begin;
    return text != NULL && has_type(object, key, "tf", N_("true or false")) && *text == 't';
}

TpnJsonSpan tpn_json_list(TpnJsonObject *object, const char *key)
{
    has_type(object, key, "[", N_("a list in brackets"));
    return tpn_json_value(object, key);
}

int tpn_json_choice(TpnJsonObject *object, const char *key, const char *const *names, int fallback)
{
    const char *name = tpn_json_string(object, key);
    if (name == NULL)
        return fallback;
    for (int index = 0; names[index] != NULL; index++)
        if (g_str_equal(name, names[index]))
            return index;
    g_autofree char *choices = g_strjoinv(", ", (char **)names);
    g_autofree char *wanted = g_strdup_printf(_("one of %s"), choices);
    fail_type(object, key, tpn_json_value(object, key), wanted);
    return fallback;
}

static void fail_limit(TpnJsonObject *object, const char *key, TpnJsonSpan value, gint64 limit)
{
    g_autofree char *found = tpn_source_excerpt(value.begin, value.end);
    tpn_json_fail(object, key, TPN_ERROR_LIMIT, _("“%s” is %s, past the limit of %" PRId64), key,
                  found, limit);
}

/* Numbers are read from the text, because json-glib wraps those that are too large. */
gint64 tpn_json_whole(TpnJsonObject *object, const char *key, gint64 least, gint64 most,
                      gint64 fallback)
{
    TpnJsonSpan value = tpn_json_value(object, key);
    if (value.begin == NULL || !has_type(object, key, "-0123456789", N_("a whole number")))
        return fallback;
    char *end = NULL;
    errno = 0;
    gint64 whole = g_ascii_strtoll(value.begin, &end, 10);
    gboolean overflows = errno == ERANGE;
    if (end != value.end) {
        double real = g_ascii_strtod(value.begin, NULL);
        if (real != floor(real))
            fail_type(object, key, value, _("a whole number"));
        overflows = fabs(real) >= 0x1p63;
        whole = overflows ? 0 : (gint64)real;
    }
    if (*value.begin != '-' && (overflows || whole > most))
        fail_limit(object, key, value, most);
    else if ((overflows || whole < least) && least < 0)
        fail_limit(object, key, value, least);
    else if (overflows || whole < least)
        fail_type(object, key, value, least == 0 ? _("0 or more") : _("1 or more"));
    return object->reader->error == NULL ? whole : fallback;
}

static double read_real(TpnJsonObject *object, const char *key, TpnJsonSpan value)
{
    char *end = NULL;
    double real = g_ascii_strtod(value.begin, &end);
    if (end != value.end)
        fail_type(object, key, value, _("a number"));
    else if (fabs(real) > (double)TPN_MAX_NUMBER)
        fail_limit(object, key, value, real < 0 ? -TPN_MAX_NUMBER : TPN_MAX_NUMBER);
    return real;
}

double tpn_json_real(TpnJsonObject *object, const char *key, double fallback)
{
    return tpn_json_has(object, key) ? read_real(object, key, tpn_json_value(object, key))
                                     : fallback;
}

TpnPoint tpn_json_point(TpnJsonObject *object, const char *key, TpnJsonSpan pair)
{
    TpnJsonSpan rest = pair;
    TpnJsonSpan x;
    TpnJsonSpan y;
    if (*pair.begin == '[' && tpn_json_next(&rest, NULL, &x) && tpn_json_next(&rest, NULL, &y) &&
        *rest.begin == ']')
        return (TpnPoint){read_real(object, key, x), read_real(object, key, y)};
    fail_type(object, key, pair, _("given as [x, y]"));
    return (TpnPoint){0};
}

guint tpn_json_peek_version(TpnJsonReader *reader)
{
    static const TpnJsonKind kind = {NULL, {"version"}};
    TpnJsonSpan rest = reader->root;
    for (TpnJsonSpan key, value;
         reader->error == NULL && *reader->root.begin == '{' && tpn_json_next(&rest, &key, &value);)
        if (find_quoted_key(&kind, key) == 0)
            return g_ascii_strtod(value.begin, NULL) >= 2 ? 2 : 1;
    return 1;
}

gboolean tpn_json_check_format(TpnJsonObject *object, const char *format, gint64 version)
{
    const char *found = tpn_json_string(object, "format");
    if (found != NULL && !g_str_equal(found, format))
        tpn_json_fail(object, "format", TPN_ERROR_INVALID,
                      _("the format is “%s”, but “%s” is needed here"), found, format);
    gint64 found_version = tpn_json_whole(object, "version", 1, G_MAXINT64, version);
    if (found_version > version)
        tpn_json_fail(object, "version", TPN_ERROR_VERSION,
                      _("version %" PRId64 " of the format is newer than this Tokenplan, which "
                        "reads version %" PRId64 "; update Tokenplan to open it"),
                      found_version, version);
    return object->reader->error == NULL;
}
