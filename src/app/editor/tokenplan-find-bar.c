#include "tokenplan-find-bar.h"

#include "tokenplan-announce.h"
#include "tpn-find.h"

#include <glib/gi18n.h>

struct _TokenplanFindBar {
    AdwBin parent_instance;
    TokenplanDocument *document;
    guint current;

    GtkEditable *entry;
    GtkLabel *count;
};

G_DEFINE_FINAL_TYPE(TokenplanFindBar, tokenplan_find_bar, ADW_TYPE_BIN)

/* Anew each time, so that no edit leaves a stale index. */
static GArray *find(TokenplanFindBar *self)
{
    return tpn_find(tokenplan_document_content(self->document)->net,
                    gtk_editable_get_text(self->entry));
}

static void step(TokenplanFindBar *self, int by)
{
    g_autoptr(GArray) matches = find(self);
    if (matches->len == 0) {
        gtk_label_set_text(self->count,
                           *gtk_editable_get_text(self->entry) != '\0' ? _("No match") : "");
        tokenplan_announce(self, gtk_label_get_text(self->count));
        return;
    }
    self->current = by == 0 ? 0 : (self->current + matches->len + by) % matches->len;
    g_autofree char *count = g_strdup_printf(_("%u of %u"), self->current + 1, matches->len);
    gtk_label_set_text(self->count, count);
    TpnMatch match = g_array_index(matches, TpnMatch, self->current);
    tokenplan_document_select(self->document, match.entity, match.node);
    const TpnNet *net = tokenplan_document_content(self->document)->net;
    g_autofree char *spoken =
        g_strjoin(" · ",
                  match.node != TPN_NONE ? tpn_node_label(tpn_net_node(net, match.node))
                                         : tpn_entity_label(tpn_net_entity(net, match.entity)),
                  count, NULL);
    tokenplan_announce(self, spoken);
}

static void on_text_changed(TokenplanFindBar *self)
{
    step(self, 0);
}

static void on_next(TokenplanFindBar *self)
{
    step(self, 1);
}

static void on_previous(TokenplanFindBar *self)
{
    step(self, -1);
}

static void on_close(TokenplanFindBar *self)
{
    g_signal_emit_by_name(self, "done");
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

static void on_select_all(TokenplanFindBar *self)
{
    g_autoptr(GArray) matches = find(self);
    TpnSelection *selection = tpn_selection_new();
    for (guint m = 0; m < matches->len; m++)
        if (g_array_index(matches, TpnMatch, m).node != TPN_NONE)
            tpn_selection_add_node(selection, tokenplan_document_content(self->document)->net,
                                   g_array_index(matches, TpnMatch, m).node);
    tokenplan_document_set_selection(self->document, selection);
    on_close(self);
}

static gboolean on_key(TokenplanFindBar *self, guint key, guint code, GdkModifierType modifiers)
{
    if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        step(self, key == GDK_KEY_Up ? -1 : 1);
    else if (key == GDK_KEY_Return && (modifiers & GDK_ALT_MASK))
        on_select_all(self);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

void tokenplan_find_bar_bind(TokenplanFindBar *self, TokenplanDocument *document)
{
    self->document = g_object_ref(document);
}

void tokenplan_find_bar_open(TokenplanFindBar *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_editable_select_region(self->entry, 0, -1);
    gtk_label_set_text(self->count, "");
}

/* Enter on the last search's text finds it again. */
static void on_activate(TokenplanFindBar *self)
{
    if (*gtk_label_get_text(self->count) == '\0')
        step(self, 0);
    on_close(self);
}

static void tokenplan_find_bar_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_FIND_BAR(object)->document);
    G_OBJECT_CLASS(tokenplan_find_bar_parent_class)->finalize(object);
}

static void tokenplan_find_bar_class_init(TokenplanFindBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tokenplan_find_bar_finalize;
    g_signal_new("done", TOKENPLAN_TYPE_FIND_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-find-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanFindBar, entry);
    gtk_widget_class_bind_template_child(widget_class, TokenplanFindBar, count);
    gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_next);
    gtk_widget_class_bind_template_callback(widget_class, on_previous);
    gtk_widget_class_bind_template_callback(widget_class, on_select_all);
    gtk_widget_class_bind_template_callback(widget_class, on_close);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void tokenplan_find_bar_init(TokenplanFindBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
