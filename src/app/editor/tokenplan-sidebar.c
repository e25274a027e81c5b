#include "tokenplan-sidebar.h"

#include "tokenplan-announce.h"
#include "tokenplan-conditions.h"
#include "tokenplan-list-stop.h"
#include "tokenplan-menus.h"
#include "tokenplan-problem-list.h"
#include "tokenplan-style.h"
#include "tpn-canvas.h"
#include "tpn-objective.h"

#include <glib/gi18n.h>

#define SWATCH_SIZE 14

typedef enum {
    LINE_HEADING,
    LINE_ENTITY,
    LINE_RESOURCE
} LineKind;

typedef struct {
    LineKind kind;
    const char *text;
    guint subnet; /* this and the next are what the line selects, or TPN_NONE */
    guint glyph;
} Line;

struct _TokenplanSidebar {
    AdwBin parent_instance;
    TokenplanDocument *document;
    GArray *lines;
    GtkStringList *model; /* one string for each line */
    GtkSingleSelection *selection;
    gboolean is_following;
    GHashTable *items; /* the GtkListItems that are bound */
    GtkWidget *aimed;  /* the row that shows as a drop target, or NULL */
    GtkWidget *menu;

    GtkWidget *list;
    GtkWidget *no_entities;
    GtkBox *column;
    GtkLabel *heading;
    GtkStack *pages;
};

G_DEFINE_FINAL_TYPE(TokenplanSidebar, tokenplan_sidebar, ADW_TYPE_BIN)

static void add_line(TokenplanSidebar *self, LineKind kind, const char *text, guint subnet,
                     guint glyph)
{
    g_array_append_vals(self->lines, &(Line){kind, text, subnet, glyph}, 1);
}

static void list_lines(TokenplanSidebar *self, const TokenplanContent *content)
{
    const TpnNet *net = content->net;
    g_array_set_size(self->lines, 0);
    for (guint s = 0; s < content->decomposition->subnets->len; s++) {
        guint entity = tpn_decomposition_subnet(content->decomposition, s)->entity;
        add_line(self, LINE_ENTITY, tpn_entity_label(tpn_net_entity_or_unnamed(net, entity)), s,
                 TPN_NONE);
    }
    guint n_entities = self->lines->len;
    for (guint p = 0; p < net->places->len; p++) {
        /* A machine is listed before a second entity comes to share it. */
        if (content->decomposition->place_owners[p] != TPN_SHARED &&
            !tpn_resources_is_state(content->scene->resources, p))
            continue;
        if (self->lines->len == n_entities)
            add_line(self, LINE_HEADING, _("Resources"), TPN_NONE, TPN_NONE);
        add_line(self, LINE_RESOURCE, tpn_node_label(tpn_net_node(net, p)), TPN_NONE, p);
    }
}

static const Line *line_of(TokenplanSidebar *self, GtkListItem *item)
{
    guint position = gtk_list_item_get_position(item);
    return position < self->lines->len ? &g_array_index(self->lines, Line, position) : NULL;
}

static void paint_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer item)
{
    TokenplanSidebar *self =
        TOKENPLAN_SIDEBAR(gtk_widget_get_ancestor(GTK_WIDGET(area), TOKENPLAN_TYPE_SIDEBAR));
    const Line *line = line_of(self, item);
    if (line == NULL)
        return;
    TpnCanvas canvas = {cr, tokenplan_theme()};
    TpnPoint centre = {width / 2.0, height / 2.0};
    if (line->kind == LINE_RESOURCE) {
        tpn_canvas_circle(&canvas, centre, SWATCH_SIZE / 2.0 - 1);
        tpn_canvas_set_color(&canvas, canvas.theme->resource, 1);
        cairo_stroke(cr);
    } else {
        tpn_canvas_box(&canvas, tpn_box_around(centre, SWATCH_SIZE / 2.0, SWATCH_SIZE / 2.0), 4);
        tpn_canvas_set_color(
            &canvas,
            tpn_subnet_color(tokenplan_document_content(self->document)->net, line->subnet), 1);
        cairo_fill(cr);
    }
}

