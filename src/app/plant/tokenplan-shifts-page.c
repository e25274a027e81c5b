#include "tokenplan-shifts-page.h"

#include "tokenplan-name-choice.h"
#include "tokenplan-week-grid.h"
#include "tpn-plant-shifts.h"

#include <glib/gi18n.h>

struct _TokenplanShiftsPage {
    AdwBin parent_instance;
    TokenplanPlant *plant;
    GArray *shifts;
    gboolean is_editing;

    GtkDropDown *calendar;
    GtkWidget *week;
};

G_DEFINE_FINAL_TYPE(TokenplanShiftsPage, tokenplan_shifts_page, ADW_TYPE_BIN)

static void take_shifts(TokenplanShiftsPage *self, GArray *shifts)
{
    g_object_set(self->week, "shifts", shifts, NULL);
    g_clear_pointer(&self->shifts, g_array_unref);
    self->shifts = shifts;
}

static GArray *read_shifts(TokenplanShiftsPage *self)
{
    const char *calendar = tokenplan_name_choice_get(self->calendar);
    return tpn_plant_shifts(tokenplan_plant_get_tables(self->plant),
                            calendar != NULL ? calendar : "");
}

static void on_calendar_chosen(TokenplanShiftsPage *self)
{
    if (self->plant == NULL || self->is_editing)
        return;
    take_shifts(self, read_shifts(self));
    g_object_set(self->week, "selected", TPN_NONE, NULL);
}

/* A plant without calendars gets its first by a shift being drawn. */
void tokenplan_shifts_page_show(TokenplanShiftsPage *self, TokenplanPlant *plant)
{
    self->plant = plant;
    if (self->is_editing)
        return;
    GStrv names = tpn_plant_calendar_names(tokenplan_plant_get_tables(plant));
    if (*names == NULL) {
        names = g_renew(char *, names, 2);
        names[0] = g_strdup(_("Day shift"));
        names[1] = NULL;
    }
    tokenplan_name_choice_offer(self->calendar, names);
    on_calendar_chosen(self);
}

/* The grid goes on selecting by index, so the changed shift takes the old one's place. */
static void keep_index(GArray *shifts, guint index, const TpnShift *wanted)
{
    TPN_EACH_IN (TpnShift, shift, index < shifts->len ? shifts : NULL) {
        if (shift->from == wanted->from && shift->to == wanted->to) {
            *shift = g_array_index(shifts, TpnShift, index);
            g_array_index(shifts, TpnShift, index) = *wanted;
            return;
        }
    }
}

static void on_shift_set(TokenplanShiftsPage *self, guint index, const TpnShift *shift,
                         gboolean is_nudge)
{
    TpnPlant *plant = tokenplan_plant_begin_edit(self->plant);
    if (plant == NULL)
        return;
    gboolean is_new = index >= self->shifts->len;
    tpn_plant_replace_shift(plant, tokenplan_name_choice_get(self->calendar),
                            is_new ? NULL : tpn_element_at(self->shifts, index), shift);
    self->is_editing = TRUE;
    tokenplan_plant_commit(self->plant,
                           shift == NULL ? _("Remove Shift")
                           : is_new      ? _("Add Shift")
                                         : _("Change Shift"),
                           is_nudge);
    self->is_editing = FALSE;
    GArray *shifts = read_shifts(self);
    if (shift != NULL)
        keep_index(shifts, index, shift);
    take_shifts(self, shifts);
}

static void on_shift_removed(TokenplanShiftsPage *self, guint index)
{
    on_shift_set(self, index, NULL, FALSE);
}

static gboolean tokenplan_shifts_page_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(TOKENPLAN_SHIFTS_PAGE(widget)->week);
}

static void tokenplan_shifts_page_dispose(GObject *object)
{
    TokenplanShiftsPage *self = TOKENPLAN_SHIFTS_PAGE(object);
    self->plant = NULL;
    g_clear_pointer(&self->shifts, g_array_unref);
    G_OBJECT_CLASS(tokenplan_shifts_page_parent_class)->dispose(object);
}

static void tokenplan_shifts_page_class_init(TokenplanShiftsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_shifts_page_dispose;
    widget_class->grab_focus = tokenplan_shifts_page_grab_focus;
    g_type_ensure(TOKENPLAN_TYPE_WEEK_GRID);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-shifts-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanShiftsPage, calendar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanShiftsPage, week);
    gtk_widget_class_bind_template_callback(widget_class, on_calendar_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_shift_set);
    gtk_widget_class_bind_template_callback(widget_class, on_shift_removed);
}

static void tokenplan_shifts_page_init(TokenplanShiftsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    TpnWeek week = tpn_plant_week();
    g_object_set(self->week, "week", &week, NULL);
}
