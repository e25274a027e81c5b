#include "tokenplan-recovery.h"

#include "tokenplan-dialogs.h"

#include <glib/gi18n.h>

struct _TokenplanRecovery {
    TokenplanWindowPart parent_instance;
    TokenplanDraft *kept; /* of the window's document */
    TokenplanDraft *offered;
};

G_DEFINE_FINAL_TYPE(TokenplanRecovery, tokenplan_recovery, TOKENPLAN_TYPE_WINDOW_PART)

static void withdraw_offer(TokenplanRecovery *self)
{
    g_clear_object(&self->offered);
    tokenplan_window_part_enable(self, "recover discard-draft", FALSE);
    gtk_widget_set_visible(GTK_WIDGET(tokenplan_window_part_banner(self)), FALSE);
}

void tokenplan_recovery_offer(TokenplanRecovery *self)
{
    withdraw_offer(self);
    self->offered = tokenplan_draft_claim();
    if (self->offered == NULL)
        return;
    g_autofree char *text = tokenplan_draft_describe(self->offered);
    tokenplan_window_part_enable(self, "recover discard-draft", TRUE);
    tokenplan_banner_show(tokenplan_window_part_banner(self), text, _("_Recover"), "win.recover",
                          _("_Discard…"), "win.discard-draft", NULL);
}

static void on_recover(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanRecovery *self = data;
    g_signal_emit_by_name(self, "recover", self->offered);
    tokenplan_recovery_offer(self);
}

static void on_discard_answer(GtkWindow *window, TokenplanAnswer answer)
{
    TokenplanRecovery *self = tokenplan_window_part_find(window, TOKENPLAN_TYPE_RECOVERY);
    if (answer != TOKENPLAN_ANSWER_DISCARD)
        return;
    g_clear_pointer(&self->offered, tokenplan_draft_end);
    tokenplan_recovery_offer(self);
}

static void on_discard(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_ask(tokenplan_window_part_window(self),
                  &(TokenplanQuestion){_("Discard the Draft?"),
                                       _("The work in it will be lost for good."), _("_Discard")},
                  on_discard_answer);
}

static void tokenplan_recovery_set_up(TokenplanWindowPart *part)
{
    g_signal_connect_swapped(tokenplan_window_part_banner(part), "dismissed",
                             G_CALLBACK(withdraw_offer), part);
    withdraw_offer(TOKENPLAN_RECOVERY(part));
}

/* The user has answered for any unsaved work by now, so its draft goes too. */
static void tokenplan_recovery_document_replaced(TokenplanWindowPart *part)
{
    TokenplanRecovery *self = TOKENPLAN_RECOVERY(part);
    g_clear_pointer(&self->kept, tokenplan_draft_end);
    self->kept = tokenplan_draft_begin(tokenplan_window_part_document(self));
}

static void tokenplan_recovery_dispose(GObject *object)
{
    TokenplanRecovery *self = TOKENPLAN_RECOVERY(object);
    g_clear_pointer(&self->kept, tokenplan_draft_end);
    g_clear_object(&self->offered);
    G_OBJECT_CLASS(tokenplan_recovery_parent_class)->dispose(object);
}

static void tokenplan_recovery_class_init(TokenplanRecoveryClass *class)
{
    static const GActionEntry actions[] = {{"recover", on_recover}, {"discard-draft", on_discard}};
    TokenplanWindowPartClass *part_class = TOKENPLAN_WINDOW_PART_CLASS(class);
    part_class->actions = actions;
    part_class->n_actions = G_N_ELEMENTS(actions);
    part_class->set_up = tokenplan_recovery_set_up;
    part_class->document_replaced = tokenplan_recovery_document_replaced;
    G_OBJECT_CLASS(class)->dispose = tokenplan_recovery_dispose;
    tokenplan_window_part_add_signal(class, "recover", TOKENPLAN_TYPE_DRAFT);
}

static void tokenplan_recovery_init(TokenplanRecovery *self)
{
}
