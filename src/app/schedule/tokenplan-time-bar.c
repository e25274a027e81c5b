#include "tokenplan-time-bar.h"

#include <glib/gi18n.h>

/* In the order of the list in the template. */
static const double speeds[] = {0.25, 0.5, 1, 2, 4, 8};

struct _TokenplanTimeBar {
    AdwBin parent_instance;
    TokenplanDocument *document;
    TokenplanPlayer *player;
    GtkButton *play_button;
    GtkAdjustment *position;
    GtkLabel *clock;
};

G_DEFINE_FINAL_TYPE(TokenplanTimeBar, tokenplan_time_bar, ADW_TYPE_BIN)

static void follow_player(TokenplanTimeBar *self)
{
    const TpnTimeScale *scale = &tokenplan_document_content(self->document)->net->time;
    double time = tokenplan_player_get_time(self->player);
    double end = tokenplan_player_get_end(self->player);
    gtk_adjustment_configure(self->position, time, 0, end, MAX(1, round(end / 100)),
                             MAX(1, round(end / 10)), 0);

    g_autofree char *now = tpn_time_scale_format_moment(scale, floor(time));
    g_autofree char *last = tpn_time_scale_format_moment(scale, end);
    gtk_label_set_width_chars(self->clock,
                              (int)g_utf8_strlen(last, -1) + (scale->step < 1 ? 3 : 1));
    if (!g_str_equal(now, gtk_label_get_label(self->clock)))
        gtk_label_set_label(self->clock, now);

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

static void on_speed_chosen(TokenplanTimeBar *self, GParamSpec *spec, GtkDropDown *choice)
{
    guint index = gtk_drop_down_get_selected(choice);
    if (self->player != NULL && index < G_N_ELEMENTS(speeds))
        tokenplan_player_set_speed(self->player, speeds[index]);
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
    gtk_widget_class_bind_template_callback(widget_class, on_speed_chosen);
}

static void tokenplan_time_bar_init(TokenplanTimeBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
