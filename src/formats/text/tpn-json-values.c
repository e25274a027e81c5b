/* The typed values of an object's members, as json-glib has parsed them. */
#include "tpn-json-reader.h"

#include <glib/gi18n.h>
#include <math.h>

#define NUMBER "-0123456789"
#define SAFE_DIGITS 18

static void fail_type(TpnJsonObject *object, const char *key, TpnJsonSpan value, const char *wanted)
{
    g_autofree char *found = tpn_source_excerpt(value.begin, value.end);
    /* Translators: a key; what is wanted, such as "a whole number"; and what was found */
    tpn_json_fail(object, key, TPN_ERROR_INVALID, _("“%s” must be %s, not %s"), key, wanted, found);
}

/* Whether the value is present, and of the type that begins with one of the characters. */
static gboolean has_type(TpnJsonObject *object, const char *key, TpnJsonSpan value,
                         const char *first_characters, const char *wanted)
{
    if (value.begin != NULL && strchr(first_characters, *value.begin) == NULL)
        fail_type(object, key, value, _(wanted));
    return value.begin != NULL && object->reader->error == NULL;
}

/* NULL unless has_type(). The members of a large object are parsed only now. */
static JsonNode *node_of(TpnJsonObject *object, const char *key, TpnJsonSpan value,
                         const char *first_characters, const char *wanted)
{
    if (!has_type(object, key, value, first_characters, wanted))
        return NULL;
    if (value.node != NULL)
        return value.node;
    JsonNode *node = tpn_json_parse(value, NULL);
    if (node != NULL)
        object->nodes = g_slist_prepend(object->nodes, node);
    else
        fail_type(object, key, value, _(wanted));
    return node;
}

const char *tpn_json_string(TpnJsonObject *object, const char *key)
{
    JsonNode *node =
        node_of(object, key, tpn_json_value(object, key), "\"", N_("a string in quotes"));
    return node != NULL ? json_node_get_string(node) : NULL;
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
    JsonNode *node = node_of(object, key, tpn_json_value(object, key), "tf", N_("true or false"));
    return node != NULL && json_node_get_boolean(node);
}

TpnJsonSpan tpn_json_list(TpnJsonObject *object, const char *key)
{
    TpnJsonSpan value = tpn_json_value(object, key);
    return has_type(object, key, value, "[", N_("a list in brackets")) ? value : (TpnJsonSpan){0};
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

/* json-glib wraps an integer that does not fit in 64 bits, so that 23 digits may come out as -1. */
static gboolean has_wrapped(TpnJsonSpan value, JsonNode *node)
{
    if (value.end - value.begin < SAFE_DIGITS || json_node_get_value_type(node) != G_TYPE_INT64)
        return FALSE;
    g_autofree char *digits = g_strndup(value.begin, value.end - value.begin);
    return !g_ascii_string_to_signed(digits, 10, G_MININT64, G_MAXINT64, NULL, NULL);
}

gint64 tpn_json_whole(TpnJsonObject *object, const char *key, gint64 least, gint64 most,
                      gint64 fallback)
{
    TpnJsonSpan value = tpn_json_value(object, key);
    JsonNode *node = node_of(object, key, value, NUMBER, N_("a whole number"));
    if (node == NULL)
        return fallback;
    gboolean overflows = has_wrapped(value, node);
    if (json_node_get_value_type(node) == G_TYPE_DOUBLE) {
        double real = json_node_get_double(node);
        if (real != floor(real))
            fail_type(object, key, value, _("a whole number"));
        overflows = fabs(real) >= 0x1p63;
    }
    gint64 whole = overflows ? 0 : json_node_get_int(node);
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
    JsonNode *node = node_of(object, key, value, NUMBER, N_("a number"));
    if (node == NULL)
        return 0;
    /* json-glib reads -0 as the integer 0, and a save would then change the text. */
    double real = copysign(json_node_get_double(node), *value.begin == '-' ? -1 : 1);
    if (has_wrapped(value, node) || fabs(real) > (double)TPN_MAX_NUMBER)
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
    g_auto(TpnJsonItems) items = {pair};
    double numbers[2];
    gsize count = 0;
    for (TpnJsonSpan item; *pair.begin == '[' && count <= 2 && tpn_json_items_next(&items, &item);
         count++)
        if (count < 2)
            numbers[count] = read_real(object, key, item);
    if (count == 2)
        return (TpnPoint){numbers[0], numbers[1]};
    fail_type(object, key, pair, _("given as [x, y]"));
    return (TpnPoint){0};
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
