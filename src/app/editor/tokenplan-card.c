#include "tokenplan-card.h"

#include "tokenplan-field-row.h"
#include "tokenplan-list-stop.h"

#define GAP 8

typedef struct {
    GtkWidget *box;
    TokenplanNetView *view;
    GtkWidget *rows[TPN_N_FIELDS]; /* made when it opens */
    GtkWidget *origin; /* weak: the list that had the focus, which gets it back; or NULL */
    guint closing;
} Card;

static void close_card(Card *self)
{
    g_clear_handle_id(&self->closing, g_source_remove);
    if (gtk_widget_get_focus_child(self->box) != NULL &&
        (self->origin == NULL || !gtk_widget_get_mapped(self->origin) ||
         !gtk_widget_grab_focus(self->origin)))
        gtk_widget_grab_focus(GTK_WIDGET(self->view));
    g_clear_handle_id(&self->closing, g_source_remove);
    gtk_widget_set_visible(self->box, FALSE);
}

static void close_if_left(gpointer data)
{
    Card *self = data;
    self->closing = 0;
    if (gtk_widget_get_focus_child(self->box) == NULL)
        close_card(self);
}

/* Not at once: GTK is still moving the focus, and a window that goes to the back keeps its card. */
static void on_leave(Card *self)
{
    if (self->closing == 0)
        self->closing = g_idle_add_once(close_if_left, self);
}

/* The rarer fields are left to the properties pane, unless the card was opened for one. */
static gboolean is_on_card(TpnField field, TpnField first)
{
    gboolean is_rare = field == TPN_FIELD_COLOR || field == TPN_FIELD_RESOURCE ||
                       field == TPN_FIELD_PARALLEL || field == TPN_FIELD_READS ||
                       field == TPN_FIELD_INHIBITS;
    return field == first ||
           (!is_rare && (field >= TPN_FIELD_ENTITY_NAME) == (first >= TPN_FIELD_ENTITY_NAME));
}

/* Under the selection, or above it where the view ends. */
static gboolean place_card(GtkWidget *overlay, GtkWidget *child, GdkRectangle *place, Card *self)
{
    if (child != self->box)
        return FALSE;
    GtkRequisition size;
    gtk_widget_get_preferred_size(child, NULL, &size);
    TpnBox node = tokenplan_net_view_locate_selection(self->view);
    double most_x = gtk_widget_get_width(overlay) - size.width - GAP;
    double most_y = gtk_widget_get_height(overlay) - size.height - GAP;
    double x = (node.left + node.right - size.width) / 2;
    double y = node.bottom + GAP <= most_y ? node.bottom + GAP : node.top - GAP - size.height;
    *place = (GdkRectangle){(int)MAX(GAP, MIN(x, most_x)), (int)MAX(GAP, MIN(y, most_y)),
                            size.width, size.height};
    return TRUE;
}

static void open_card(Card *self, TpnField field, const char *text)
{
    TokenplanDocument *document = tokenplan_viewport_get_document(TOKENPLAN_VIEWPORT(self->view));
    close_card(self);
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(self->box));
    g_set_weak_pointer(&self->origin, focus != NULL
                                          ? gtk_widget_get_ancestor(focus, TOKENPLAN_TYPE_LIST_STOP)
                                          : NULL);
    for (TpnField f = 0; f <= TPN_FIELD_WEIGHT; f++) {
        if (self->rows[f] != NULL)
            gtk_box_remove(GTK_BOX(self->box), g_steal_pointer(&self->rows[f]));
        if (!is_on_card(f, field))
            continue;
        self->rows[f] = tokenplan_field_row_new(document, f, GTK_ORIENTATION_VERTICAL);
        g_signal_connect_swapped(self->rows[f], "done", G_CALLBACK(close_card), self);
        gtk_box_append(GTK_BOX(self->box), self->rows[f]);
    }
    gtk_widget_set_visible(self->box, TRUE);
    /* GTK orders the fields by their places, and a Tab may come before the next frame. */
    GdkRectangle place;
    place_card(gtk_widget_get_parent(self->box), self->box, &place, self);
    gtk_widget_size_allocate(self->box, &place, -1);
    tokenplan_field_row_start(TOKENPLAN_FIELD_ROW(self->rows[field]), text);
}

static void follow_document(GtkWidget *box, TokenplanDocument *document)
{
    const TokenplanContent *content = tokenplan_document_content(document);
    if (content->locks != 0 ||
        (tpn_selection_is_empty(content->selection) && content->selected_subnet == TPN_NONE))
        close_card(g_object_get_data(G_OBJECT(box), "card"));
}

static void follow_view(GtkWidget *box)
{
    if (gtk_widget_get_visible(box))
        gtk_widget_queue_allocate(gtk_widget_get_parent(box));
}

static void free_card(gpointer data)
{
    g_clear_handle_id(&((Card *)data)->closing, g_source_remove);
    g_clear_weak_pointer(&((Card *)data)->origin);
    g_free(data);
}

void tokenplan_card_attach(GtkOverlay *overlay, TokenplanNetView *view)
{
    Card *self = g_new0(Card, 1);
    self->view = view;
    self->box = g_object_new(GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL);
    gtk_widget_add_css_class(self->box, "node-card");
    g_object_set_data_full(G_OBJECT(self->box), "card", self, free_card);
    gtk_overlay_add_overlay(overlay, self->box);

    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(self->box, focus);
    g_signal_connect(overlay, "get-child-position", G_CALLBACK(place_card), self);
    g_signal_connect_swapped(view, "edit-in-place", G_CALLBACK(open_card), self);
    g_signal_connect_object(view, "view-changed", G_CALLBACK(follow_view), self->box,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tokenplan_viewport_get_document(TOKENPLAN_VIEWPORT(view)), "changed",
                            G_CALLBACK(follow_document), self->box, G_CONNECT_SWAPPED);
}
