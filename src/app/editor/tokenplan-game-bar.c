#include "tokenplan-game-bar.h"

#include "tokenplan-announce.h"
#include "tokenplan-document-schedules.h"

#include <glib/gi18n.h>

#define ADVANCE_MILLISECONDS 450

struct _TokenplanGameBar {
    AdwBin parent_instance;
    TokenplanDocument *document;
    TokenplanNetView *view;
    TpnGame *game;
    gboolean is_active;
    gint64 *shown_marking; /* this and the next lag behind the game while time is seen to pass */
    GArray *shown_running;
    AdwAnimation *passing;

    GtkLabel *time;
    GtkLabel *status;
    GtkWidget *advance;
    GtkWidget *keep;
};

G_DEFINE_FINAL_TYPE(TokenplanGameBar, tokenplan_game_bar, ADW_TYPE_BIN)

static const TpnNet *net_of(TokenplanGameBar *self)
{
    return tokenplan_document_content(self->document)->net;
}

static char *describe_result(TokenplanGameBar *self)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSchedule) schedule = tpn_game_to_schedule(self->game, &error);
    if (schedule == NULL)
        return g_strdup(error->message);
    g_autofree char *value =
        tpn_objective_format(schedule->objective, &net_of(self)->time, schedule->value);
    return g_strdup_printf(_("Finished. %s: %s"), tpn_objective_label(schedule->objective), value);
}

/* Time stands still until the pin has been fired. */
static char *describe_pin(TokenplanGameBar *self, guint transition)
{
    return g_strdup_printf(
        tpn_game_is_enabled(self->game, transition)
            ? _("“%s” is pinned, and must fire before time passes")
            : _("“%s” is pinned, but cannot fire. Take back a step to try another way."),
        tpn_node_label(&tpn_net_transition(net_of(self), transition)->node));
}

static void show_status(TokenplanGameBar *self)
{
    const char *const texts[] = {
        [TPN_GAME_CAN_FIRE] = _("Click a lit transition to fire it, or use Up, Down and Enter"),
        [TPN_GAME_MUST_WAIT] = _("Nothing can fire until time passes"),
        [TPN_GAME_STUCK] = _("Nothing can fire any more. Take back a step to try another way."),
    };
    const TpnTimeScale *scale = &net_of(self)->time;
    TpnGameState state = tpn_game_state(self->game);
    guint pin = tpn_game_due_pin(self->game);
    g_autofree char *status = pin != TPN_NONE              ? describe_pin(self, pin)
                              : state == TPN_GAME_FINISHED ? describe_result(self)
                                                           : g_strdup(texts[state]);
    g_autofree char *now = tpn_time_scale_format_moment(scale, (double)tpn_game_time(self->game));
    g_autofree char *time = g_strdup_printf(_("Time %s"), now);
    gtk_label_set_text(self->status, status);
    gtk_label_set_text(self->time, time);
    g_autofree char *spoken = g_strjoin(" · ", time, status, NULL);
    tokenplan_announce(self, spoken);
    gtk_widget_set_visible(self->keep, state == TPN_GAME_FINISHED);
    gtk_widget_set_visible(self->advance, state != TPN_GAME_FINISHED);
    if (state == TPN_GAME_MUST_WAIT)
        gtk_widget_add_css_class(self->advance, "suggested-action");
    else
        gtk_widget_remove_css_class(self->advance, "suggested-action");
}

static void show_tokens(double time, gpointer data)
{
    TokenplanGameBar *self = data;
    if (self->is_active)
        tokenplan_net_canvas_set_tokens(TOKENPLAN_NET_CANVAS(self->view), self->shown_marking,
                                        self->shown_running, tpn_game_rule(self->game), time);
}

static void show_game(TokenplanGameBar *self)
{
    if (!self->is_active)
        return;
    g_clear_pointer(&self->shown_marking, g_free);
    g_clear_pointer(&self->shown_running, g_array_unref);
    self->shown_marking = tpn_game_marking(self->game);
    self->shown_running = tpn_game_running(self->game);
    show_tokens((double)tpn_game_time(self->game), self);
    tokenplan_net_view_set_game(self->view, self->game);
    show_status(self);
    g_signal_emit_by_name(self->document, "changed");
}

static void catch_up(TokenplanGameBar *self)
{
    if (adw_animation_get_state(self->passing) == ADW_ANIMATION_PLAYING)
        adw_animation_skip(self->passing);
}

static void complain(TokenplanGameBar *self, const GError *error)
{
    gtk_label_set_text(self->status, error->message);
    tokenplan_announce(self, error->message);
}

static void fire(TokenplanGameBar *self, guint transition)
{
    g_autoptr(GError) error = NULL;
    catch_up(self);
    if (tpn_game_fire(self->game, transition, &error))
        show_game(self);
    else
        complain(self, error);
}

void tokenplan_game_bar_fire_selected(TokenplanGameBar *self)
{
    const GArray *transitions = tokenplan_document_content(self->document)->selection->transitions;
    if (transitions->len == 0)
        tokenplan_game_bar_choose(self, 1);
    else
        for (guint i = 0; i < transitions->len; i++)
            fire(self, g_array_index(transitions, guint, i));
}