static void on_setup(TokenplanSidebar *self, GtkListItem *item)
{
    GtkWidget *swatch = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", SWATCH_SIZE,
                                     "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(swatch), paint_swatch, item, NULL);
    tokenplan_follow_theme(swatch, G_CALLBACK(gtk_widget_queue_draw));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
    gtk_box_append(GTK_BOX(box), swatch);
    gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE,
                                              "ellipsize", PANGO_ELLIPSIZE_END, NULL));
    /* Half a date is no use, so it wraps where the name would be cut. */
    gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "width-chars", 9,
                                              "xalign", 1.0, "justify", GTK_JUSTIFY_RIGHT, NULL));
    gtk_list_item_set_child(item, box);
}

static char *describe_line(const TokenplanContent *content, const Line *line, gboolean *is_late)
{
    const TpnNet *net = content->net;
    if (line->kind == LINE_RESOURCE && tpn_net_place(net, line->glyph)->tokens > 1)
        return g_strdup_printf("× %" PRId64, tpn_net_place(net, line->glyph)->tokens);
    gint64 due =
        line->subnet < net->entities->len ? tpn_net_entity(net, line->subnet)->due : TPN_UNSET;
    if (due == TPN_UNSET)
        return NULL;
    if (content->timeline == NULL) {
        g_autofree char *moment = tpn_time_scale_format_moment(&net->time, (double)due);
        g_autofree char *origin = tpn_time_scale_format_moment(&net->time, 0);
        /* The date is left out on the day that the plan begins. */
        const char *clock = strchr(moment, ':') != NULL ? strrchr(moment, ' ') : NULL;
        gboolean is_first_day = clock != NULL && strncmp(moment, origin, clock - moment + 1) == 0;
        return g_strdup_printf(_("due %s"), is_first_day ? clock + 1 : moment);
    }
    gint64 tardiness = tpn_entity_tardiness(tpn_net_entity(net, line->subnet),
                                            content->timeline->completions[line->subnet]);
    g_autofree char *span = tpn_time_scale_format_span(&net->time, (double)tardiness);
    *is_late = tardiness > 0;
    return *is_late ? g_strdup_printf(_("%s late"), span) : g_strdup(_("on time"));
}

static void fill_row(TokenplanSidebar *self, GtkListItem *item)
{
    const Line *line = line_of(self, item);
    if (line == NULL)
        return;
    GtkWidget *swatch = gtk_widget_get_first_child(gtk_list_item_get_child(item));
    GtkWidget *name = gtk_widget_get_next_sibling(swatch);
    GtkWidget *detail = gtk_widget_get_next_sibling(name);

    gboolean is_late = FALSE;
    g_autofree char *description =
        describe_line(tokenplan_document_content(self->document), line, &is_late);
    gtk_list_item_set_selectable(item, line->subnet != TPN_NONE || line->glyph != TPN_NONE);
    gtk_list_item_set_activatable(item, gtk_list_item_get_selectable(item));
    gtk_widget_set_visible(swatch, line->kind >= LINE_ENTITY);
    gtk_widget_queue_draw(swatch);
    gtk_label_set_text(GTK_LABEL(name), line->text);
    gtk_widget_set_css_classes(
        name, (const char *[]){line->kind == LINE_HEADING ? "heading" : NULL, NULL});
    gtk_label_set_label(GTK_LABEL(detail), description);
    gtk_widget_set_visible(detail, description != NULL);
    gtk_widget_set_css_classes(detail,
                               (const char *[]){"caption", is_late ? "error" : "dim-label", NULL});
    g_autofree char *spoken = g_strjoin(" · ", line->text, description, NULL);
    tokenplan_set_name(gtk_widget_get_parent(gtk_list_item_get_child(item)), spoken);
}

