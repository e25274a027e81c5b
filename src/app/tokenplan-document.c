#include "tokenplan-document-private.h"

G_DEFINE_FINAL_TYPE(TokenplanDocument, tokenplan_document, G_TYPE_OBJECT)

enum {
    CHANGED,
    SCHEDULE_CHANGED,
    PROGRESS,
    SELECTED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

const TokenplanContent *tokenplan_document_content(TokenplanDocument *self)
{
    return &self->content;
}

void tokenplan_document_select(TokenplanDocument *self, guint subnet, guint glyph)
{
    if (self->content.selected_subnet == subnet && self->content.selected_glyph == glyph)
        return;
    self->content.selected_subnet = subnet;
    self->content.selected_glyph = glyph;
    g_signal_emit(self, signals[SELECTED], 0);
}

static void tokenplan_document_finalize(GObject *object)
{
    TokenplanContent *content = &TOKENPLAN_DOCUMENT(object)->content;
    g_clear_pointer(&content->misfit, g_free);
    g_clear_pointer(&content->timeline, tpn_timeline_free);
    g_clear_pointer(&content->schedule, tpn_schedule_unref);
    g_clear_pointer(&content->warnings, g_ptr_array_unref);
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
    static const char *const names[N_SIGNALS] = {"changed", "schedule-changed", "progress",
                                                 "selected"};
    G_OBJECT_CLASS(class)->finalize = tokenplan_document_finalize;
    for (int s = 0; s < N_SIGNALS; s++)
        signals[s] = g_signal_new(names[s], TOKENPLAN_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void tokenplan_document_init(TokenplanDocument *self)
{
    self->content.selected_subnet = self->content.selected_glyph = TPN_NONE;
}
