#include "tokenplan-creator.h"

#include "tokenplan-dialogs.h"
#include "tokenplan-document-files.h"
#include "tokenplan-floor-dialog.h"
#include "tokenplan-moment-entry.h"
#include "tpn-floor-file.h"
#include "tpn-plant-file.h"

#include <glib/gi18n.h>

struct _TokenplanCreator {
    TokenplanWindowPart parent_instance;
    GtkWindow *dialog; /* this and the next are weak */
    TokenplanDocument *floor_owner;
};

G_DEFINE_FINAL_TYPE(TokenplanCreator, tokenplan_creator, TOKENPLAN_TYPE_WINDOW_PART)

static TokenplanCreator *creator_of(GtkWindow *window)
{
    return tokenplan_window_part_find(window, TOKENPLAN_TYPE_CREATOR);
}

/* A dialog that holds the user's typing or drawing. There is one at a time. */
static void adopt_dialog(TokenplanCreator *self, GtkWindow *dialog)
{
    g_set_weak_pointer(&self->dialog, dialog);
}

static gboolean present_dialog(TokenplanCreator *self)
{
    gboolean is_shown = self->dialog != NULL && gtk_widget_get_visible(GTK_WIDGET(self->dialog));
    if (is_shown)
        gtk_window_present(self->dialog);
    return is_shown;
}

gboolean tokenplan_creator_close_dialog(TokenplanCreator *self)
{
    if (present_dialog(self))
        gtk_window_close(self->dialog);
    return self->dialog == NULL || !gtk_widget_get_visible(GTK_WIDGET(self->dialog));
}

static void on_new(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    TpnNet *net = tpn_net_new();
    net->name = g_strdup(_("Untitled Net"));
    g_autoptr(TokenplanDocument) document = tokenplan_document_new_unfiled(net);
    g_signal_emit_by_name(self, "blank-made", document);
}

static void on_new_plant(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(TpnPlant) plant = tpn_plant_new();
    plant->clock.origin = tokenplan_today();
    TpnNet *net = tpn_plant_build_net(plant, NULL);
    g_free(net->name);
    net->name = g_strdup(_("Untitled Plant"));
    g_autoptr(TokenplanDocument) document = tokenplan_document_new_unfiled(net);
    g_signal_emit_by_name(self, "blank-made", document);
}

static void on_floor_made(GtkWindow *window, TpnNet *net)
{
    if (net->name == NULL)
        net->name = g_strdup(_("New Floor"));
    g_autoptr(TokenplanDocument) document = tokenplan_document_new_unfiled(net);
    tokenplan_document_mark_unsaved(document);
    g_signal_emit_by_name(creator_of(window), "floor-made", document);
}

static void on_new_floor(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    if (!present_dialog(self))
        adopt_dialog(self, tokenplan_floor_dialog_show(tokenplan_window_part_window(self),
                                                       tpn_floor_new(), NULL, on_floor_made));
}

static void on_floor_edited(GtkWindow *window, TpnNet *net)
{
    TokenplanCreator *self = creator_of(window);
    /* A script may have replaced or locked the document behind the dialog. */
    if (self->floor_owner == tokenplan_window_part_document(self) &&
        tokenplan_window_part_content(self)->locks == 0)
        tokenplan_document_replace_net(self->floor_owner, net, _("Edit the Floor"));
    else
        on_floor_made(window, net);
}

static void on_edit_floor(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanCreator *self = data;
    if (present_dialog(self))
        return;
    const TpnNet *net = tokenplan_window_part_content(self)->net;
    g_autoptr(GError) error = NULL;
    TpnFloor *floor = tpn_floor_of_net(net, &error);
    g_set_weak_pointer(&self->floor_owner, tokenplan_window_part_document(self));
    if (floor != NULL)
        adopt_dialog(self, tokenplan_floor_dialog_show(tokenplan_window_part_window(self), floor,
                                                       net, on_floor_edited));
    else
        tokenplan_show_message(tokenplan_window_part_window(self), _("The Floor Cannot Be Edited"),
                               error->message);
}

static void tokenplan_creator_update_actions(TokenplanWindowPart *part)
{
    const TokenplanContent *content = tokenplan_window_part_content(part);
    tokenplan_window_part_enable(
        part, "edit-floor", content != NULL && content->net->floor != NULL && content->locks == 0);
}

static void tokenplan_creator_dispose(GObject *object)
{
    TokenplanCreator *self = TOKENPLAN_CREATOR(object);
    g_clear_weak_pointer(&self->dialog);
    g_clear_weak_pointer(&self->floor_owner);
    G_OBJECT_CLASS(tokenplan_creator_parent_class)->dispose(object);
}

static void tokenplan_creator_class_init(TokenplanCreatorClass *class)
{
    static const GActionEntry actions[] = {
        {"new", on_new},
        {"new-shop", on_new_plant},
        {"new-floor", on_new_floor},
        {"edit-floor", on_edit_floor},
    };
    TokenplanWindowPartClass *part_class = TOKENPLAN_WINDOW_PART_CLASS(class);
    part_class->actions = actions;
    part_class->n_actions = G_N_ELEMENTS(actions);
    part_class->update_actions = tokenplan_creator_update_actions;
    G_OBJECT_CLASS(class)->dispose = tokenplan_creator_dispose;
    tokenplan_window_part_add_signal(class, "blank-made", TOKENPLAN_TYPE_DOCUMENT);
    tokenplan_window_part_add_signal(class, "floor-made", TOKENPLAN_TYPE_DOCUMENT);
}

static void tokenplan_creator_init(TokenplanCreator *self)
{
}
