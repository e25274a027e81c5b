#include "tokenplan-plant.h"

#include "tpn-arrange.h"

#include <glib/gi18n.h>

struct _TokenplanPlant {
    GObject parent_instance;
    TokenplanDocument *document;
    TpnPlant *tables; /* NULL while they have to be read again */
    TpnNet *built;    /* what the tables alone give; NULL if they cannot be read */
    GPtrArray *slips;
    GHashTable *slips_by_cell;
    GArray *hand_edits;
    gboolean is_committing;
};

G_DEFINE_FINAL_TYPE(TokenplanPlant, tokenplan_plant, G_TYPE_OBJECT)

static gint64 key_of_cell(TpnPlantTableKind table, guint row, guint column)
{
    return ((gint64)row * TPN_N_PLANT_TABLES + table) << 24 | column;
}

/* The slip of a whole row shows in its first cell. */
static void take_slips(TokenplanPlant *self, GPtrArray *slips)
{
    g_clear_pointer(&self->slips, g_ptr_array_unref);
    self->slips = slips;
    tpn_slips_sort(slips);
    g_hash_table_remove_all(self->slips_by_cell);
    for (guint s = slips->len; s > 0; s--) {
        const TpnSlip *slip = slips->pdata[s - 1];
        if (slip->table == TPN_NO_TABLE || slip->row == TPN_NONE)
            continue;
        gint64 key =
            key_of_cell(slip->table, slip->row, slip->column != TPN_NONE ? slip->column : 0);
        g_hash_table_insert(self->slips_by_cell, g_memdup2(&key, sizeof key),
                            g_strjoin("\n", slip->text, slip->mend, NULL));
    }
}

static void read_tables(TokenplanPlant *self)
{
    if (self->tables != NULL)
        return;
    const TpnNet *net = tokenplan_document_content(self->document)->net;
    GPtrArray *slips = tpn_slips_new();
    g_autoptr(GError) error = NULL;
    self->tables = net->plant != NULL ? tpn_plant_of_net(net, &error) : NULL;
    g_clear_pointer(&self->built, tpn_net_free);
    g_clear_pointer(&self->hand_edits, g_array_unref);
    if (self->tables != NULL) {
        self->built = tpn_plant_build_graph(self->tables, slips);
        self->hand_edits = tpn_hand_edits_find(net, self->built);
    } else {
        self->tables = tpn_plant_new();
        self->hand_edits = g_array_new(FALSE, FALSE, sizeof(TpnHandEdit));
    }
    if (error != NULL)
        tpn_slips_add(slips, NULL, TPN_NONE, TPN_NONE, g_strdup(error->message),
                      _("Import the tables again."));
    take_slips(self, slips);
}

static void on_edited(TokenplanPlant *self)
{
    g_autoptr(TpnPlant) old = self->is_committing ? NULL : g_steal_pointer(&self->tables);
    g_signal_emit_by_name(self, "changed");
}

TokenplanPlant *tokenplan_plant_new(TokenplanDocument *document)
{
    TokenplanPlant *self = g_object_new(TOKENPLAN_TYPE_PLANT, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "edited", G_CALLBACK(on_edited), self, G_CONNECT_SWAPPED);
    return self;
}

TokenplanDocument *tokenplan_plant_get_document(TokenplanPlant *self)
{
    return self->document;
}

const TpnPlant *tokenplan_plant_get_tables(TokenplanPlant *self)
{
    read_tables(self);
    return self->tables;
}

const GPtrArray *tokenplan_plant_get_slips(TokenplanPlant *self)
{
    read_tables(self);
    return self->slips;
}

const char *tokenplan_plant_describe_slip(TokenplanPlant *self, TpnPlantTableKind table, guint row,
                                          guint column)
{
    read_tables(self);
    return g_hash_table_lookup(self->slips_by_cell, &(gint64){key_of_cell(table, row, column)});
}

const GArray *tokenplan_plant_get_hand_edits(TokenplanPlant *self)
{
    read_tables(self);
    return self->hand_edits;
}

TpnPlant *tokenplan_plant_begin_edit(TokenplanPlant *self)
{
    read_tables(self);
    if (self->built != NULL)
        return tokenplan_document_begin_edit(self->document) != NULL ? self->tables : NULL;
    tokenplan_document_notice(self->document, _("The tables in this file cannot be read"));
    return NULL;
}

void tokenplan_plant_commit(TokenplanPlant *self, const char *label, gboolean merges)
{
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    GPtrArray *slips = tpn_slips_new();
    tpn_plant_apply(net, &self->built, self->tables, slips);
    take_slips(self, slips);
    /* What is known here still holds, unless the edit may have met a hand edit, or is refused. */
    self->is_committing = self->hand_edits->len == 0 && tpn_net_is_within_limits(net, NULL);
    if (merges)
        tokenplan_document_commit_merging(self->document, label);
    else
        tokenplan_document_commit(self->document, label, NULL);
    self->is_committing = FALSE;
}

static void tokenplan_plant_finalize(GObject *object)
{
    TokenplanPlant *self = TOKENPLAN_PLANT(object);
    g_clear_object(&self->document);
    g_clear_pointer(&self->tables, tpn_plant_free);
    g_clear_pointer(&self->built, tpn_net_free);
    g_clear_pointer(&self->slips, g_ptr_array_unref);
    g_clear_pointer(&self->hand_edits, g_array_unref);
    g_hash_table_unref(self->slips_by_cell);
    G_OBJECT_CLASS(tokenplan_plant_parent_class)->finalize(object);
}

static void tokenplan_plant_class_init(TokenplanPlantClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_plant_finalize;
    g_signal_new("changed", TOKENPLAN_TYPE_PLANT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void tokenplan_plant_init(TokenplanPlant *self)
{
    self->slips_by_cell = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
}
