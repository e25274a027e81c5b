#include "tokenplan-workspace.h"

#include "tokenplan-document-schedules.h"
#include "tokenplan-document-solving.h"
#include "tokenplan-paned.h"
#include "tokenplan-presenter.h"
#include "tokenplan-time-bar.h"
#include "tokenplan-workspace-keys.h"

/* The net's or the floor's share of the height when the schedule first appears. */
#define STAGE_SHARE 0.58

struct _TokenplanWorkspace {
    AdwBin parent_instance;
    TokenplanDocument *document;
    TokenplanPlayer *player;
    TokenplanShownPlans *shown_plans;
    TokenplanView view;
    gboolean is_presenting;
    gboolean is_divided;
    guint followed_task;

    TokenplanPresenter *presenter;
    GtkPaned *paned;
    GtkStack *stage;
    TokenplanNetPage *net_page;
    TokenplanFloorView *floor_view;
    GtkWidget *floor_tools;
    TokenplanPlantPage *plant_page;
    TokenplanSchedulePane *schedule_pane;
    TokenplanTimeBar *time_bar;
    GtkWidget *key_hints;
};

G_DEFINE_FINAL_TYPE(TokenplanWorkspace, tokenplan_workspace, ADW_TYPE_BIN)

static void update_parts(TokenplanWorkspace *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    gboolean has_stage = self->view != TOKENPLAN_VIEW_SCHEDULE;
    gboolean has_room = self->view != TOKENPLAN_VIEW_PLANT;
    gboolean has_pane =
        !has_stage || (has_room && (content->schedule != NULL || content->is_solving));
    GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
    if (has_stage && has_pane && !self->is_divided && window != NULL) {
        int height = gtk_widget_get_height(GTK_WIDGET(window));
        if (height == 0)
            g_object_get(window, "default-height", &height, NULL);
        gtk_paned_set_position(self->paned, (int)(STAGE_SHARE * height) - 40);
        self->is_divided = TRUE;
    }
    tokenplan_paned_show_child(self->paned, GTK_WIDGET(self->stage), has_stage);
    tokenplan_paned_show_child(self->paned, GTK_WIDGET(self->schedule_pane), has_pane);
    gtk_widget_set_visible(GTK_WIDGET(self->time_bar),
                           has_room && (content->timeline != NULL || content->is_solving));
    gtk_widget_set_sensitive(GTK_WIDGET(self->time_bar),
                             tokenplan_document_playable(self->document) != NULL);
}

static void follow_schedule(TokenplanWorkspace *self)
{
    self->followed_task = TPN_NONE;
    tokenplan_player_load(self->player, tokenplan_document_content(self->document)->net,
                          tokenplan_document_playable(self->document));
    update_parts(self);
}

static void follow_player(TokenplanWorkspace *self)
{
    guint job = tokenplan_document_content(self->document)->selected_subnet;
    if (!tokenplan_player_is_following(self->player) || self->view != TOKENPLAN_VIEW_NET ||
        tokenplan_document_playable(self->document) == NULL)
        return;
    const TpnPlan *plan = tokenplan_shown_plans_get_plan(self->shown_plans);
    guint task = plan != NULL && job < plan->jobs->len
                     ? tpn_plan_current_task(plan, job, tokenplan_player_get_time(self->player))
                     : TPN_NONE;
    if (task != TPN_NONE && task != self->followed_task)
        tokenplan_net_page_reveal_transition(self->net_page, tpn_plan_task(plan, task)->transition);
    self->followed_task = task;
}

TokenplanWorkspace *tokenplan_workspace_new(TokenplanDocument *document)
{
    TokenplanWorkspace *self = g_object_new(TOKENPLAN_TYPE_WORKSPACE, NULL);
    self->document = g_object_ref(document);
    self->shown_plans = tokenplan_shown_plans_new(document);
    self->player = tokenplan_player_new(GTK_WIDGET(self));
    follow_schedule(self);
    tokenplan_net_page_bind(self->net_page, document, self->player);
    tokenplan_floor_view_bind(self->floor_view, self->shown_plans, self->player);
    tokenplan_plant_page_bind(self->plant_page, document);
    tokenplan_add_floor_keys(self->floor_view);
    tokenplan_schedule_pane_bind(self->schedule_pane, self->shown_plans, self->player);
    tokenplan_time_bar_bind(self->time_bar, document, self->player);
    tokenplan_presenter_bind(self->presenter, self->shown_plans, self->player, GTK_WIDGET(self));
    g_signal_connect(self, "map", G_CALLBACK(update_parts), NULL);
    g_signal_connect_object(document, "changed", G_CALLBACK(update_parts), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "schedule-changed", G_CALLBACK(follow_schedule), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->player, "changed", G_CALLBACK(follow_player), self,
                            G_CONNECT_SWAPPED);
    return self;
}

static TokenplanViewport *plan_viewport(TokenplanWorkspace *self)
{
    return self->view == TOKENPLAN_VIEW_FLOOR
               ? TOKENPLAN_VIEWPORT(self->floor_view)
               : TOKENPLAN_VIEWPORT(tokenplan_schedule_pane_get_chart(self->schedule_pane));
}