static void on_row_selected(TokenplanSidebar *self)
{
    guint position = gtk_single_selection_get_selected(self->selection);
    if (self->is_following)
        return;
    const Line *line =
        position < self->lines->len ? &g_array_index(self->lines, Line, position) : NULL;
    tokenplan_document_select(self->document, line != NULL ? line->subnet : TPN_NONE,
                              line != NULL ? line->glyph : TPN_NONE);
}

static gboolean stands_for_selection(const Line *line, const TokenplanContent *content)
{
    return (line->subnet != TPN_NONE && line->subnet == content->selected_subnet) ||
           (line->glyph != TPN_NONE && line->glyph == content->selected_glyph);
}

static void follow_selection(TokenplanSidebar *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    guint position = GTK_INVALID_LIST_POSITION;
    for (guint i = 0; i < self->lines->len; i++)
        if (stands_for_selection(&g_array_index(self->lines, Line, i), content))
            position = i;
    if (position != GTK_INVALID_LIST_POSITION &&
        position != gtk_single_selection_get_selected(self->selection))
        gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", position);
    self->is_following = TRUE;
    gtk_single_selection_set_selected(self->selection, position);
    self->is_following = FALSE;
}

static void on_bind(TokenplanSidebar *self, GtkListItem *item)
{
    g_hash_table_add(self->items, item);
    fill_row(self, item);
}

static void on_unbind(TokenplanSidebar *self, GtkListItem *item)
{
    g_hash_table_remove(self->items, item);
}

static void refill_rows(TokenplanSidebar *self)
{
    g_autoptr(GList) items = g_hash_table_get_keys(self->items);
    for (const GList *item = items; item != NULL; item = item->next)
        fill_row(self, item->data);
}

/* The model only counts the lines, so that the list keeps its rows and its place. */
static void follow_net(TokenplanSidebar *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    guint before = g_list_model_get_n_items(G_LIST_MODEL(self->model));
    list_lines(self, content);
    guint kept = MIN(before, self->lines->len);
    g_autofree const char **added = g_new0(const char *, self->lines->len - kept + 1);
    for (guint i = 0; i < self->lines->len - kept; i++)
        added[i] = "";
    self->is_following = TRUE;
    gtk_string_list_splice(self->model, kept, before - kept, added);
    self->is_following = FALSE;
    refill_rows(self);
    gtk_widget_set_visible(self->no_entities, content->net->entities->len == 0);
}

static GtkWidget *row_of(GtkListItem *item)
{
    return gtk_widget_get_parent(gtk_list_item_get_child(item));
}

static GtkListItem *item_at(TokenplanSidebar *self, GtkWidget *from, TpnPoint point)
{
    graphene_point_t at;
    if (from == NULL || !gtk_widget_get_mapped(self->list) ||
        !gtk_widget_compute_point(from, self->list, &GRAPHENE_POINT_INIT(point.x, point.y), &at))
        return NULL;
    GtkWidget *picked = gtk_widget_pick(self->list, at.x, at.y, GTK_PICK_DEFAULT);
    g_autoptr(GList) items = picked != NULL ? g_hash_table_get_keys(self->items) : NULL;
    for (const GList *item = items; item != NULL; item = item->next)
        if (picked == row_of(item->data) || gtk_widget_is_ancestor(picked, row_of(item->data)))
            return item->data;
    return NULL;
}

guint tokenplan_sidebar_aim(TokenplanSidebar *self, GtkWidget *from, TpnPoint point)
{
    GtkListItem *item = item_at(self, from, point);
    guint subnet = item != NULL ? line_of(self, item)->subnet : TPN_NONE;
    GtkWidget *row = subnet != TPN_NONE ? row_of(item) : NULL;
    if (self->aimed != NULL && self->aimed != row)
        gtk_widget_remove_css_class(self->aimed, "aimed");
    if (row != NULL)
        gtk_widget_add_css_class(row, "aimed");
    g_set_weak_pointer(&self->aimed, row);
    return subnet;
}