void tokenplan_game_bar_choose(TokenplanGameBar *self, int direction)
{
    const TpnNet *net = net_of(self);
    guint count = net->transitions->len;
    guint t = tokenplan_document_content(self->document)->selected_glyph - net->places->len;
    if (t >= count)
        t = direction > 0 ? count - 1 : 0;
    for (guint tried = 0; tried < count; tried++) {
        t = (t + (direction > 0 ? 1 : count - 1)) % count;
        if (tpn_game_is_enabled(self->game, t)) {
            tokenplan_document_select(self->document, TPN_NONE, net->places->len + t);
            return;
        }
    }
}

void tokenplan_game_bar_advance(TokenplanGameBar *self, gint64 time)
{
    g_autoptr(GError) error = NULL;
    catch_up(self);
    gint64 before = tpn_game_time(self->game);
    if (!tpn_game_advance(self->game, time, &error)) {
        complain(self, error);
        return;
    }
    adw_timed_animation_set_value_from(ADW_TIMED_ANIMATION(self->passing), (double)before);
    adw_timed_animation_set_value_to(ADW_TIMED_ANIMATION(self->passing), (double)time);
    g_signal_emit_by_name(self->document, "changed");
    adw_animation_play(self->passing);
}

void tokenplan_game_bar_take_back(TokenplanGameBar *self, guint n_kept)
{
    catch_up(self);
    tpn_game_take_back(self->game, n_kept);
    show_game(self);
}

void tokenplan_game_bar_keep(TokenplanGameBar *self)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSchedule) schedule = tpn_game_to_schedule(self->game, &error);
    if (schedule == NULL) {
        complain(self, error);
        return;
    }
    tokenplan_game_bar_set_active(self, FALSE);
    tokenplan_document_keep(self->document, schedule);
}

const TpnGame *tokenplan_game_bar_get_game(TokenplanGameBar *self)
{
    return self->is_active ? self->game : NULL;
}

void tokenplan_game_bar_set_active(TokenplanGameBar *self, gboolean active)
{
    if (active == self->is_active)
        return;
    catch_up(self);
    if (active) {
        tokenplan_player_set_playing(tokenplan_viewport_get_player(TOKENPLAN_VIEWPORT(self->view)),
                                     FALSE);
        self->game = self->game != NULL ? self->game : tpn_game_new(net_of(self));
    } else {
        tokenplan_net_canvas_set_tokens(TOKENPLAN_NET_CANVAS(self->view), NULL, NULL, NULL, 0);
        tokenplan_net_view_set_game(self->view, NULL);
    }
    self->is_active = active;
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
    gtk_widget_set_visible(GTK_WIDGET(self), active);
    tokenplan_document_set_lock(self->document, TOKENPLAN_LOCK_GAME, active);
    show_game(self);
}

static void forget_game(TokenplanGameBar *self)
{
    g_clear_pointer(&self->game, tpn_game_free);
}

/* The canvas shows one marking at a time. */
static void yield_to_player(TokenplanGameBar *self)
{
    if (tokenplan_document_content(self->document)->locks & ~TOKENPLAN_LOCK_GAME)
        tokenplan_game_bar_set_active(self, FALSE);
}

void tokenplan_game_bar_bind(TokenplanGameBar *self, TokenplanNetView *view)
{
    self->view = view;
    self->document = g_object_ref(tokenplan_viewport_get_document(TOKENPLAN_VIEWPORT(view)));
    g_signal_connect_object(view, "fire", G_CALLBACK(fire), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "edited", G_CALLBACK(forget_game), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "changed", G_CALLBACK(yield_to_player), self,
                            G_CONNECT_SWAPPED);
}

/* Leaving the window ends the animation, which must not reach a view that is going too. */
static void tokenplan_game_bar_unroot(GtkWidget *widget)
{
    TOKENPLAN_GAME_BAR(widget)->is_active = FALSE;
    GTK_WIDGET_CLASS(tokenplan_game_bar_parent_class)->unroot(widget);
}

static void tokenplan_game_bar_dispose(GObject *object)
{
    TokenplanGameBar *self = TOKENPLAN_GAME_BAR(object);
    g_clear_object(&self->passing);
    g_clear_pointer(&self->shown_marking, g_free);
    g_clear_pointer(&self->shown_running, g_array_unref);
    forget_game(self);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(tokenplan_game_bar_parent_class)->dispose(object);
}

static void tokenplan_game_bar_class_init(TokenplanGameBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_game_bar_dispose;
    widget_class->unroot = tokenplan_game_bar_unroot;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-game-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanGameBar, time);
    gtk_widget_class_bind_template_child(widget_class, TokenplanGameBar, status);
    gtk_widget_class_bind_template_child(widget_class, TokenplanGameBar, advance);
    gtk_widget_class_bind_template_child(widget_class, TokenplanGameBar, keep);
}

static void tokenplan_game_bar_init(TokenplanGameBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->passing =
        adw_timed_animation_new(GTK_WIDGET(self), 0, 1, ADVANCE_MILLISECONDS,
                                adw_callback_animation_target_new(show_tokens, self, NULL));
    g_signal_connect_swapped(self->passing, "done", G_CALLBACK(show_game), self);
}