static void arrange(TokenplanWorkspace *self)
{
    gtk_stack_set_visible_child_name(self->stage, self->view == TOKENPLAN_VIEW_FLOOR   ? "floor"
                                                  : self->view == TOKENPLAN_VIEW_PLANT ? "plant"
                                                                                       : "net");
    tokenplan_schedule_pane_arrange(self->schedule_pane, self->view == TOKENPLAN_VIEW_SCHEDULE,
                                    self->is_presenting);
    update_parts(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

/* To the main drawing if it shows. Keys reach the workspace only from within it. */
static gboolean tokenplan_workspace_grab_focus(GtkWidget *widget)
{
    TokenplanWorkspace *self = TOKENPLAN_WORKSPACE(widget);
    GtkWidget *main = self->view == TOKENPLAN_VIEW_NET     ? GTK_WIDGET(self->net_page)
                      : self->view == TOKENPLAN_VIEW_PLANT ? GTK_WIDGET(self->plant_page)
                                                           : GTK_WIDGET(plan_viewport(self));
    return gtk_widget_get_mapped(main) || self->view != TOKENPLAN_VIEW_SCHEDULE
               ? gtk_widget_grab_focus(main)
               : GTK_WIDGET_CLASS(tokenplan_workspace_parent_class)->grab_focus(widget);
}

void tokenplan_workspace_set_view(TokenplanWorkspace *self, TokenplanView view)
{
    tokenplan_document_finish_typing(self->document);
    self->view = view;
    arrange(self);
}

void tokenplan_workspace_set_presenting(TokenplanWorkspace *self, gboolean presenting)
{
    self->is_presenting = presenting;
    (presenting ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self),
                                                                          "presenting");
    gtk_widget_set_visible(GTK_WIDGET(self->presenter), presenting);
    gtk_widget_set_visible(self->key_hints, presenting);
    gtk_widget_set_visible(self->floor_tools, !presenting);
    tokenplan_net_page_set_presenting(self->net_page, presenting);
    arrange(self);
}

gboolean tokenplan_workspace_zoom(TokenplanWorkspace *self, double factor)
{
    if (self->view == TOKENPLAN_VIEW_NET)
        return FALSE;
    if (self->view == TOKENPLAN_VIEW_PLANT)
        return TRUE;
    TokenplanViewport *viewport = plan_viewport(self);
    TpnPoint size = tokenplan_viewport_get_size(viewport);
    TOKENPLAN_VIEWPORT_GET_CLASS(viewport)->zoom(viewport, factor,
                                                 (TpnPoint){size.x / 2, size.y / 2});
    return TRUE;
}

TokenplanView tokenplan_workspace_get_view(TokenplanWorkspace *self)
{
    return self->view;
}

TokenplanDocument *tokenplan_workspace_get_document(TokenplanWorkspace *self)
{
    return self->document;
}

TokenplanPlayer *tokenplan_workspace_get_player(TokenplanWorkspace *self)
{
    return self->player;
}

TokenplanShownPlans *tokenplan_workspace_get_shown_plans(TokenplanWorkspace *self)
{
    return self->shown_plans;
}

TokenplanNetPage *tokenplan_workspace_get_net_page(TokenplanWorkspace *self)
{
    return self->net_page;
}

TokenplanNetView *tokenplan_workspace_get_net_view(TokenplanWorkspace *self)
{
    return tokenplan_net_page_get_view(self->net_page);
}

TokenplanFloorView *tokenplan_workspace_get_floor_view(TokenplanWorkspace *self)
{
    return self->floor_view;
}

TokenplanPlantPage *tokenplan_workspace_get_plant_page(TokenplanWorkspace *self)
{
    return self->plant_page;
}

TokenplanSchedulePane *tokenplan_workspace_get_schedule_pane(TokenplanWorkspace *self)
{
    return self->schedule_pane;
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    TokenplanWorkspace *self = TOKENPLAN_WORKSPACE(widget);
    if (tokenplan_document_content(self->document)->is_solving)
        return gtk_widget_activate_action(widget, "win.stop", NULL);
    tokenplan_shown_plans_select_job(self->shown_plans, TPN_NONE);
    return TRUE;
}

static void tokenplan_workspace_dispose(GObject *object)
{
    TokenplanWorkspace *self = TOKENPLAN_WORKSPACE(object);
    if (self->document != NULL) {
        g_signal_handlers_disconnect_by_data(self->document, self);
        tokenplan_document_stop(self->document);
        tokenplan_player_set_playing(self->player, FALSE);
    }
    G_OBJECT_CLASS(tokenplan_workspace_parent_class)->dispose(object);
    g_clear_object(&self->player);
    g_clear_object(&self->shown_plans);
    g_clear_object(&self->document);
}

static void tokenplan_workspace_class_init(TokenplanWorkspaceClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_workspace_dispose;
    widget_class->grab_focus = tokenplan_workspace_grab_focus;
    g_type_ensure(TOKENPLAN_TYPE_FLOOR_VIEW);
    g_type_ensure(TOKENPLAN_TYPE_NET_PAGE);
    g_type_ensure(TOKENPLAN_TYPE_PLANT_PAGE);
    g_type_ensure(TOKENPLAN_TYPE_PRESENTER);
    g_type_ensure(TOKENPLAN_TYPE_SCHEDULE_PANE);
    g_type_ensure(TOKENPLAN_TYPE_TIME_BAR);
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-workspace.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, presenter);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, paned);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, stage);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, net_page);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, floor_view);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, floor_tools);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, plant_page);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, schedule_pane);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, time_bar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, key_hints);
    /* Not accelerators, which would take these keys from an entry, a button or an open menu. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_space, 0, "win.play", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_comma, 0, "win.step-back", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_period, 0, "win.step-forward", NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void tokenplan_workspace_init(TokenplanWorkspace *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
}
