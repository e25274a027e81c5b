#include "tokenplan-node-list.h"

#include "tokenplan-mirror.h"
#include "tpn-describe.h"

#include <glib/gi18n.h>

#define ARCS_HEIGHT 124

G_DECLARE_FINAL_TYPE(TokenplanNodeList, tokenplan_node_list, TOKENPLAN, NODE_LIST, GtkBox)

typedef struct {
    guint subnet;
    guint node;
    TpnPoint at;
} Line;

struct _TokenplanNodeList {
    GtkBox parent_instance;
    TokenplanNetView *view;
    TokenplanDocument *document;
    const TokenplanContent *content;
    GArray *lines; /* empty while it is out of date */
    guint *line_of_node;
    guint hub;       /* the node whose arcs are listed, or TPN_NONE */
    gint64 *marking; /* the token game's, or NULL */
    TokenplanMirror *nodes;
    GtkWidget *arcs_heading;
    TokenplanMirror *arcs;
};

G_DEFINE_FINAL_TYPE(TokenplanNodeList, tokenplan_node_list, GTK_TYPE_BOX)

static const char *label_of(TokenplanNodeList *self, guint node)
{
    return tpn_node_label(tpn_net_node(self->content->net, node));
}

static char *describe_node(gpointer owner, guint position)
{
    TokenplanNodeList *self = owner;
    if (position >= self->lines->len)
        return NULL;
    guint node = g_array_index(self->lines, Line, position).node;
    TpnDescriber describer = {self->content->net,
                              self->content->incidence,
                              self->content->decomposition,
                              self->content->scene->resources,
                              tokenplan_net_view_get_game(self->view),
                              self->marking};
    g_autofree char *detail = tpn_describe_node(&describer, node);
    return g_strjoin("\n", label_of(self, node), detail, NULL);
}

static TpnLinks links_of_hub(TokenplanNodeList *self)
{
    return self->hub < self->lines->len
               ? tpn_links_of_node(self->content->net, self->content->incidence, self->hub)
               : (TpnLinks){0};
}

static guint count_links(TpnLinks links)
{
    return links.begin != NULL ? (guint)(links.end - links.begin) : 0;
}

static char *describe_arc(gpointer owner, guint position)
{
    TokenplanNodeList *self = owner;
    TpnLinks links = links_of_hub(self);
    if (position >= count_links(links))
        return NULL;
    const TpnLink *link = links.begin + position;
    g_autofree char *detail = tpn_describe_link(self->content->net, link);
    return g_strjoin("\n", label_of(self, tpn_link_other_end(self->content->net, link, self->hub)),
                     detail, NULL);
}

static int compare_lines(gconstpointer first, gconstpointer second)
{
    const Line *a = first;
    const Line *b = second;
    if (a->subnet != b->subnet)
        return a->subnet < b->subnet ? -1 : 1;
    return a->at.x != b->at.x ? (a->at.x < b->at.x ? -1 : 1)
                              : (a->at.y > b->at.y) - (a->at.y < b->at.y);
}

static void sort_nodes(TokenplanNodeList *self)
{
    const TokenplanContent *content = self->content;
    guint n_places = content->net->places->len;
    guint count = n_places + content->net->transitions->len;
    g_array_set_size(self->lines, count);
    for (guint node = 0; node < count; node++) {
        gboolean is_machine =
            node < n_places && tpn_resources_is_state(content->scene->resources, node);
        g_array_index(self->lines, Line, node) =
            (Line){is_machine ? TPN_NONE : tpn_glyph_at(content->scene->glyphs, node)->subnet, node,
                   tpn_net_node(content->net, node)->position};
    }
    g_array_sort(self->lines, compare_lines);
    self->line_of_node = g_renew(guint, self->line_of_node, count + 1);
    for (guint line = 0; line < count; line++)
        self->line_of_node[g_array_index(self->lines, Line, line).node] = line;
}

/* The list of arcs stays with its node while one of them is selected. */
static guint choose_hub(TokenplanNodeList *self)
{
    const TpnSelection *selection = self->content->selection;
    if (selection->joints->len == 0 || tpn_selection_count_nodes(selection) > 0)
        return self->content->selected_glyph;
    const TpnJoint *joint = tpn_element_at(selection->joints, 0);
    return joint->place == self->hub ? self->hub
                                     : self->content->net->places->len + joint->transition;
}

static void show_arcs(TokenplanNodeList *self)
{
    self->hub = choose_hub(self);
    TpnLinks links = links_of_hub(self);
    guint count = count_links(links);
    if (count == 0 && gtk_widget_get_focus_child(GTK_WIDGET(self->arcs)) != NULL)
        gtk_widget_grab_focus(GTK_WIDGET(self->nodes));
    g_autofree char *heading = count > 0
                                   ? g_strdup_printf(_("Arcs of %s"), label_of(self, self->hub))
                                   : g_strdup(_("Arcs"));
    gtk_label_set_text(GTK_LABEL(self->arcs_heading), heading);
    tokenplan_mirror_reload(self->arcs, count);

    g_autoptr(GHashTable) joints = tpn_joint_set_new(self->content->selection->joints);
    GtkBitset *marked = gtk_bitset_new_empty();
    for (guint i = 0; i < count; i++)
        if (g_hash_table_contains(joints,
                                  &(TpnJoint){links.begin[i].place, links.begin[i].transition}))
            gtk_bitset_add(marked, i);
    tokenplan_mirror_mark(self->arcs, marked);
}

