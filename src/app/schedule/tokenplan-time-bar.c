#include "tokenplan-time-bar.h"

#include <glib/gi18n.h>

struct _TokenplanTimeBar {
    AdwBin parent_instance;
    TokenplanDocument *document;
    TokenplanPlayer *player;
    GtkButton *play_button;
    GtkAdjustment *position;
    GtkInscription *clock;
    GtkMenuButton *speed_button;
};

G_DEFINE_FINAL_TYPE(TokenplanTimeBar, tokenplan_time_bar, ADW_TYPE_BIN)

static void show_time(TokenplanTimeBar *self)
{
    const TpnTimeScale *scale = &tokenplan_document_content(self->document)->net->time;
    double time = tokenplan_player_get_time(self->player);
    double end = tokenplan_player_get_end(self->player);
    if (end != gtk_adjustment_get_upper(self->position))
        gtk_adjustment_configure(self->position, time, 0, end, MAX(1, round(end / 100)),
                                 MAX(1, round(end / 10)), 0);
    else
        gtk_adjustment_set_value(self->position, time);

    /* An inscription, as a label would have the window laid out again at every step. */
    g_autofree char *now = tpn_time_scale_describe_moment(scale, floor(time));
    g_autofree char *last = tpn_time_scale_describe_moment(scale, floor(end));
    gtk_inscription_set_min_chars(self->clock,
                                  (guint)g_utf8_strlen(last, -1) + (scale->step < 1 ? 3 : 1));
    gtk_inscription_set_text(self->clock, now);
}

static void follow_player(TokenplanTimeBar *self)
{
    show_time(self);
    g_autofree char *speed = g_strdup_printf("%g×", tokenplan_player_get_speed(self->player));
    if (g_strcmp0(speed, gtk_menu_button_get_label(self->speed_button)) != 0)
        gtk_menu_button_set_label(self->speed_button, speed);

    gboolean playing = tokenplan_player_is_playing(self->player);
    const char *icon = playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";
    if (!g_str_equal(icon, gtk_button_get_icon_name(self->play_button))) {
        gtk_button_set_icon_name(self->play_button, icon);
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->play_button),
                                    playing ? _("Pause") : _("Play"));
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->play_button),
                                       GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       playing ? _("Pause") : _("Play"), -1);
    }
}

static void on_position_changed(TokenplanTimeBar *self)
{
    tokenplan_player_seek(self->player, gtk_adjustment_get_value(self->position));
}

void tokenplan_time_bar_bind(TokenplanTimeBar *self, TokenplanDocument *document,
                             TokenplanPlayer *player)
{
    self->document = document;
    self->player = player;
    g_signal_connect_object(player, "changed", G_CALLBACK(follow_player), self, G_CONNECT_SWAPPED);
    follow_player(self);
}

static void tokenplan_time_bar_class_init(TokenplanTimeBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-time-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanTimeBar, play_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTimeBar, position);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTimeBar, clock);
    gtk_widget_class_bind_template_callback(widget_class, on_position_changed);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTimeBar, speed_button);
}

static void tokenplan_time_bar_init(TokenplanTimeBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
