/* The document's edits, undo history and unsaved state; see tokenplan-document.h. */
#include "tokenplan-document-private.h"
#include "tpn-arrange.h"
#include "tpn-layout.h"
#include "tpn-palette.h"
#include "tpn-patch.h"

#include <glib/gi18n.h>

#define NO_STATE G_MAXUINT64

static TpnHistory *history_of(TokenplanDocument *self)
{
    if (self->history == NULL)
        self->history = tpn_history_new(self->content.net);
    return self->history;
}

guint64 tokenplan_document_get_state(TokenplanDocument *self)
{
    return self->history != NULL ? tpn_history_state(self->history) : 0;
}

static void announce_state(TokenplanDocument *self)
{
    TokenplanContent *content = &self->content;
    content->is_modified = tokenplan_document_get_state(self) != self->saved_state;
    g_signal_emit_by_name(self, "changed");
}

void tokenplan_document_mark_saved(TokenplanDocument *self)
{
    self->saved_state = tokenplan_document_get_state(self);
    announce_state(self);
}

void tokenplan_document_mark_unsaved(TokenplanDocument *self)
{
    self->saved_state = NO_STATE;
    self->content.change_count++;
    announce_state(self);
}

/* Before any handler runs, as a step may have freed the labels. */
static void follow_history(TokenplanDocument *self)
{
    self->content.undo_label = tpn_history_undo_label(self->history);
    self->content.redo_label = tpn_history_redo_label(self->history);
    self->content.change_count++;
}

/* A schedule from a file has no revision yet: it was made for the net as that was opened. */
static void date_schedule(TpnSchedule *schedule, guint64 before, guint64 now)
{
    if (schedule->revision == 0 && !schedule->is_out_of_date)
        schedule->revision = before;
    schedule->is_out_of_date = schedule->revision != now;
}

static void refit_schedules(TokenplanContent *content, guint64 revision_before)
{
    for (guint s = 0; s < content->net->schedules->len; s++)
        date_schedule(content->net->schedules->pdata[s], revision_before, content->revision);
    if (content->schedule == NULL)
        return;
    date_schedule(content->schedule, revision_before, content->revision);
    g_clear_pointer(&content->timeline, tpn_timeline_free);
    g_clear_pointer(&content->misfit, g_free);
    g_autoptr(GError) error = NULL;
    if (tpn_schedule_has_plan(content->schedule))
        content->timeline =
            tpn_timeline_new(content->net, content->incidence, content->schedule, &error);
    if (error != NULL)
        content->misfit = g_strdup(error->message);
}

/* An entity that is selected by itself is in no TpnSelection, and is found again by its id. */
static char *id_of_selected_entity(TokenplanDocument *self)
{
    const TpnNet *net = tpn_history_committed(self->history);
    guint subnet = self->content.selected_subnet;
    return tpn_selection_is_empty(self->content.selection) && subnet < net->entities->len
               ? g_strdup(tpn_net_entity(net, subnet)->id)
               : NULL;
}

static void announce_edit(TokenplanDocument *self, TpnSelection *selection, const char *entity)
{
    TokenplanContent *content = &self->content;
    guint64 revision = content->revision;
    follow_history(self);
    tokenplan_document_derive(self);
    refit_schedules(content, revision);
    tokenplan_document_store_selection(self, selection);
    if (entity != NULL && tpn_selection_is_empty(selection))
        content->selected_subnet = tpn_net_find_entity(content->net, entity);
    g_signal_emit_by_name(self, "edited");
    if (content->schedule != NULL)
        g_signal_emit_by_name(self, "schedule-changed");
    g_signal_emit_by_name(self, "selected");
    announce_state(self);
}

TpnNet *tokenplan_document_begin_edit(TokenplanDocument *self)
{
    TokenplanLock locks = self->content.locks;
    if (locks != 0) {
        tokenplan_document_notice(
            self, "%s",
            locks & TOKENPLAN_LOCK_PRESENTING ? _("Leave the presentation to edit the net")
            : locks & TOKENPLAN_LOCK_GAME     ? _("Leave the token game to edit the net")
                                              : _("Pause the schedule to edit the net"));
        return NULL;
    }
    history_of(self);
    return self->content.net;
}

/* Positions are part of the step. */
static void place_new_nodes(TpnNet *net)
{
    for (guint node = 0; node < net->places->len + net->transitions->len; node++) {
        if (!tpn_net_node(net, node)->placed) {
            g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
            g_autoptr(TpnDecomposition) decomposition = tpn_decomposition_new(net, incidence);
            tpn_lay_out(net, incidence, decomposition);
            return;
        }
    }
}

