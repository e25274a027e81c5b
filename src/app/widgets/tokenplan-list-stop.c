#include "tokenplan-list-stop.h"

typedef struct {
    GtkWidget *last_row; /* weak: the one that had the focus */
} TokenplanListStopPrivate;

G_DEFINE_TYPE_WITH_PRIVATE(TokenplanListStop, tokenplan_list_stop, ADW_TYPE_BIN)

static GtkWidget **last_row_of(gpointer self)
{
    return &((TokenplanListStopPrivate *)tokenplan_list_stop_get_instance_private(self))->last_row;
}

/* The child is a scrolled window, and a column view keeps its rows in its last child. */
static GtkWidget *list_of(GtkWidget *self)
{
    GtkWidget *view =
        gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(adw_bin_get_child(ADW_BIN(self))));
    return GTK_IS_COLUMN_VIEW(view) ? gtk_widget_get_last_child(view) : view;
}

static gboolean tokenplan_list_stop_grab_focus(GtkWidget *self)
{
    GtkWidget *best = NULL;
    int best_claim = -1;
    for (GtkWidget *row = gtk_widget_get_first_child(list_of(self)); row != NULL;
         row = gtk_widget_get_next_sibling(row)) {
        int claim = 4 * ((gtk_widget_get_state_flags(row) & GTK_STATE_FLAG_SELECTED) != 0) +
                    2 * (row == *last_row_of(self)) + gtk_widget_get_child_visible(row);
        if (claim > best_claim) {
            best_claim = claim;
            best = row;
        }
    }
    return best != NULL && gtk_widget_grab_focus(best);
}

static gboolean tokenplan_list_stop_focus(GtkWidget *self, GtkDirectionType direction)
{
    if (gtk_widget_get_focus_child(self) == NULL)
        return gtk_widget_grab_focus(self);
    g_set_weak_pointer(last_row_of(self), gtk_widget_get_focus_child(list_of(self)));
    /* Later versions of GTK move between rows by this way. */
    return direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD &&
           gtk_widget_child_focus(list_of(self), direction);
}

static void tokenplan_list_stop_dispose(GObject *object)
{
    g_clear_weak_pointer(last_row_of(object));
    G_OBJECT_CLASS(tokenplan_list_stop_parent_class)->dispose(object);
}

static void tokenplan_list_stop_class_init(TokenplanListStopClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tokenplan_list_stop_dispose;
    GTK_WIDGET_CLASS(class)->focus = tokenplan_list_stop_focus;
    GTK_WIDGET_CLASS(class)->grab_focus = tokenplan_list_stop_grab_focus;
}

static void tokenplan_list_stop_init(TokenplanListStop *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "pane");
}
