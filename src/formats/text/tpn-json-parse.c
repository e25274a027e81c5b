#include "tpn-json-parse.h"

/* Small enough for a batch's nodes to stay in the processor's cache. */
#define BATCH_BYTES 4096

/* `begin` to `end` are one value, or several with their commas. The parser owns the result. */
static JsonArray *parse_as_list(JsonParser *parser, const char *begin, const char *end,
                                GError **error)
{
    g_autoptr(GString) text = g_string_sized_new(end - begin + 2);
    g_string_append_c(g_string_append_len(g_string_append_c(text, '['), begin, end - begin), ']');
    return json_parser_load_from_data(parser, text->str, (gssize)text->len, error)
               ? json_node_get_array(json_parser_get_root(parser))
               : NULL;
}

JsonNode *tpn_json_parse(TpnJsonSpan value, GError **error)
{
    g_autoptr(JsonParser) parser = json_parser_new();
    JsonArray *list = parse_as_list(parser, value.begin, value.end, error);
    return list != NULL ? json_array_dup_element(list, 0) : NULL;
}

char *tpn_json_decode(TpnJsonSpan string)
{
    g_autoptr(JsonNode) parsed = string.node == NULL ? tpn_json_parse(string, NULL) : NULL;
    JsonNode *node = parsed != NULL ? parsed : string.node;
    return node != NULL ? json_node_dup_string(node) : g_strdup("");
}

char *tpn_json_key(TpnJsonSpan key)
{
    gsize length = key.end - key.begin;
    return memchr(key.begin, '\\', length) == NULL ? g_strndup(key.begin + 1, length - 2)
                                                   : tpn_json_decode(key);
}

/* If json-glib refuses a batch, its items stay without nodes. Their values are then parsed one by
 * one, and the failure is reported for the value that has it. */
static void parse_batch(TpnJsonItems *self)
{
    if (self->parser == NULL) {
        self->parser = json_parser_new();
        self->batch = g_array_new(FALSE, FALSE, sizeof(TpnJsonSpan));
    }
    g_array_set_size(self->batch, 0);
    self->next = 0;
    const char *begin = self->rest.begin;
    for (TpnJsonSpan item;
         self->rest.begin - begin < BATCH_BYTES && tpn_json_next(&self->rest, NULL, &item);)
        g_array_append_val(self->batch, item);

    TpnJsonSpan *items = (TpnJsonSpan *)self->batch->data;
    guint count = self->batch->len;
    if (count > 0 && items[count - 1].end - items[count - 1].begin > BATCH_BYTES)
        count--;
    JsonArray *list =
        count > 0 ? parse_as_list(self->parser, items[0].begin, items[count - 1].end, NULL) : NULL;
    for (guint i = 0; list != NULL && i < count; i++)
        items[i].node = json_array_get_element(list, i);
}

gboolean tpn_json_items_next(TpnJsonItems *items, TpnJsonSpan *item)
{
    if (items->rest.begin == NULL)
        return FALSE;
    if (items->rest.node != NULL) {
        if (!tpn_json_next(&items->rest, NULL, item))
            return FALSE;
        item->node = json_array_get_element(json_node_get_array(items->rest.node), items->next++);
        return TRUE;
    }
    if (items->batch == NULL || items->next == items->batch->len)
        parse_batch(items);
    if (items->batch->len == 0)
        return FALSE;
    *item = g_array_index(items->batch, TpnJsonSpan, items->next++);
    return TRUE;
}

void tpn_json_items_clear(TpnJsonItems *items)
{
    g_clear_object(&items->parser);
    g_clear_pointer(&items->batch, g_array_unref);
}
