#include "tokenplan-moment-entry.h"

#include "tokenplan-announce.h"
#include "tpn-plant-spelling.h"
#include "tpn-plant-values.h"

struct _TokenplanMomentEntry {
    AdwBin parent_instance;
    gint64 moment;

    GtkLabel *label;
    GtkEditable *entry;
    GtkCalendar *calendar;
    GtkPopover *popover;
    GtkLabel *complaint;
};

G_DEFINE_FINAL_TYPE(TokenplanMomentEntry, tokenplan_moment_entry, ADW_TYPE_BIN)

enum {
    PROP_MOMENT = 1,
    PROP_LABEL,
    PROP_PLACEHOLDER
};

static gint64 midnight_of(GDateTime *taken)
{
    g_autoptr(GDateTime) day = taken;
    gint64 seconds =
        g_date_time_to_unix(day) + g_date_time_get_utc_offset(day) / G_TIME_SPAN_SECOND;
    return tpn_divide_down(seconds, TPN_DAY_SECONDS) * TPN_DAY_SECONDS;
}

gint64 tokenplan_today(void)
{
    return midnight_of(g_date_time_new_now_local());
}

static void complain(TokenplanMomentEntry *self, gboolean is_wrong)
{
    gtk_widget_set_visible(GTK_WIDGET(self->complaint), is_wrong);
    tokenplan_set_description(self->entry, is_wrong ? gtk_label_get_text(self->complaint) : "");
    (is_wrong ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self->entry),
                                                                        "error");
}

gint64 tokenplan_moment_entry_get(TokenplanMomentEntry *self)
{
    return self->moment;
}

void tokenplan_moment_entry_set(TokenplanMomentEntry *self, gint64 moment)
{
    g_autofree char *text = moment != TPN_UNSET ? tpn_value_write_date(moment, FALSE) : NULL;
    self->moment = moment;
    if (g_strcmp0(text, gtk_editable_get_text(self->entry)) != 0) {
        gtk_editable_set_text(self->entry, text != NULL ? text : "");
        gtk_editable_set_position(self->entry, -1);
    }
    complain(self, FALSE);
    g_object_notify(G_OBJECT(self), "moment");
}

static void choose(TokenplanMomentEntry *self, gint64 moment)
{
    gboolean is_new = moment != self->moment;
    tokenplan_moment_entry_set(self, moment);
    if (is_new)
        g_signal_emit_by_name(self, "chosen");
}

gboolean tokenplan_moment_entry_finish(TokenplanMomentEntry *self)
{
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(self->entry)));
    TpnSpelling spelling = {0, TPN_DATE_ORDER_UNKNOWN};
    g_autofree char *plain =
        tpn_plant_respell(typed, TPN_VALUE_MOMENT, TPN_UNIT_NONE, &spelling, NULL);
    gint64 moment = TPN_UNSET;
    gboolean is_moment = *typed == '\0' || tpn_value_read_date(plain, &moment, NULL);
    if (is_moment)
        choose(self, moment);
    else
        complain(self, TRUE);
    return is_moment;
}

static void on_leave(TokenplanMomentEntry *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        tokenplan_moment_entry_finish(self);
}

static void on_calendar_shown(TokenplanMomentEntry *self)
{
    g_autoptr(GDateTime) day =
        g_date_time_new_from_unix_utc(self->moment != TPN_UNSET ? self->moment : tokenplan_today());
    gtk_calendar_select_day(self->calendar, day);
}

/* The time of day stays. */
static void on_day_chosen(TokenplanMomentEntry *self)
{
    gint64 old = self->moment != TPN_UNSET ? self->moment : 0;
    gtk_popover_popdown(self->popover);
    choose(self, midnight_of(gtk_calendar_get_date(self->calendar)) + old -
                     tpn_divide_down(old, TPN_DAY_SECONDS) * TPN_DAY_SECONDS);
}

static gboolean tokenplan_moment_entry_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TOKENPLAN_MOMENT_ENTRY(widget)->entry));
}

static void tokenplan_moment_entry_set_property(GObject *object, guint id, const GValue *value,
                                                GParamSpec *spec)
{
    TokenplanMomentEntry *self = TOKENPLAN_MOMENT_ENTRY(object);
    if (id == PROP_MOMENT) {
        tokenplan_moment_entry_set(self, g_value_get_int64(value));
    } else if (id == PROP_LABEL) {
        gtk_label_set_text(self->label, g_value_get_string(value));
        tokenplan_set_name(self->entry, g_value_get_string(value));
    } else {
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), g_value_get_string(value));
    }
}

static void tokenplan_moment_entry_get_property(GObject *object, guint id, GValue *value,
                                                GParamSpec *spec)
{
    g_value_set_int64(value, TOKENPLAN_MOMENT_ENTRY(object)->moment);
}

static void tokenplan_moment_entry_class_init(TokenplanMomentEntryClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->set_property = tokenplan_moment_entry_set_property;
    object_class->get_property = tokenplan_moment_entry_get_property;
    widget_class->grab_focus = tokenplan_moment_entry_grab_focus;
    g_object_class_install_property(object_class, PROP_MOMENT,
                                    g_param_spec_int64("moment", NULL, NULL, G_MININT64, G_MAXINT64,
                                                       TPN_UNSET, G_PARAM_READWRITE));
    g_object_class_install_property(
        object_class, PROP_LABEL, g_param_spec_string("label", NULL, NULL, NULL, G_PARAM_WRITABLE));
    g_object_class_install_property(
        object_class, PROP_PLACEHOLDER,
        g_param_spec_string("placeholder", NULL, NULL, NULL, G_PARAM_WRITABLE));
    g_signal_new("chosen", TOKENPLAN_TYPE_MOMENT_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-moment-entry.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanMomentEntry, label);
    gtk_widget_class_bind_template_child(widget_class, TokenplanMomentEntry, entry);
    gtk_widget_class_bind_template_child(widget_class, TokenplanMomentEntry, calendar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanMomentEntry, popover);
    gtk_widget_class_bind_template_child(widget_class, TokenplanMomentEntry, complaint);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, on_calendar_shown);
    gtk_widget_class_bind_template_callback(widget_class, on_day_chosen);
}

static void tokenplan_moment_entry_init(TokenplanMomentEntry *self)
{
    self->moment = TPN_UNSET;
    gtk_widget_init_template(GTK_WIDGET(self));
}
