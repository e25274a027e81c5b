#include "tokenplan-window-part.h"

#include "tokenplan-actions.h"

typedef struct {
    GtkWindow *window; /* which owns the part, and the banner */
    TokenplanBanner *banner;
    TokenplanDocument *document;
} TokenplanWindowPartPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(TokenplanWindowPart, tokenplan_window_part, G_TYPE_OBJECT)

enum {
    PROP_WINDOW = 1,
    PROP_BANNER,
    PROP_DOCUMENT
};

static TokenplanWindowPartPrivate *private_of(gpointer self)
{
    return tokenplan_window_part_get_instance_private(TOKENPLAN_WINDOW_PART(self));
}

gpointer tokenplan_window_part_find(GtkWindow *window, GType type)
{
    return g_object_get_qdata(G_OBJECT(window), g_type_qname(type));
}

GtkWindow *tokenplan_window_part_window(gpointer self)
{
    return private_of(self)->window;
}

TokenplanBanner *tokenplan_window_part_banner(gpointer self)
{
    return private_of(self)->banner;
}

TokenplanDocument *tokenplan_window_part_document(gpointer self)
{
    return private_of(self)->document;
}

const TokenplanContent *tokenplan_window_part_content(gpointer self)
{
    TokenplanDocument *document = private_of(self)->document;
    return document != NULL ? tokenplan_document_content(document) : NULL;
}

void tokenplan_window_part_enable(gpointer self, const char *names, gboolean enabled)
{
    tokenplan_enable_actions(G_ACTION_MAP(private_of(self)->window), names, enabled);
}

void tokenplan_window_part_add_signal(gpointer class, const char *name, GType argument)
{
    g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, argument != G_TYPE_NONE, argument);
}

static void update_actions(TokenplanWindowPart *self)
{
    if (TOKENPLAN_WINDOW_PART_GET_CLASS(self)->update_actions != NULL)
        TOKENPLAN_WINDOW_PART_GET_CLASS(self)->update_actions(self);
}

static void let_go_of_document(TokenplanWindowPart *self)
{
    TokenplanWindowPartPrivate *priv = private_of(self);
    if (priv->document != NULL)
        g_signal_handlers_disconnect_by_data(priv->document, self);
    g_clear_object(&priv->document);
}

static void set_document(TokenplanWindowPart *self, TokenplanDocument *document)
{
    TokenplanWindowPartPrivate *priv = private_of(self);
    if (document == priv->document)
        return;
    let_go_of_document(self);
    g_set_object(&priv->document, document);
    if (document != NULL)
        g_signal_connect_swapped(document, "changed", G_CALLBACK(update_actions), self);
    if (TOKENPLAN_WINDOW_PART_GET_CLASS(self)->document_replaced != NULL)
        TOKENPLAN_WINDOW_PART_GET_CLASS(self)->document_replaced(self);
    update_actions(self);
}

static void tokenplan_window_part_set_property(GObject *object, guint id, const GValue *value,
                                               GParamSpec *spec)
{
    if (id == PROP_WINDOW)
        private_of(object)->window = g_value_get_object(value);
    else if (id == PROP_BANNER)
        private_of(object)->banner = g_value_get_object(value);
    else
        set_document(TOKENPLAN_WINDOW_PART(object), g_value_get_object(value));
}

static void tokenplan_window_part_get_property(GObject *object, guint id, GValue *value,
                                               GParamSpec *spec)
{
    g_value_set_object(value, private_of(object)->document);
}

static void tokenplan_window_part_constructed(GObject *object)
{
    TokenplanWindowPart *self = TOKENPLAN_WINDOW_PART(object);
    const TokenplanWindowPartClass *class = TOKENPLAN_WINDOW_PART_GET_CLASS(self);
    GtkWindow *window = private_of(self)->window;
    G_OBJECT_CLASS(tokenplan_window_part_parent_class)->constructed(object);
    g_object_set_qdata_full(G_OBJECT(window), g_type_qname(G_OBJECT_TYPE(self)), g_object_ref(self),
                            g_object_unref);
    g_signal_connect_swapped(window, "destroy", G_CALLBACK(g_object_run_dispose), self);
    g_action_map_add_action_entries(G_ACTION_MAP(window), class->actions, class->n_actions, self);
    if (class->set_up != NULL)
        class->set_up(self);
    update_actions(self);
}

static void tokenplan_window_part_dispose(GObject *object)
{
    let_go_of_document(TOKENPLAN_WINDOW_PART(object));
    G_OBJECT_CLASS(tokenplan_window_part_parent_class)->dispose(object);
}

static void tokenplan_window_part_class_init(TokenplanWindowPartClass *class)
{
    const GParamFlags once = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY;
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = tokenplan_window_part_set_property;
    object_class->get_property = tokenplan_window_part_get_property;
    object_class->constructed = tokenplan_window_part_constructed;
    object_class->dispose = tokenplan_window_part_dispose;
    g_object_class_install_property(
        object_class, PROP_WINDOW,
        g_param_spec_object("window", NULL, NULL, GTK_TYPE_APPLICATION_WINDOW, once));
    g_object_class_install_property(
        object_class, PROP_BANNER,
        g_param_spec_object("banner", NULL, NULL, TOKENPLAN_TYPE_BANNER, once));
    g_object_class_install_property(
        object_class, PROP_DOCUMENT,
        g_param_spec_object("document", NULL, NULL, TOKENPLAN_TYPE_DOCUMENT, G_PARAM_READWRITE));
}

static void tokenplan_window_part_init(TokenplanWindowPart *self)
{
}
