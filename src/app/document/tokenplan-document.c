#include "tokenplan-document-private.h"
#include "tpn-layout.h"
#include "tpn-problems.h"
#include "tpn-revision.h"

G_DEFINE_FINAL_TYPE(TokenplanDocument, tokenplan_document, G_TYPE_OBJECT)

enum {
    PROP_FILE = 1,
    PROP_UNDO_LABEL,
    PROP_REDO_LABEL,
    N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];

void tokenplan_document_derive(TokenplanDocument *self)
{
    TokenplanContent *content = &self->content;
    g_clear_pointer(&content->problems, g_array_unref);
    g_clear_pointer(&content->decomposition, tpn_decomposition_free);
    g_clear_pointer(&content->incidence, tpn_incidence_free);
    content->incidence = tpn_incidence_new(content->net);
    content->decomposition = tpn_decomposition_new(content->net, content->incidence);
    content->problems = tpn_find_problems(content->net, content->incidence);
    content->revision = tpn_net_revision(content->net);
    tpn_lay_out(content->net, content->incidence, content->decomposition);
    g_autoptr(TpnScene) previous = content->scene;
    content->scene =
        tpn_scene_new_after(previous, content->net, content->incidence, content->decomposition);
}

TokenplanDocument *tokenplan_document_new(TpnNet *net)
{
    TokenplanDocument *self = g_object_new(TOKENPLAN_TYPE_DOCUMENT, NULL);
    self->content.net = net;
    tokenplan_document_derive(self);
    return self;
}

const TokenplanContent *tokenplan_document_content(TokenplanDocument *self)
{
    return &self->content;
}

static guint common_subnet(const TokenplanContent *content)
{
    const TpnSelection *selection = content->selection;
    guint common = TPN_NONE;
    for (guint n = 0; n < tpn_selection_count_nodes(selection); n++) {
        guint node = tpn_selection_node(selection, content->net, n);
        guint subnet = tpn_glyph_at(content->scene->glyphs, node)->subnet;
        if (n > 0 && subnet != common)
            return TPN_NONE;
        common = subnet;
    }
    return common;
}

void tokenplan_document_store_selection(TokenplanDocument *self, TpnSelection *selection)
{
    TokenplanContent *content = &self->content;
    tpn_selection_free(content->selection);
    content->selection = selection;
    content->selected_subnet = common_subnet(content);
    content->selected_glyph = tpn_selection_count_nodes(selection) == 1
                                  ? tpn_selection_node(selection, content->net, 0)
                                  : TPN_NONE;
}

static void change_selection(TokenplanDocument *self, TpnSelection *selection, guint subnet)
{
    TokenplanContent *content = &self->content;
    gboolean is_same = tpn_selection_equal(selection, content->selection);
    guint before = content->selected_subnet;
    tokenplan_document_store_selection(self, selection);
    if (subnet != TPN_NONE)
        content->selected_subnet = subnet;
    if (!is_same || content->selected_subnet != before)
        g_signal_emit_by_name(self, "selected");
}

void tokenplan_document_set_selection(TokenplanDocument *self, TpnSelection *selection)
{
    change_selection(self, selection, TPN_NONE);
}

void tokenplan_document_select(TokenplanDocument *self, guint subnet, guint glyph)
{
    const TpnNet *net = self->content.net;
    change_selection(
        self, glyph != TPN_NONE ? tpn_selection_new_node(net, glyph) : tpn_selection_new(), subnet);
}

void tokenplan_document_finish_typing(TokenplanDocument *self)
{
    g_signal_emit_by_name(self, "finish-typing");
}

void tokenplan_document_set_lock(TokenplanDocument *self, TokenplanLock lock, gboolean locked)
{
    TokenplanLock before = self->content.locks;
    self->content.locks = locked ? before | lock : before & ~lock;
    if (self->content.locks != before)
        g_signal_emit_by_name(self, "changed");
}

void tokenplan_document_notice(TokenplanDocument *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_signal_emit_by_name(self, "notice", text);
}

static void tokenplan_document_get_property(GObject *object, guint id, GValue *value,
                                            GParamSpec *spec)
{
    const TokenplanContent *content = &TOKENPLAN_DOCUMENT(object)->content;
    if (id == PROP_FILE)
        g_value_set_object(value, content->file);
    else
        g_value_set_string(value,
                           id == PROP_UNDO_LABEL ? content->undo_label : content->redo_label);
}

static void notify_properties(GObject *self)
{
    for (guint id = PROP_FILE; id < N_PROPERTIES; id++)
        g_object_notify_by_pspec(self, properties[id]);
}

static void tokenplan_document_finalize(GObject *object)
{
    TokenplanContent *content = &TOKENPLAN_DOCUMENT(object)->content;
    g_clear_pointer(&TOKENPLAN_DOCUMENT(object)->history, tpn_history_free);
    g_clear_pointer(&content->selection, tpn_selection_free);
    g_clear_pointer(&content->misfit, g_free);
    g_clear_pointer(&content->timeline, tpn_timeline_free);
    g_clear_pointer(&content->schedule, tpn_schedule_unref);
    g_clear_pointer(&content->warnings, g_ptr_array_unref);
    g_clear_pointer(&content->summary, g_free);
    g_clear_pointer(&content->problems, g_array_unref);
    g_clear_pointer(&content->scene, tpn_scene_free);
    g_clear_pointer(&content->decomposition, tpn_decomposition_free);
    g_clear_pointer(&content->incidence, tpn_incidence_free);
    g_clear_pointer(&content->net, tpn_net_free);
    g_clear_pointer(&content->input, tokenplan_input_free);
    g_clear_object(&content->file);
    G_OBJECT_CLASS(tokenplan_document_parent_class)->finalize(object);
}

static void tokenplan_document_class_init(TokenplanDocumentClass *class)
{
    static const char *const names[] = {"edited",  "schedule-changed", "selected",
                                        "changed", "progress",         "finish-typing"};
    G_OBJECT_CLASS(class)->finalize = tokenplan_document_finalize;
    G_OBJECT_CLASS(class)->get_property = tokenplan_document_get_property;
    properties[PROP_FILE] = g_param_spec_object("file", NULL, NULL, G_TYPE_FILE, G_PARAM_READABLE);
    properties[PROP_UNDO_LABEL] =
        g_param_spec_string("undo-label", NULL, NULL, NULL, G_PARAM_READABLE);
    properties[PROP_REDO_LABEL] =
        g_param_spec_string("redo-label", NULL, NULL, NULL, G_PARAM_READABLE);
    g_object_class_install_properties(G_OBJECT_CLASS(class), N_PROPERTIES, properties);
    for (gsize s = 0; s < G_N_ELEMENTS(names); s++)
        g_signal_new(names[s], TOKENPLAN_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
    g_signal_new("notice", TOKENPLAN_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void tokenplan_document_init(TokenplanDocument *self)
{
    self->content.selection = tpn_selection_new();
    self->content.selected_subnet = self->content.selected_glyph = TPN_NONE;
    g_signal_connect(self, "changed", G_CALLBACK(notify_properties), NULL);
}
