#include "tokenplan-field-row.h"

#include "tokenplan-announce.h"

#include <glib/gi18n.h>

#define LABEL_WIDTH 68

struct _TokenplanFieldRow {
    GtkBox parent_instance;
    TokenplanDocument *document;
    TpnField field;
    gboolean is_beside;          /* the label, unless a date needs the room */
    GtkCheckButton *keeps_dates; /* or NULL */
    gboolean is_busy;            /* the text or the net is being changed from here */
    gboolean is_typing;          /* since the last Enter, focus change or edit from elsewhere */
    guint64 state_before;        /* the document's, when the typing began */
    double step_before;
    guint64 change_count; /* the document's, after the last key */

    GtkWidget *entry;
    GtkWidget *unit;
    GtkWidget *complaint;
};

G_DEFINE_FINAL_TYPE(TokenplanFieldRow, tokenplan_field_row, GTK_TYPE_BOX)

static void complain(TokenplanFieldRow *self, const char *text)
{
    gtk_label_set_text(GTK_LABEL(self->complaint), text != NULL ? text : "");
    gtk_widget_set_visible(self->complaint, text != NULL);
    tokenplan_set_description(self->entry, text != NULL ? text : "");
    if (text != NULL)
        gtk_widget_add_css_class(self->entry, "error");
    else
        gtk_widget_remove_css_class(self->entry, "error");
}

static void show_value(TokenplanFieldRow *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    if (self->is_busy)
        return;
    const TpnTimeScale *time = &content->net->time;
    TpnSubject subject = tokenplan_subject_of(content);
    g_autofree char *text = tpn_field_get(self->field, content->net, subject);
    self->is_typing = FALSE;
    self->is_busy = TRUE;
    if (g_strcmp0(text, gtk_editable_get_text(GTK_EDITABLE(self->entry))) != 0)
        gtk_editable_set_text(GTK_EDITABLE(self->entry), text != NULL ? text : "");
    self->is_busy = FALSE;
    complain(self, NULL);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry),
                                   text != NULL ? tpn_field_placeholder(self->field) : _("Mixed"));
    gboolean is_clock = text != NULL && strchr(text, ':') != NULL;
    gboolean has_unit = tpn_field_is_time(self->field) && time->unit != TPN_UNIT_NONE && !is_clock;
    gtk_label_set_text(GTK_LABEL(self->unit), has_unit ? tpn_unit_names[time->unit] : "");
    gtk_widget_set_visible(self->unit, has_unit);
    gtk_orientable_set_orientation(
        GTK_ORIENTABLE(gtk_widget_get_first_child(GTK_WIDGET(self))),
        self->is_beside && !(tpn_field_is_moment(self->field) && time->origin != NULL)
            ? GTK_ORIENTATION_HORIZONTAL
            : GTK_ORIENTATION_VERTICAL);
    gtk_widget_set_visible(GTK_WIDGET(self),
                           tpn_field_count(self->field, content->net, subject) > 0);
}

static gboolean goes_on_typing(TokenplanFieldRow *self)
{
    return self->is_typing &&
           self->change_count == tokenplan_document_content(self->document)->change_count;
}

/* Text that is no value restores the old one: "2.5" tokens must not leave 2 behind. */
static void on_text_changed(TokenplanFieldRow *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    TpnNet *net = self->is_busy ? NULL : tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    if (!goes_on_typing(self)) {
        self->state_before = tokenplan_document_get_state(self->document);
        self->step_before = net->time.step;
    }
    self->is_typing = self->is_busy = TRUE;
    /* A shorter step that half of the text needed may not be needed for all of it, and a start
     * on the way may have passed a release. */
    if (net->time.step != self->step_before || self->field == TPN_FIELD_ORIGIN)
        tokenplan_document_retract(self->document, self->state_before);
    g_autoptr(GError) error = NULL;
    const char *label = tpn_field_undo_label(self->field);
    TpnSubject subject = tokenplan_subject_of(content);
    subject.moves_dates =
        self->keeps_dates != NULL && !gtk_check_button_get_active(self->keeps_dates);
    if (!tpn_field_set(self->field, net, subject, gtk_editable_get_text(GTK_EDITABLE(self->entry)),
                       &error))
        tokenplan_document_retract(self->document, self->state_before);
    else if (tokenplan_document_get_state(self->document) == self->state_before)
        tokenplan_document_commit(self->document, label, NULL);
    else
        tokenplan_document_commit_merging(self->document, label);
    self->is_busy = FALSE;
    self->change_count = content->change_count;
    complain(self, error != NULL ? error->message : NULL);
}

static void on_activate(TokenplanFieldRow *self)
{
    if (gtk_widget_get_visible(self->complaint)) {
        gtk_widget_error_bell(self->entry);
        return;
    }
    show_value(self);
    g_signal_emit_by_name(self, "done");
}

static void on_leave(TokenplanFieldRow *self)
{
    if (gtk_widget_get_root(GTK_WIDGET(self)) == NULL || !self->is_typing)
        return;
    if (gtk_widget_get_visible(self->complaint))
        tokenplan_document_notice(self->document, _("“%s” was not changed. %s"),
                                  tpn_field_label(self->field),
                                  gtk_label_get_text(GTK_LABEL(self->complaint)));
    show_value(self);
}

