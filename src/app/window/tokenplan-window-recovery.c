#include "tokenplan-window-private.h"

#include <glib/gi18n.h>

static void withdraw_offer(TokenplanWindow *self)
{
    g_clear_object(&self->offered);
    tokenplan_window_enable(self, "recover discard-draft", FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->draft_banner), FALSE);
}

void tokenplan_window_offer_draft(TokenplanWindow *self)
{
    withdraw_offer(self);
    self->offered = tokenplan_draft_claim();
    if (self->offered == NULL)
        return;
    g_autofree char *text = tokenplan_draft_describe(self->offered);
    tokenplan_window_enable(self, "recover discard-draft", TRUE);
    tokenplan_banner_show(self->draft_banner, text, _("_Recover"), "win.recover", _("_Discard…"),
                          "win.discard-draft", NULL);
}

/* A draft of the file that the window shows takes its place, unless that has changes of its own. */
static gboolean has_room_for(TokenplanWindow *self, TokenplanDraft *draft)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    return tokenplan_window_is_vacant(self) ||
           (content != NULL && !content->is_modified && !content->is_solving &&
            tokenplan_draft_is_of(draft, content->input->file));
}

static void on_recover(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanWindow *self = data;
    TokenplanWindow *window = has_room_for(self, self->offered)
                                  ? self
                                  : tokenplan_window_new(gtk_window_get_application(data));
    g_autoptr(GFile) file = tokenplan_draft_get_file(self->offered);
    tokenplan_window_open(window, file);
    window->recovering = g_steal_pointer(&self->offered);
    gtk_window_present(GTK_WINDOW(window));
    tokenplan_window_offer_draft(self);
}

static void on_discard_answer(GtkWindow *window, TokenplanAnswer answer)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    if (answer != TOKENPLAN_ANSWER_DISCARD)
        return;
    g_clear_pointer(&self->offered, tokenplan_draft_end);
    tokenplan_window_offer_draft(self);
}

static void on_discard(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_ask(self,
                  &(TokenplanQuestion){_("Discard the Draft?"),
                                       _("The work in it will be lost for good."), _("_Discard")},
                  on_discard_answer);
}

void tokenplan_window_set_up_recovery(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {{"recover", on_recover}, {"discard-draft", on_discard}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect_swapped(self->draft_banner, "dismissed", G_CALLBACK(withdraw_offer), self);
    withdraw_offer(self);
}