static void refill(TokenplanNodeList *self)
{
    const TpnGame *game = tokenplan_net_view_get_game(self->view);
    g_free(self->marking);
    self->marking = game != NULL ? tpn_game_marking(game) : NULL;
    tokenplan_mirror_reload(self->nodes, self->lines->len);
}

static void follow_game(TokenplanNodeList *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) &&
        (self->marking != NULL || tokenplan_net_view_get_game(self->view) != NULL))
        refill(self);
}

static void follow_selection(TokenplanNodeList *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (self->lines->len == 0) {
        sort_nodes(self);
        refill(self);
    }
    const TpnSelection *selection = self->content->selection;
    GtkBitset *marked = gtk_bitset_new_empty();
    for (guint n = 0; n < tpn_selection_count_nodes(selection); n++)
        gtk_bitset_add(marked,
                       self->line_of_node[tpn_selection_node(selection, self->content->net, n)]);
    tokenplan_mirror_mark(self->nodes, marked);
    show_arcs(self);
}

static void forget_lines(TokenplanNodeList *self)
{
    g_array_set_size(self->lines, 0);
}

static void on_map(TokenplanNodeList *self)
{
    follow_selection(self);
    follow_game(self);
}

static void on_picked(TokenplanNodeList *self, TokenplanMirror *list)
{
    const TpnNet *net = self->content->net;
    TpnSelection *selection = tpn_selection_new();
    TpnLinks links = links_of_hub(self);
    GtkBitsetIter iter;
    guint at = 0;
    for (gboolean has_more =
             gtk_bitset_iter_init_first(&iter, tokenplan_mirror_get_marked(list), &at);
         has_more; has_more = gtk_bitset_iter_next(&iter, &at)) {
        if (list == self->nodes && at < self->lines->len)
            tpn_selection_add_node(selection, net, g_array_index(self->lines, Line, at).node);
        else if (list == self->arcs && at < count_links(links))
            g_array_append_vals(selection->joints,
                                &(TpnJoint){links.begin[at].place, links.begin[at].transition}, 1);
    }
    tokenplan_document_set_selection(self->document, selection);
}

static void on_node_activated(TokenplanNodeList *self)
{
    gtk_widget_activate_action(
        GTK_WIDGET(self),
        tokenplan_net_view_get_game(self->view) != NULL ? "win.game-fire" : "win.confirm", NULL);
}

static void on_arc_activated(TokenplanNodeList *self, guint position)
{
    TpnLinks links = links_of_hub(self);
    if (position >= count_links(links))
        return;
    tokenplan_document_select(
        self->document, TPN_NONE,
        tpn_link_other_end(self->content->net, links.begin + position, self->hub));
    gtk_widget_grab_focus(GTK_WIDGET(self->nodes));
}

GtkWidget *tokenplan_node_list_new(TokenplanNetView *view)
{
    TokenplanNodeList *self =
        g_object_new(tokenplan_node_list_get_type(), "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->view = view;
    self->document = g_object_ref(tokenplan_viewport_get_document(TOKENPLAN_VIEWPORT(view)));
    self->content = tokenplan_document_content(self->document);
    tokenplan_net_view_take_keys_from(view, GTK_WIDGET(self));
    g_signal_connect_after(self, "map", G_CALLBACK(on_map), NULL);
    g_signal_connect_object(self->document, "edited", G_CALLBACK(forget_lines), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "selected", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "changed", G_CALLBACK(follow_game), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void tokenplan_node_list_finalize(GObject *object)
{
    TokenplanNodeList *self = TOKENPLAN_NODE_LIST(object);
    g_clear_object(&self->document);
    g_array_unref(self->lines);
    g_free(self->line_of_node);
    g_free(self->marking);
    G_OBJECT_CLASS(tokenplan_node_list_parent_class)->finalize(object);
}

static void tokenplan_node_list_class_init(TokenplanNodeListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_node_list_finalize;
}

static void tokenplan_node_list_init(TokenplanNodeList *self)
{
    self->lines = g_array_new(FALSE, FALSE, sizeof(Line));
    self->hub = TPN_NONE;
    self->nodes = tokenplan_mirror_new(_("Nodes"), GTK_ORIENTATION_VERTICAL, describe_node, self);
    self->arcs = tokenplan_mirror_new(_("Arcs"), GTK_ORIENTATION_VERTICAL, describe_arc, self);
    gtk_widget_set_vexpand(GTK_WIDGET(self->arcs), FALSE);
    g_object_set(adw_bin_get_child(ADW_BIN(self->arcs)), "propagate-natural-height", TRUE,
                 "max-content-height", ARCS_HEIGHT, NULL);
    self->arcs_heading =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_set_css_classes(self->arcs_heading,
                               (const char *[]){"heading", "arcs-heading", NULL});
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->nodes));
    gtk_box_append(GTK_BOX(self), self->arcs_heading);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->arcs));
    g_object_connect(self->nodes, "swapped-signal::picked", on_picked, self,
                     "swapped-signal::activated", on_node_activated, self, NULL);
    g_object_connect(self->arcs, "swapped-signal::picked", on_picked, self,
                     "swapped-signal::activated", on_arc_activated, self, NULL);
}
