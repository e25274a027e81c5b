#include "tokenplan-properties.h"

#include "tokenplan-field-row.h"
#include "tokenplan-menus.h"
#include "tokenplan-row-list.h"
#include "tokenplan-selection-details.h"
#include "tpn-clock.h"

#include <glib/gi18n.h>

#define MAX_COPIES 9999

struct _TokenplanProperties {
    AdwBin parent_instance;
    TokenplanDocument *document;
    gboolean is_following;

    GtkWidget *sections;
    GtkWidget *elements; /* each section begins with its heading */
    GtkWidget *entity;
    GtkWidget *net;
    GtkWidget *note;
    GtkWidget *entity_button;
    GtkWidget *copies;
    GtkWidget *notes;
    GtkWidget *objective;
    GtkWidget *unit;
    GtkCheckButton *keeps_dates;
};

G_DEFINE_FINAL_TYPE(TokenplanProperties, tokenplan_properties, ADW_TYPE_BIN)

static void set_heading(GtkWidget *section, char *taken)
{
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(section)), taken);
    g_free(taken);
}

static char *title_of_selection(const TokenplanContent *content)
{
    guint places = content->selection->places->len;
    guint transitions = content->selection->transitions->len;
    guint joints = content->selection->joints->len;
    guint all = places + transitions + joints;
    if (all == 1 && places == 1)
        return g_strdup(content->decomposition->place_owners[content->selected_glyph] == TPN_SHARED
                            ? _("Resource Place")
                            : _("Place"));
    if (all == 1)
        return g_strdup(transitions == 1 ? _("Transition") : _("Arc"));
    return g_strdup_printf(all == places        ? ngettext("%u Place", "%u Places", all)
                           : all == transitions ? ngettext("%u Transition", "%u Transitions", all)
                           : all == joints      ? ngettext("%u Arc", "%u Arcs", all)
                                                : ngettext("%u Element", "%u Elements", all),
                           all);
}

static char *note_on_selection(const TokenplanContent *content)
{
    const TpnNet *net = content->net;
    guint node = content->selected_glyph;
    if (node < net->places->len && content->decomposition->place_owners[node] == TPN_SHARED) {
        guint users = content->decomposition->place_users[node];
        return g_strdup_printf(
            ngettext("%u entity shares it, and has a duplicate of it in Subnets.",
                     "%u entities share it. Each has a duplicate of it in Subnets.", users),
            users);
    }
    if (content->selection->joints->len != 1)
        return NULL;
    const TpnJoint *joint = tpn_element_at(content->selection->joints, 0);
    return g_strdup_printf(_("The arcs between “%s” and “%s”. A weight of 0 stands for no arc."),
                           tpn_node_label(&tpn_net_transition(net, joint->transition)->node),
                           tpn_node_label(&tpn_net_place(net, joint->place)->node));
}

static const char *name_entity_of_selection(const TokenplanContent *content)
{
    const GArray *transitions = content->selection->transitions;
    guint entity = TPN_NONE;
    for (guint i = 0; i < transitions->len; i++) {
        guint own = tpn_net_transition(content->net, g_array_index(transitions, guint, i))->entity;
        if (i > 0 && own != entity)
            return _("Mixed");
        entity = own;
    }
    return tpn_entity_label(tpn_net_entity_or_unnamed(content->net, entity));
}

static void follow_selection(TokenplanProperties *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    gboolean is_empty = tpn_selection_is_empty(content->selection);
    guint n_entities =
        tpn_field_count(TPN_FIELD_ENTITY_NAME, content->net, tokenplan_subject_of(content));
    gtk_widget_set_visible(self->elements, !is_empty);
    gtk_widget_set_visible(self->entity, n_entities > 0);
    gtk_widget_set_visible(self->net, is_empty && n_entities == 0);
    set_heading(self->elements, title_of_selection(content));
    set_heading(self->entity,
                n_entities == 1 ? g_strdup(_("Entity"))
                                : g_strdup_printf(ngettext("%u Entity", "%u Entities", n_entities),
                                                  n_entities));
    g_autofree char *note = note_on_selection(content);
    gtk_label_set_text(GTK_LABEL(self->note), note != NULL ? note : "");
    gtk_widget_set_visible(self->note, note != NULL);
    tokenplan_choice_button_show(self->entity_button, content->selection->transitions->len > 0
                                                          ? name_entity_of_selection(content)
                                                          : NULL);
    g_object_set(self->notes, "owner",
                 n_entities == 1 ? tpn_subject_entity(tokenplan_subject_of(content), content->net)
                                 : TPN_NONE,
                 NULL);
    gtk_widget_set_visible(gtk_widget_get_parent(self->copies), n_entities == 1);
    gtk_widget_set_visible(GTK_WIDGET(self->keeps_dates),
                           tpn_time_scale_has_clock(&content->net->time));
    self->is_following = TRUE;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->objective), content->net->objective);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->unit), content->net->time.unit + 1);
    self->is_following = FALSE;
}