static void type_over(TokenplanFieldRow *self, const char *text)
{
    self->is_busy = TRUE;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
    self->is_busy = FALSE;
    on_text_changed(self);
}

static gboolean on_key(TokenplanFieldRow *self, guint key)
{
    if (key == GDK_KEY_Escape) {
        if (goes_on_typing(self))
            tokenplan_document_retract(self->document, self->state_before);
        show_value(self);
        g_signal_emit_by_name(self, "done");
        return GDK_EVENT_STOP;
    }
    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return GDK_EVENT_PROPAGATE;
    g_autofree char *text = tpn_field_step(
        self->field, tokenplan_document_content(self->document)->net,
        gtk_editable_get_text(GTK_EDITABLE(self->entry)), key == GDK_KEY_Up ? 1 : -1);
    if (text != NULL)
        type_over(self, text);
    return text != NULL;
}

void tokenplan_field_row_start(TokenplanFieldRow *self, const char *text)
{
    gtk_widget_grab_focus(self->entry);
    if (text != NULL)
        type_over(self, text);
}

void tokenplan_field_row_follow_choice(TokenplanFieldRow *self, GtkCheckButton *keeps_dates)
{
    self->keeps_dates = keeps_dates;
}

void tokenplan_field_row_add_suffix(TokenplanFieldRow *self, GtkWidget *suffix)
{
    gtk_box_append(GTK_BOX(gtk_widget_get_parent(self->entry)), suffix);
}

GtkWidget *tokenplan_labelled_new(const char *text, GtkWidget *control, GtkOrientation orientation)
{
    gboolean is_beside = orientation == GTK_ORIENTATION_HORIZONTAL;
    GtkWidget *box = gtk_box_new(orientation, is_beside ? 6 : 2);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "width-request",
                                    is_beside ? LABEL_WIDTH : -1, NULL);
    gtk_widget_add_css_class(label, is_beside ? "field-label" : "caption");
    gtk_widget_set_hexpand(control, TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                   -1);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), control);
    return box;
}

GtkWidget *tokenplan_choice_button_add(GtkBox *box, const char *label)
{
    GtkWidget *choice =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                     9, "max-width-chars", 9, "hexpand", TRUE, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "child", choice, "always-show-arrow", TRUE, NULL);
    gtk_box_append(box, tokenplan_labelled_new(label, button, GTK_ORIENTATION_HORIZONTAL));
    return button;
}

void tokenplan_choice_button_show(GtkWidget *button, const char *choice)
{
    gtk_widget_set_visible(gtk_widget_get_parent(button), choice != NULL);
    gtk_label_set_text(GTK_LABEL(gtk_menu_button_get_child(GTK_MENU_BUTTON(button))),
                       choice != NULL ? choice : "");
}

static void add_entry(TokenplanFieldRow *self, GtkOrientation orientation)
{
    gboolean is_name = self->field == TPN_FIELD_NAME || self->field == TPN_FIELD_ENTITY_NAME;
    int width = is_name ? 11 : 5;
    self->entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", width, "max-width-chars", width,
                               "hexpand", TRUE, "enable-undo", FALSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   tpn_field_label(self->field), -1);
    gtk_widget_set_tooltip_text(self->entry, tpn_field_help(self->field));
    self->unit = gtk_label_new(NULL);
    gtk_widget_add_css_class(self->unit, "dim-label");
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(line), self->entry);
    gtk_box_append(GTK_BOX(line), self->unit);
    gtk_box_append(GTK_BOX(self),
                   tokenplan_labelled_new(tpn_field_label(self->field), line, orientation));
    self->complaint = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars",
                                   12, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    gtk_widget_set_css_classes(self->complaint, (const char *[]){"caption", "error", NULL});
    gtk_box_append(GTK_BOX(self), self->complaint);
}

GtkWidget *tokenplan_field_row_new(TokenplanDocument *document, TpnField field,
                                   GtkOrientation orientation)
{
    TokenplanFieldRow *self = g_object_new(TOKENPLAN_TYPE_FIELD_ROW, "orientation",
                                           GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
    self->document = g_object_ref(document);
    self->field = field;
    self->is_beside = orientation == GTK_ORIENTATION_HORIZONTAL;
    add_entry(self, orientation);
    show_value(self);
    g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(on_text_changed), self);
    g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_activate), self);
    g_signal_connect_object(document, "selected", G_CALLBACK(show_value), self, G_CONNECT_SWAPPED);

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(self->entry, keys);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(self->entry, focus);
    return GTK_WIDGET(self);
}

static void tokenplan_field_row_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_FIELD_ROW(object)->document);
    G_OBJECT_CLASS(tokenplan_field_row_parent_class)->finalize(object);
}

static void tokenplan_field_row_class_init(TokenplanFieldRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_field_row_finalize;
    g_signal_new("done", TOKENPLAN_TYPE_FIELD_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void tokenplan_field_row_init(TokenplanFieldRow *self)
{
}