static void open_menu(TokenplanSidebar *self, TpnPoint point)
{
    g_autoptr(GMenuModel) menu =
        tokenplan_menu_for_selection(tokenplan_document_content(self->document));
    tokenplan_menu_pop_up(&self->menu, GTK_WIDGET(self), menu, self->list, point);
}

/* A row is lit for any of its entity's nodes, so a click on it may change no row's state. */
static void on_click(TokenplanSidebar *self, int n_press, double x, double y, GtkGesture *click)
{
    GtkListItem *item = item_at(self, self->list, (TpnPoint){x, y});
    if (item == NULL || line_of(self, item)->kind == LINE_HEADING)
        return;
    tokenplan_document_select(self->document, line_of(self, item)->subnet,
                              line_of(self, item)->glyph);
    if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(click)) == GDK_BUTTON_SECONDARY) {
        gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
        open_menu(self, (TpnPoint){x, y});
    }
}

static gboolean on_menu_key(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    TokenplanSidebar *self = TOKENPLAN_SIDEBAR(widget);
    GtkWidget *row = gtk_widget_get_focus_child(self->list);
    graphene_rect_t bounds;
    if (row == NULL || !gtk_widget_compute_bounds(row, self->list, &bounds))
        return FALSE;
    open_menu(self, (TpnPoint){bounds.size.width / 2, bounds.origin.y + bounds.size.height});
    return TRUE;
}

static void on_activate(TokenplanSidebar *self)
{
    on_row_selected(self);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.rename", NULL);
}

void tokenplan_sidebar_show_nodes(TokenplanSidebar *self, gboolean shown)
{
    gtk_label_set_text(self->heading, shown ? _("Nodes") : _("Entities"));
    gtk_stack_set_visible_child_name(self->pages, shown ? "nodes" : "entities");
}

void tokenplan_sidebar_bind(TokenplanSidebar *self, TokenplanDocument *document, GtkWidget *nodes)
{
    self->document = g_object_ref(document);
    gtk_stack_add_named(self->pages, nodes, "nodes");
    follow_net(self);
    gtk_box_append(self->column, tokenplan_problem_list_new(document));
    gtk_box_append(self->column, tokenplan_conditions_new(document));
    g_signal_connect_object(document, "edited", G_CALLBACK(follow_net), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "schedule-changed", G_CALLBACK(refill_rows), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "selected", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->selection, "notify::selected", G_CALLBACK(on_row_selected), self,
                            G_CONNECT_SWAPPED);
}

static void tokenplan_sidebar_dispose(GObject *object)
{
    TokenplanSidebar *self = TOKENPLAN_SIDEBAR(object);
    self->is_following = TRUE;
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_weak_pointer(&self->aimed);
    G_OBJECT_CLASS(tokenplan_sidebar_parent_class)->dispose(object);
}

static void tokenplan_sidebar_finalize(GObject *object)
{
    TokenplanSidebar *self = TOKENPLAN_SIDEBAR(object);
    g_clear_object(&self->document);
    g_array_unref(self->lines);
    g_hash_table_unref(self->items);
    G_OBJECT_CLASS(tokenplan_sidebar_parent_class)->finalize(object);
}

static void tokenplan_sidebar_class_init(TokenplanSidebarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_sidebar_dispose;
    G_OBJECT_CLASS(class)->finalize = tokenplan_sidebar_finalize;
    g_type_ensure(TOKENPLAN_TYPE_LIST_STOP);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-sidebar.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, model);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, selection);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, list);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, no_entities);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, column);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, heading);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, pages);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
    gtk_widget_class_bind_template_callback(widget_class, on_unbind);
    gtk_widget_class_bind_template_callback(widget_class, on_click);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Menu, 0, on_menu_key, NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, on_menu_key, NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_l, 0, "win.select-chain", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "win.copy",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F2, 0, "win.rename", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, 0, "win.delete", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_d, GDK_CONTROL_MASK, "win.duplicate",
                                        NULL);
}

static void tokenplan_sidebar_init(TokenplanSidebar *self)
{
    self->lines = g_array_new(FALSE, FALSE, sizeof(Line));
    self->items = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
}
