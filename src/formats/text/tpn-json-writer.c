#include "tpn-json-writer.h"

#include "tpn-json-outline.h"

static void break_line(TpnJsonWriter *writer)
{
    g_string_append_c(writer->text, '\n');
    for (int level = 0; level < writer->depth; level++)
        g_string_append(writer->text, "  ");
}

static void begin_value(TpnJsonWriter *writer, const char *key)
{
    if (writer->needs_comma)
        g_string_append(writer->text, writer->inline_depth > 0 ? ", " : ",");
    if (writer->depth > 0 && writer->inline_depth == 0)
        break_line(writer);
    if (key != NULL)
        g_string_append(g_string_append(g_string_append_c(writer->text, '"'), key), "\": ");
    writer->needs_comma = TRUE;
}

void tpn_json_begin(TpnJsonWriter *writer, const char *key, char bracket, TpnJsonLayout layout)
{
    begin_value(writer, key);
    g_string_append_c(writer->text, bracket);
    writer->depth++;
    writer->inline_depth += writer->inline_depth > 0 || layout == TPN_JSON_INLINE;
    writer->needs_comma = FALSE;
}

void tpn_json_end(TpnJsonWriter *writer, char bracket)
{
    writer->depth--;
    if (writer->inline_depth > 0)
        writer->inline_depth--;
    else if (writer->needs_comma)
        break_line(writer);
    g_string_append_c(writer->text, bracket);
    writer->needs_comma = TRUE;
    if (writer->depth == 0)
        g_string_append_c(writer->text, '\n');
}

static void append_string(GString *text, const char *value)
{
    g_string_append_c(text, '"');
    for (const char *c = value; *c != '\0';) {
        const char *plain = c;
        while ((guchar)*c >= ' ' && *c != '"' && *c != '\\')
            c++;
        g_string_append_len(text, plain, c - plain);
        if (*c == '"' || *c == '\\')
            g_string_append_c(g_string_append_c(text, '\\'), *c++);
        else if (*c != '\0')
            g_string_append_printf(text, "\\u%04x", (guint)*c++);
    }
    g_string_append_c(text, '"');
}

void tpn_json_put_string(TpnJsonWriter *writer, const char *key, const char *value)
{
    if (value == NULL)
        return;
    begin_value(writer, key);
    append_string(writer->text, value);
}

void tpn_json_put_pair(TpnJsonWriter *writer, const char *key, const char *value)
{
    tpn_json_put_string(writer, NULL, key);
    append_string(g_string_append(writer->text, ": "), value);
}

void tpn_json_put_whole(TpnJsonWriter *writer, const char *key, gint64 value, gint64 fallback)
{
    if (value == fallback)
        return;
    begin_value(writer, key);
    g_string_append_printf(writer->text, "%" PRId64, value);
}

void tpn_json_put_real(TpnJsonWriter *writer, const char *key, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.15g", value), NULL) != value)
        g_ascii_dtostr(digits, sizeof digits, value);
    tpn_json_put_text(writer, key, digits);
}

void tpn_json_put_point(TpnJsonWriter *writer, const char *key, TpnPoint point)
{
    tpn_json_begin(writer, key, '[', TPN_JSON_INLINE);
    tpn_json_put_real(writer, NULL, point.x);
    tpn_json_put_real(writer, NULL, point.y);
    tpn_json_end(writer, ']');
}

void tpn_json_put_text(TpnJsonWriter *writer, const char *key, const char *json)
{
    if (json == NULL)
        return;
    begin_value(writer, key);
    g_string_append(writer->text, json);
}

/* NOLINTNEXTLINE(misc-no-recursion): the levels are limited */
static void put_span(TpnJsonWriter *writer, const char *key, TpnJsonSpan span, int levels)
{
    gboolean is_object = *span.begin == '{';
    if (levels == 0 || (!is_object && *span.begin != '[')) {
        begin_value(writer, key);
        g_string_append_len(writer->text, span.begin, span.end - span.begin);
        return;
    }
    tpn_json_begin(writer, key, *span.begin, TPN_JSON_LINES);
    for (TpnJsonSpan name, value; tpn_json_next(&span, is_object ? &name : NULL, &value);) {
        g_autofree char *escaped =
            is_object ? g_strndup(name.begin + 1, name.end - name.begin - 2) : NULL;
        put_span(writer, escaped, value, levels - 1);
    }
    tpn_json_end(writer, is_object ? '}' : ']');
}

void tpn_json_put_lines(TpnJsonWriter *writer, const char *key, const char *json, int levels)
{
    if (json != NULL)
        put_span(writer, key, (TpnJsonSpan){json, json + strlen(json)}, levels);
}