static void emit_done(TokenplanProperties *self)
{
    g_signal_emit_by_name(self, "done");
}

static void follow_locks(TokenplanProperties *self)
{
    gboolean is_free = tokenplan_document_content(self->document)->locks == 0;
    if (!is_free && gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL)
        emit_done(self);
    gtk_widget_set_sensitive(self->sections, is_free);
}

static void on_choice(TokenplanProperties *self, GParamSpec *spec, GtkWidget *drop_down)
{
    TpnNet *net = self->is_following ? NULL : tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    int choice = (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down));
    g_autoptr(GError) error = NULL;
    if (drop_down == self->objective)
        net->objective = choice;
    else if (!tpn_clock_set(net, (TpnTimeScale){choice - 1, net->time.step, net->time.origin},
                            !gtk_check_button_get_active(self->keeps_dates), &error))
        tokenplan_document_notice(self->document, "%s", error->message);
    tokenplan_document_commit(
        self->document, drop_down == self->objective ? _("Set Objective") : _("Set Time Unit"),
        NULL);
}

static void on_duplicate(TokenplanProperties *self)
{
    gtk_spin_button_update(GTK_SPIN_BUTTON(self->copies));
    emit_done(self);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.duplicate-entity", "i",
                               gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(self->copies)));
}

static void fill_entity_menu(GtkMenuButton *button, gpointer document)
{
    g_autoptr(GMenuModel) menu = tokenplan_menu_of_entities(tokenplan_document_content(document));
    gtk_menu_button_set_menu_model(button, menu);
}

static GtkWidget *add_section(TokenplanProperties *self, const char *title)
{
    GtkWidget *section = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "ellipsize",
                                      PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(heading, "heading");
    gtk_box_append(GTK_BOX(section), heading);
    gtk_box_append(GTK_BOX(self->sections), section);
    return section;
}

/* Returns the last. */
static GtkWidget *add_fields(TokenplanProperties *self, GtkWidget *section, TpnField first,
                             TpnField last)
{
    for (TpnField field = first; field <= last; field++) {
        GtkWidget *row = tokenplan_field_row_new(self->document, field, GTK_ORIENTATION_HORIZONTAL);
        g_signal_connect_swapped(row, "done", G_CALLBACK(emit_done), self);
        gtk_box_append(GTK_BOX(section), row);
    }
    return gtk_widget_get_last_child(section);
}

static GtkWidget *add_control(GtkWidget *section, const char *label, GtkWidget *control)
{
    gtk_box_append(GTK_BOX(section),
                   tokenplan_labelled_new(label, control, GTK_ORIENTATION_HORIZONTAL));
    return control;
}

static void add_element_section(TokenplanProperties *self)
{
    self->elements = add_section(self, NULL);
    add_fields(self, self->elements, TPN_FIELD_NAME, TPN_FIELD_INHIBITS);
    self->entity_button = tokenplan_choice_button_add(GTK_BOX(self->elements), _("Entity"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->entity_button), fill_entity_menu,
                                          self->document, NULL);
    gtk_box_append(GTK_BOX(self->elements), tokenplan_selection_details_new(self->document));
    self->note = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                              PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
    gtk_widget_set_css_classes(self->note, (const char *[]){"caption", "dim-label", NULL});
    gtk_box_append(GTK_BOX(self->elements), self->note);
}

