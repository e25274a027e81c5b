#include "tokenplan-why-view.h"

#include <glib/gi18n.h>

struct _TokenplanWhyView {
    AdwBin parent_instance;
    TokenplanShownPlans *shown_plans;
    gboolean is_brief;
    gboolean is_stale;
};

G_DEFINE_FINAL_TYPE(TokenplanWhyView, tokenplan_why_view, ADW_TYPE_BIN)

static GtkWidget *new_label(TokenplanWhyView *self, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, NULL);
    if (self->is_brief)
        g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "tooltip-text", text, NULL);
    else
        g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE,
                     "max-width-chars", 20, NULL);
    if (style != NULL)
        gtk_widget_add_css_class(label, style);
    return label;
}

/* Takes the label. The arrow says that the sentence leads somewhere. */
static GtkWidget *new_link(GtkWidget *label, const char *action, guint target, const char *tooltip)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), gtk_image_new_from_icon_name("go-next-symbolic"));
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE,
                                     "focus-on-click", FALSE, "tooltip-text", tooltip, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", (int)target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_label_get_text(GTK_LABEL(label)), -1);
    gtk_widget_add_css_class(button, "reason");
    return button;
}

static GtkWidget *new_reason(TokenplanWhyView *self, const TpnPlan *plan, const TpnReason *reason)
{
    if (reason->task == TPN_NONE) {
        GtkWidget *label = new_label(self, reason->text, "reason");
        /* Which lets it take the focus, and so be read out. */
        gtk_label_set_selectable(GTK_LABEL(label), !self->is_brief);
        return label;
    }
    g_autofree char *title = tpn_task_title(plan, reason->task);
    g_autofree char *tooltip = g_strdup_printf(_("Go to %s"), title);
    return new_link(new_label(self, reason->text, NULL), "win.select-operation", reason->task,
                    tooltip);
}

static void fill(TokenplanWhyView *self, GtkBox *box, const TokenplanFocus *focus)
{
    const TpnPlan *plan = tokenplan_shown_plans_get_charted(self->shown_plans);
    gtk_box_append(box, new_label(self, focus->title, "heading"));
    if (focus->subtitle != NULL && (!self->is_brief || focus->reasons->len == 0))
        gtk_box_append(box, new_label(self, focus->subtitle, "dim-label"));
    for (guint r = 0; r < MIN(focus->reasons->len, self->is_brief ? 1 : G_MAXUINT); r++)
        gtk_box_append(box, new_reason(self, plan, &g_array_index(focus->reasons, TpnReason, r)));
    if (focus->task == TPN_NONE || tpn_plan_job(plan, focus->job)->tardiness == 0)
        return;
    g_autofree char *lateness = tpn_time_scale_describe_span(
        &plan->net->time, (double)tpn_plan_job(plan, focus->job)->tardiness);
    g_autofree char *question = g_strdup_printf(_("Why is the job %s late?"), lateness);
    gtk_box_append(box, new_link(new_label(self, question, "error"), "win.select-job", focus->job,
                                 _("Light up the chain that makes it late")));
}

static void update(TokenplanWhyView *self)
{
    self->is_stale = !gtk_widget_get_mapped(GTK_WIDGET(self));
    if (self->is_stale)
        return;
    /* A link that is followed by keyboard goes, and must hand on the focus. */
    gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
    const TokenplanFocus *focus = tokenplan_shown_plans_get_focus(self->shown_plans);
    GtkWidget *box =
        gtk_box_new(self->is_brief ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL,
                    self->is_brief ? 6 : 2);
    gtk_widget_add_css_class(box, self->is_brief ? "why-line" : "why-panel");
    if (focus->title != NULL) {
        fill(self, GTK_BOX(box), focus);
    } else if (!self->is_brief) {
        gtk_box_append(GTK_BOX(box), new_label(self, _("Why?"), "heading"));
        gtk_box_append(GTK_BOX(box),
                       new_label(self,
                                 _("Select a bar to see what it waited for, or a late job to light "
                                   "up the chain of operations that made it late."),
                                 "dim-label"));
    }
    adw_bin_set_child(ADW_BIN(self), box);
    if (had_focus)
        gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

static void on_map(TokenplanWhyView *self)
{
    if (self->is_stale)
        update(self);
}

void tokenplan_why_view_bind(TokenplanWhyView *self, TokenplanShownPlans *shown_plans,
                             gboolean is_brief)
{
    self->shown_plans = shown_plans;
    self->is_brief = is_brief;
    self->is_stale = TRUE;
    g_signal_connect_object(shown_plans, "focus-changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_after(self, "map", G_CALLBACK(on_map), NULL);
}

static void tokenplan_why_view_class_init(TokenplanWhyViewClass *class)
{
}

static void tokenplan_why_view_init(TokenplanWhyView *self)
{
}
