#include "tpn-json-reader.h"

#include <glib/gi18n.h>

/* Each warning costs a search for its line, and nobody reads more. */
#define MAX_KEY_WARNINGS 100

void tpn_json_reader_init(TpnJsonReader *reader, TpnSource *source, TpnJsonQuota *quotas)
{
    *reader = (TpnJsonReader){
        .source = source,
        .unknown_keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    };
    tpn_json_check(source, quotas, &reader->root, &reader->error);
    tpn_watch_begin_stage(source->watch, 0.9);
}

void tpn_json_reader_clear(TpnJsonReader *reader)
{
    g_clear_error(&reader->error);
    g_clear_pointer(&reader->unknown_keys, g_hash_table_unref);
}

gboolean tpn_json_next_item(TpnJsonReader *reader, TpnJsonItems *items, TpnJsonSpan *item)
{
    if (reader->error != NULL || !tpn_json_items_next(items, item))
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
    g_autofree char *decoded = tpn_json_key(key);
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

/* For a doubtful key. If it is repeated, nothing says which value was meant. */
static gboolean is_sole_and_readable(const TpnJsonObject *object, int index, TpnJsonSpan value)
{
    TpnJsonSpan rest = object->span;
    for (TpnJsonSpan key, other; tpn_json_next(&rest, &key, &other);)
        if (other.begin != value.begin && find_quoted_key(object->kind, key) == index)
            return FALSE;
    return object->kind->is_readable(object->kind->keys[index], value);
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

    JsonObject *parsed = span.node != NULL ? json_node_get_object(span.node) : NULL;
    guint seen = 0; /* these three have a bit for each key */
    guint untested = kind->doubtful;
    guint unknown = 0;
    for (TpnJsonSpan key, value; tpn_json_next(&span, &key, &value);) {
        int index = find_quoted_key(kind, key);
        if (index >= 0 && untested >> index & 1) {
            untested &= ~(1U << index);
            unknown |= is_sole_and_readable(object, index, value) ? 0 : 1U << index;
        }
        if (index < 0 || unknown >> index & 1) {
            keep_unknown(object, key, value);
            continue;
        }
        if (kind->doubtful >> index & 1 && object->extra != NULL)
            g_string_append_c(object->extra, TPN_JSON_EXTRA_GAP);
        value.node = parsed != NULL ? json_object_get_member(parsed, kind->keys[index]) : NULL;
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
    g_auto(TpnJsonItems) items = {tpn_json_list(owner, key)};
    for (TpnJsonSpan item; tpn_json_next_item(owner->reader, &items, &item);) {
        g_auto(TpnJsonObject)
            object = {.reader = owner->reader, .owner = owner, .kind = kind, .span = item};
        if (find_members(&object))
            read(&object, data);
    }
}

void tpn_json_object_clear(TpnJsonObject *object)
{
    g_slist_free_full(g_steal_pointer(&object->nodes), (GDestroyNotify)json_node_unref);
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
