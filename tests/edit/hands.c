#include "hands.h"

static TokenplanWindow *target;
static GtkWindow *front; /* that, or one of its dialogs */

static TokenplanNetCanvas *canvas(void)
{
    return TOKENPLAN_NET_CANVAS(tokenplan_net_page_get_view(
        tokenplan_workspace_get_net_page(tokenplan_window_get_workspace(target))));
}

static void note_exit(GObject *process, GAsyncResult *result, gpointer has_ended)
{
    g_assert_true(g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, NULL));
    *(gboolean *)has_ended = TRUE;
}

void send_events(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *command = g_strconcat("xdotool ", text, NULL);
    g_auto(GStrv) words = g_strsplit(command, " ", 0);
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) process =
        g_subprocess_newv((const char *const *)words, G_SUBPROCESS_FLAGS_NONE, &error);
    g_assert_no_error(error);
    gboolean has_ended = FALSE;
    g_subprocess_wait_check_async(process, NULL, note_exit, &has_ended);
    wait_until(has_ended);
    gdk_display_sync(gtk_widget_get_display(GTK_WIDGET(target)));
    let_it_draw(target);
}

/* Without a window manager, a window stands at the screen's corner and gets no focus by itself. */
void take_dialog(GtkWindow *window)
{
    static int n_taken;
    front = window;
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE,
                 "gtk-double-click-time", 5000, NULL);
    g_autofree char *title = g_strdup(gtk_window_get_title(GTK_WINDOW(window)));
    g_autofree char *unique = g_strdup_printf("taken-%d", ++n_taken);
    gtk_window_set_title(GTK_WINDOW(window), unique);
    send_events("search --sync --onlyvisible --name ^%s$ windowmove %%1 0 0 windowraise %%1 "
                "windowfocus --sync %%1 mousemove 1439 899",
                unique);
    gtk_window_set_title(GTK_WINDOW(window), title);
}

void take_window(TokenplanWindow *window)
{
    target = window;
    take_dialog(GTK_WINDOW(window));
}

void press_keys(const char *keys)
{
    send_events("key %s", keys);
}

void click_at(TpnPoint point)
{
    send_events("mousemove %.0f %.0f click 1", point.x, point.y);
}

void double_click_at(TpnPoint point)
{
    send_events("mousemove %.0f %.0f click --repeat 2 --delay 20 1", point.x, point.y);
}

void start_drag(TpnPoint from, TpnPoint to)
{
    TpnPoint middle = tpn_point_mix(from, to, 0.5);
    send_events("mousemove %.0f %.0f mousedown 1 mousemove %.0f %.0f", from.x, from.y, middle.x,
                middle.y);
    send_events("mousemove %.0f %.0f", to.x, to.y);
}

void drag(TpnPoint from, TpnPoint to)
{
    start_drag(from, to);
    send_events("mouseup 1");
}

TpnPoint to_screen(gpointer widget, TpnPoint point)
{
    graphene_point_t at;
    TpnPoint shadow;
    g_assert_true(gtk_widget_compute_point(widget, GTK_WIDGET(front),
                                           &GRAPHENE_POINT_INIT(point.x, point.y), &at));
    gtk_native_get_surface_transform(GTK_NATIVE(front), &shadow.x, &shadow.y);
    return (TpnPoint){at.x + shadow.x, at.y + shadow.y};
}

TpnPoint on_canvas(double x, double y)
{
    return to_screen(canvas(), (TpnPoint){x, y});
}

TpnPoint beside_node(const char *id, double dx, double dy)
{
    const TokenplanContent *content = content_of(target);
    TpnNetView view = tokenplan_net_canvas_get_view(canvas());
    guint node = tpn_net_find_node(content->net, id);
    g_assert_cmpuint(node, !=, TPN_NONE);
    TpnPoint at =
        tpn_scene_glyph(content->scene, tpn_scene_glyph_of_node(content->scene, node, view))
            ->at[view];
    return to_screen(canvas(),
                     tokenplan_net_canvas_to_widget(canvas(), (TpnPoint){at.x + dx, at.y + dy}));
}

TpnPoint at_node(const char *id)
{
    return beside_node(id, 0, 0);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the widget tree */
static GtkWidget *find_label(GtkWidget *widget, const char *text)
{
    if (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text))
        return widget;
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = gtk_widget_get_mapped(child) ? find_label(child, text) : NULL;
    return found;
}

TpnPoint at_text(const char *text)
{
    GtkWidget *label = find_label(GTK_WIDGET(front), text);
    if (label == NULL)
        g_error("Nothing says “%s”", text);
    return to_screen(
        label, (TpnPoint){gtk_widget_get_width(label) / 2.0, gtk_widget_get_height(label) / 2.0});
}

TpnNode *node_named(const char *id)
{
    guint node = tpn_net_find_node(content_of(target)->net, id);
    g_assert_cmpuint(node, !=, TPN_NONE);
    return tpn_net_node(content_of(target)->net, node);
}

TpnTransition *transition_named(const char *id)
{
    guint transition = tpn_net_find_transition(content_of(target)->net, id);
    g_assert_cmpuint(transition, !=, TPN_NONE);
    return tpn_net_transition(content_of(target)->net, transition);
}
