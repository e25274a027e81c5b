#include "tokenplan-presenter.h"

#include <math.h>

struct _TokenplanPresenter {
    AdwBin parent_instance;
    TokenplanShownPlans *shown_plans;
    TokenplanPlayer *player;
    GtkLabel *title;
    GtkLabel *plan_name;
    GtkInscription *clock;
};

G_DEFINE_FINAL_TYPE(TokenplanPresenter, tokenplan_presenter, ADW_TYPE_BIN)

static const struct {
    guint key;
    const char *action;
} bindings[] = {
    {GDK_KEY_space, "win.play"},
    {GDK_KEY_Left, "win.step-back"},
    {GDK_KEY_Right, "win.step-forward"},
    {GDK_KEY_Home, "win.rewind"},
    {GDK_KEY_End, "win.seek(1e300)"},
    {GDK_KEY_Up, "win.previous-job"},
    {GDK_KEY_Down, "win.next-job"},
    /* What a remote control sends. */
    {GDK_KEY_Page_Up, "win.previous-job"},
    {GDK_KEY_Page_Down, "win.next-job"},
    {GDK_KEY_1, "win.view::net"},
    {GDK_KEY_2, "win.view::schedule"},
    {GDK_KEY_3, "win.view::floor"},
    {GDK_KEY_r, "win.switch-rows"},
    {GDK_KEY_c, "win.critical-path"},
    {GDK_KEY_l, "win.loop"},
    {GDK_KEY_f, "win.follow"},
    {GDK_KEY_plus, "win.faster"},
    {GDK_KEY_equal, "win.faster"},
    {GDK_KEY_KP_Add, "win.faster"},
    {GDK_KEY_minus, "win.slower"},
    {GDK_KEY_KP_Subtract, "win.slower"},
    {GDK_KEY_Escape, "win.present"},
};

static gboolean on_key(TokenplanPresenter *self, guint key, guint code, GdkModifierType modifiers)
{
    if (!gtk_widget_get_visible(GTK_WIDGET(self)) ||
        (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
        return GDK_EVENT_PROPAGATE;
    for (gsize b = 0; b < G_N_ELEMENTS(bindings); b++) {
        g_autofree char *name = NULL;
        g_autoptr(GVariant) target = NULL;
        if (bindings[b].key == gdk_keyval_to_lower(key) &&
            g_action_parse_detailed_name(bindings[b].action, &name, &target, NULL))
            return gtk_widget_activate_action_variant(GTK_WIDGET(self), name, target);
    }
    return GDK_EVENT_PROPAGATE;
}

static void update(TokenplanPresenter *self)
{
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    const TokenplanContent *content =
        tokenplan_document_content(tokenplan_shown_plans_get_document(self->shown_plans));
    const char *plan = content->schedule != NULL ? content->schedule->name : NULL;
    g_autofree char *now = tpn_time_scale_describe_moment(
        &content->net->time, floor(tokenplan_player_get_time(self->player)));
    gtk_label_set_label(self->title, content->net->name != NULL ? content->net->name : "");
    gtk_label_set_label(self->plan_name, plan != NULL ? plan : "");
    gtk_inscription_set_text(self->clock, content->timeline != NULL ? now : NULL);
}

void tokenplan_presenter_bind(TokenplanPresenter *self, TokenplanShownPlans *shown_plans,
                              TokenplanPlayer *player, GtkWidget *stage)
{
    self->shown_plans = shown_plans;
    self->player = player;
    g_signal_connect(self, "notify::visible", G_CALLBACK(update), NULL);
    g_signal_connect_object(player, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(stage, keys);
}

static void tokenplan_presenter_class_init(TokenplanPresenterClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-presenter.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanPresenter, title);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPresenter, plan_name);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPresenter, clock);
}

static void tokenplan_presenter_init(TokenplanPresenter *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
