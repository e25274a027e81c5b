#include "tpn-namer.h"

#define MAX_DIGITS 9

struct TpnNamer {
    GHashTable *taken;
    GHashTable *last_numbers; /* by stem, so that many copies take linear time */
};

static void reserve(TpnNamer *self, const char *id, const char *name)
{
    g_hash_table_add(self->taken, g_strdup(id));
    if (name != NULL)
        g_hash_table_add(self->taken, g_strdup(name));
}

static TpnNamer *new_empty(void)
{
    TpnNamer *self = g_new(TpnNamer, 1);
    self->taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    self->last_numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return self;
}

TpnNamer *tpn_namer_new_for_calendars(const TpnNet *net)
{
    TpnNamer *self = new_empty();
    TPN_EACH_IN (TpnCalendar, calendar, net->calendars)
        reserve(self, calendar->id, calendar->name);
    return self;
}

TpnNamer *tpn_namer_new(const TpnNet *net, TpnElementKind kind)
{
    TpnNamer *self = new_empty();
    if (kind == TPN_ENTITIES) {
        for (guint e = 0; e < net->entities->len; e++)
            reserve(self, tpn_net_entity(net, e)->id, tpn_net_entity(net, e)->name);
    } else {
        for (guint node = 0; node < net->places->len + net->transitions->len; node++)
            reserve(self, tpn_net_node(net, node)->id, tpn_net_node(net, node)->name);
    }
    return self;
}

void tpn_namer_free(TpnNamer *namer)
{
    g_hash_table_unref(namer->taken);
    g_hash_table_unref(namer->last_numbers);
    g_free(namer);
}

const char *tpn_namer_take(TpnNamer *namer, const char *wanted)
{
    char *id = g_strdup(wanted);
    if (g_hash_table_contains(namer->taken, id)) {
        gsize length = strlen(wanted);
        int digits = 0;
        for (; length > 0 && digits < MAX_DIGITS && g_ascii_isdigit(wanted[length - 1]); length--)
            digits++;
        char *stem = g_strndup(wanted, length);
        guint number = digits > 0 ? (guint)g_ascii_strtoull(wanted + length, NULL, 10) : 1;
        number = MAX(number, GPOINTER_TO_UINT(g_hash_table_lookup(namer->last_numbers, stem)));
        do {
            g_free(id);
            id = g_strdup_printf("%s%0*u", stem, digits, ++number);
        } while (g_hash_table_contains(namer->taken, id));
        g_hash_table_insert(namer->last_numbers, stem, GUINT_TO_POINTER(number));
    }
    g_hash_table_add(namer->taken, id);
    return id;
}