static gboolean commit(TokenplanDocument *self, const char *label, TpnSelection *wanted,
                       gboolean merge)
{
    TokenplanContent *content = &self->content;
    g_autoptr(TpnSelection) selection = wanted;
    g_return_val_if_fail(self->history != NULL, FALSE);
    g_autofree char *entity = id_of_selected_entity(self);
    g_autoptr(GError) error = NULL;
    if (!tpn_net_is_within_limits(content->net, &error)) {
        tpn_history_roll_back(self->history);
        announce_edit(self, tpn_selection_copy(content->selection), entity);
        tokenplan_document_notice(self, "%s", error->message);
        return FALSE;
    }
    place_new_nodes(content->net);
    tpn_keep_entity_colors(tpn_history_committed(self->history), content->net);
    if (selection == NULL)
        selection = tpn_selection_carry(content->selection, tpn_history_committed(self->history),
                                        content->net);
    if (!tpn_history_commit(self->history, label, content->selection, selection, merge)) {
        /* An equal net may still be made of other arrays, which the scene has borrowed. */
        tokenplan_document_derive(self);
        g_signal_emit_by_name(self, "edited");
        g_signal_emit_by_name(self, "selected");
        return FALSE;
    }
    announce_edit(self, g_steal_pointer(&selection), entity);
    return TRUE;
}

gboolean tokenplan_document_commit(TokenplanDocument *self, const char *label,
                                   TpnSelection *selection)
{
    return commit(self, label, selection, FALSE);
}

gboolean tokenplan_document_commit_merging(TokenplanDocument *self, const char *label)
{
    return commit(self, label, NULL, tokenplan_document_get_state(self) != self->saved_state);
}

void tokenplan_document_replace_net(TokenplanDocument *self, TpnNet *net, const char *label)
{
    g_autoptr(TpnNet) wanted = net;
    TpnNet *own = tokenplan_document_begin_edit(self);
    g_autoptr(TpnPatch) patch = own != NULL ? tpn_patch_new(own, wanted) : NULL;
    if (patch == NULL)
        return;
    tpn_patch_apply(patch, own, TPN_AFTER);
    tokenplan_document_commit(self, label, NULL);
}

void tokenplan_document_set_schedules(TokenplanDocument *self, const char *label,
                                      GPtrArray *schedules)
{
    TokenplanContent *content = &self->content;
    /* Those that leave must know their revision too, for when undo brings them back. */
    for (guint s = 0; s < content->net->schedules->len; s++)
        date_schedule(content->net->schedules->pdata[s], content->revision, content->revision);
    for (guint s = 0; s < schedules->len; s++)
        date_schedule(schedules->pdata[s], content->revision, content->revision);
    if (label == NULL) {
        g_ptr_array_unref(content->net->schedules);
        content->net->schedules = schedules;
        tokenplan_document_mark_unsaved(self);
        return;
    }
    tpn_history_replace_schedules(history_of(self), label, schedules, content->selection);
    follow_history(self);
    announce_state(self);
}

void tokenplan_document_set_name(TokenplanDocument *self, const char *name)
{
    tpn_history_rename(history_of(self), name);
    tokenplan_document_mark_unsaved(self);
}

static void travel(TokenplanDocument *self, const TpnSelection *(*step)(TpnHistory *))
{
    if (tokenplan_document_begin_edit(self) == NULL)
        return;
    g_autofree char *entity = id_of_selected_entity(self);
    announce_edit(self, tpn_selection_copy(step(self->history)), entity);
}

void tokenplan_document_undo(TokenplanDocument *self)
{
    if (self->content.undo_label != NULL)
        travel(self, tpn_history_undo);
}

void tokenplan_document_redo(TokenplanDocument *self)
{
    if (self->content.redo_label != NULL)
        travel(self, tpn_history_redo);
}

void tokenplan_document_retract(TokenplanDocument *self, guint64 state)
{
    while (tokenplan_document_get_state(self) > state && self->content.locks == 0) {
        g_autofree char *entity = id_of_selected_entity(self);
        TpnSelection *selection = tpn_selection_copy(tpn_history_undo(self->history));
        tpn_history_forget_redo(self->history);
        announce_edit(self, selection, entity);
    }
}