static void add_entity_section(TokenplanProperties *self)
{
    self->entity = add_section(self, NULL);
    GtkWidget *color = add_fields(self, self->entity, TPN_FIELD_ENTITY_NAME, TPN_FIELD_COLOR);
    g_autoptr(GMenuModel) colors = tokenplan_menu_of_colors();
    GtkWidget *palette =
        g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "color-select-symbolic", "menu-model",
                     colors, "tooltip-text", _("Choose Colour"), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(palette), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Choose Colour"), -1);
    tokenplan_field_row_add_suffix(TOKENPLAN_FIELD_ROW(color), palette);
    add_fields(self, self->entity, TPN_FIELD_RELEASE, TPN_FIELD_WEIGHT);
    self->notes =
        tokenplan_row_list_new(self->document, TPN_ROWS_ENTITY_NOTES, GTK_ORIENTATION_VERTICAL);
    gtk_box_append(GTK_BOX(self->entity), self->notes);

    self->copies = gtk_spin_button_new_with_range(1, MAX_COPIES, 1);
    gtk_editable_set_width_chars(GTK_EDITABLE(self->copies), 2);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(self->copies), 2);
    gtk_widget_set_hexpand(self->copies, TRUE);
    gtk_widget_set_tooltip_text(self->copies, _("Number of Copies"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->copies), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Number of Copies"), -1);
    g_signal_connect_swapped(gtk_editable_get_delegate(GTK_EDITABLE(self->copies)), "activate",
                             G_CALLBACK(on_duplicate), self);
    GtkWidget *button = gtk_button_new_with_label(_("Duplicate"));
    gtk_widget_set_tooltip_text(button, _("Add copies of the entity that share its resources"));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_duplicate), self);
    GtkWidget *line = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-top", 6, NULL);
    gtk_box_append(GTK_BOX(line), self->copies);
    gtk_box_append(GTK_BOX(line), button);
    gtk_box_append(GTK_BOX(self->entity), line);
}

static GtkWidget *add_choice(TokenplanProperties *self, const char *label, const char *const *texts)
{
    GtkWidget *choice = add_control(self->net, label, gtk_drop_down_new_from_strings(texts));
    g_signal_connect_swapped(choice, "notify::selected", G_CALLBACK(on_choice), self);
    return choice;
}

static void add_net_section(TokenplanProperties *self)
{
    self->net = add_section(self, _("Net"));
    add_fields(self, self->net, TPN_FIELD_NET_NAME, TPN_FIELD_NET_NAME);
    self->objective =
        add_choice(self, _("Minimise"),
                   (const char *[]){tpn_objective_label(TPN_OBJECTIVE_MAKESPAN),
                                    tpn_objective_label(TPN_OBJECTIVE_TOTAL_COMPLETION),
                                    tpn_objective_label(TPN_OBJECTIVE_TOTAL_TARDINESS),
                                    tpn_objective_label(TPN_OBJECTIVE_LATE_JOBS),
                                    tpn_objective_label(TPN_OBJECTIVE_MAX_TARDINESS), NULL});
    gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_parent(self->objective)),
                                   GTK_ORIENTATION_VERTICAL);
    add_fields(self, self->net, TPN_FIELD_NOW, TPN_FIELD_HORIZON);
    self->unit = add_choice(
        self, _("Unit"),
        (const char *[]){_("None"), _("Seconds"), _("Minutes"), _("Hours"), _("Days"), NULL});
    self->keeps_dates = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Keep dates"), "active",
                                     TRUE, "tooltip-text",
                                     _("Due dates and working hours stay where they are on the "
                                       "clock when the unit, the step or the start changes"),
                                     NULL);
    for (TpnField field = TPN_FIELD_STEP; field <= TPN_FIELD_ORIGIN; field++)
        tokenplan_field_row_follow_choice(
            TOKENPLAN_FIELD_ROW(add_fields(self, self->net, field, field)), self->keeps_dates);
    gtk_box_append(GTK_BOX(self->net), GTK_WIDGET(self->keeps_dates));
    gtk_box_append(GTK_BOX(self->net),
                   g_object_new(GTK_TYPE_BUTTON, "label", _("Working Hours…"), "action-name",
                                "win.edit-hours", "margin-top", 6, NULL));
}

void tokenplan_properties_bind(TokenplanProperties *self, TokenplanDocument *document)
{
    self->document = g_object_ref(document);
    add_element_section(self);
    add_entity_section(self);
    add_net_section(self);
    follow_selection(self);
    g_signal_connect_object(document, "selected", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_locks), self, G_CONNECT_SWAPPED);
}

void tokenplan_properties_ask_for_copies(TokenplanProperties *self)
{
    gtk_widget_grab_focus(self->copies);
}

static void tokenplan_properties_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_PROPERTIES(object)->document);
    G_OBJECT_CLASS(tokenplan_properties_parent_class)->finalize(object);
}

static void tokenplan_properties_class_init(TokenplanPropertiesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_properties_finalize;
    g_signal_new("done", TOKENPLAN_TYPE_PROPERTIES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void tokenplan_properties_init(TokenplanProperties *self)
{
    self->sections = gtk_box_new(GTK_ORIENTATION_VERTICAL, 18);
    gtk_widget_add_css_class(self->sections, "properties");
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                                  GTK_POLICY_NEVER, "child", self->sections, NULL));
    gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(gtk_widget_get_parent(self->sections)), TRUE);
}
