#include "tokenplan-sidebar.h"

#include "tpn-canvas.h"
#include "tpn-problems.h"

#include <glib/gi18n.h>

#define SWATCH_SIZE 14
#define MAX_PROBLEMS 20

typedef enum {
    LINE_HEADING,
    LINE_PROBLEM,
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
    char *obstacle;
    GArray *lines;
    GtkStringList *model; /* one string for each line */
    GtkSingleSelection *selection;
    gboolean is_following;
};

G_DEFINE_FINAL_TYPE(TokenplanSidebar, tokenplan_sidebar, ADW_TYPE_BIN)

static void add_line(TokenplanSidebar *self, LineKind kind, const char *text, guint subnet,
                     guint glyph)
{
    g_array_append_vals(self->lines, &(Line){kind, text, subnet, glyph}, 1);
}

static guint find_glyph(const TpnNet *net, const char *id)
{
    if (id == NULL)
        return TPN_NONE;
    guint place = tpn_net_find_place(net, id);
    return place != TPN_NONE ? place : net->places->len + tpn_net_find_transition(net, id);
}

static void list_lines(TokenplanSidebar *self, const TokenplanContent *content)
{
    const TpnNet *net = content->net;
    self->obstacle = tpn_decomposition_obstacle(content->decomposition, net);
    if (content->problems->len > 0 || self->obstacle != NULL)
        add_line(self, LINE_HEADING,
                 content->problems->len > MAX_PROBLEMS ? _("First Problems") : _("Problems"),
                 TPN_NONE, TPN_NONE);
    if (self->obstacle != NULL)
        add_line(self, LINE_PROBLEM, self->obstacle, TPN_NONE, TPN_NONE);
    for (guint i = 0; i < MIN(content->problems->len, MAX_PROBLEMS); i++) {
        const TpnProblem *problem = &g_array_index(content->problems, TpnProblem, i);
        add_line(self, LINE_PROBLEM, problem->message, TPN_NONE, find_glyph(net, problem->node));
    }
    const GArray *resources = content->decomposition->resources;
    if (content->decomposition->subnets->len > 0)
        add_line(self, LINE_HEADING, _("Entities"), TPN_NONE, TPN_NONE);
    for (guint s = 0; s < content->decomposition->subnets->len; s++) {
        guint entity = tpn_decomposition_subnet(content->decomposition, s)->entity;
        add_line(self, LINE_ENTITY, tpn_entity_label(tpn_net_entity_or_unnamed(net, entity)), s,
                 TPN_NONE);
    }
    if (resources->len > 0)
        add_line(self, LINE_HEADING, _("Resources"), TPN_NONE, TPN_NONE);
    for (guint r = 0; r < resources->len; r++) {
        guint place = g_array_index(resources, guint, r);
        add_line(self, LINE_RESOURCE, tpn_node_label(&tpn_net_place(net, place)->node), TPN_NONE,
                 place);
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
    TpnCanvas canvas = {cr,
                        tpn_theme_get(adw_style_manager_get_dark(adw_style_manager_get_default()))};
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
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
    gtk_box_append(GTK_BOX(box), swatch);
    gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE,
                                              "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
    gtk_box_append(GTK_BOX(box), gtk_label_new(NULL));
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
        return g_strdup_printf(_("due %s"), moment);
    }
    gint64 lateness = content->timeline->completions[line->subnet] - due;
    g_autofree char *span = tpn_time_scale_format_span(&net->time, (double)lateness);
    *is_late = lateness > 0;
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
    gboolean is_problem = line->kind == LINE_PROBLEM;
    gboolean is_late = FALSE;
    g_autofree char *description =
        describe_line(tokenplan_document_content(self->document), line, &is_late);
    gtk_list_item_set_selectable(item, line->subnet != TPN_NONE || line->glyph != TPN_NONE);
    gtk_list_item_set_activatable(item, gtk_list_item_get_selectable(item));
    gtk_widget_set_visible(swatch, line->kind >= LINE_ENTITY);
    gtk_widget_queue_draw(swatch);
    g_object_set(name, "label", line->text, "wrap", is_problem, "ellipsize",
                 is_problem ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_set_css_classes(name, (const char *[]){is_problem                   ? "problem"
                                                      : line->kind == LINE_HEADING ? "heading"
                                                                                   : NULL,
                                                      NULL});
    gtk_label_set_label(GTK_LABEL(detail), description);
    gtk_widget_set_css_classes(detail,
                               (const char *[]){"caption", is_late ? "error" : "dim-label", NULL});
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
    guint position = gtk_single_selection_get_selected(self->selection);
    if (position < self->lines->len &&
        stands_for_selection(&g_array_index(self->lines, Line, position), content))
        return;
    position = GTK_INVALID_LIST_POSITION;
    for (guint i = 0; i < self->lines->len; i++)
        if (stands_for_selection(&g_array_index(self->lines, Line, i), content))
            position = i;
    self->is_following = TRUE;
    gtk_single_selection_set_selected(self->selection, position);
    self->is_following = FALSE;
}

static void refill_row(GtkListItem *item, TokenplanDocument *document)
{
    GtkWidget *box = gtk_list_item_get_child(item);
    GtkWidget *self = box != NULL ? gtk_widget_get_ancestor(box, TOKENPLAN_TYPE_SIDEBAR) : NULL;
    if (self != NULL)
        fill_row(TOKENPLAN_SIDEBAR(self), item);
}

static void follow_schedule(TokenplanSidebar *self, GtkListItem *item)
{
    g_signal_connect_object(self->document, "schedule-changed", G_CALLBACK(refill_row), item,
                            G_CONNECT_SWAPPED);
}

void tokenplan_sidebar_bind(TokenplanSidebar *self, TokenplanDocument *document)
{
    self->document = g_object_ref(document);
    list_lines(self, tokenplan_document_content(document));
    g_autofree const char **texts = g_new0(const char *, self->lines->len + 1);
    for (guint i = 0; i < self->lines->len; i++)
        texts[i] = g_array_index(self->lines, Line, i).text;
    gtk_string_list_splice(self->model, 0, 0, texts);
    g_signal_connect_object(document, "selected", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->selection, "notify::selected", G_CALLBACK(on_row_selected), self,
                            G_CONNECT_SWAPPED);
}

static void tokenplan_sidebar_finalize(GObject *object)
{
    TokenplanSidebar *self = TOKENPLAN_SIDEBAR(object);
    g_clear_object(&self->document);
    g_array_unref(self->lines);
    g_free(self->obstacle);
    G_OBJECT_CLASS(tokenplan_sidebar_parent_class)->finalize(object);
}

static void tokenplan_sidebar_class_init(TokenplanSidebarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tokenplan_sidebar_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-sidebar.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, model);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSidebar, selection);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, follow_schedule);
    gtk_widget_class_bind_template_callback(widget_class, fill_row);
}

static void tokenplan_sidebar_init(TokenplanSidebar *self)
{
    self->lines = g_array_new(FALSE, FALSE, sizeof(Line));
    gtk_widget_init_template(GTK_WIDGET(self));
}
