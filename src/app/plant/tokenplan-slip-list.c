#include "tokenplan-slip-list.h"

#include "tokenplan-announce.h"
#include "tokenplan-list-stop.h"

#include <glib/gi18n.h>

struct _TokenplanSlipList {
    AdwBin parent_instance;
    GPtrArray *slips;

    GtkLabel *heading;
    GtkStringList *model; /* it only counts the slips */
};

G_DEFINE_FINAL_TYPE(TokenplanSlipList, tokenplan_slip_list, ADW_TYPE_BIN)

static void set_up_row(TokenplanSlipList *self, GtkListItem *item)
{
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 9, NULL);
    gtk_box_append(box, g_object_new(GTK_TYPE_IMAGE, "valign", GTK_ALIGN_START, "accessible-role",
                                     GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                                     "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
    gtk_list_item_set_child(item, GTK_WIDGET(box));
}

static void fill_row(TokenplanSlipList *self, GtkListItem *item)
{
    const TpnSlip *slip = self->slips->pdata[gtk_list_item_get_position(item)];
    GtkWidget *box = gtk_list_item_get_child(item);
    GtkWidget *icon = gtk_widget_get_first_child(box);
    gtk_image_set_from_icon_name(GTK_IMAGE(icon), slip->is_error ? "dialog-error-symbolic"
                                                                 : "dialog-warning-symbolic");
    gtk_widget_set_css_classes(icon, (const char *[]){slip->is_error ? "error" : "warning", NULL});
    g_autofree char *where = tpn_slip_where(slip);
    g_autofree char *spoken = tpn_slip_describe(slip);
    g_autofree char *markup = g_markup_printf_escaped(
        "<b>%s</b>%s%s\n<small>%s</small>", where != NULL ? where : "", where != NULL ? "  " : "",
        slip->text, slip->mend != NULL ? slip->mend : "");
    gtk_label_set_markup(GTK_LABEL(gtk_widget_get_last_child(box)), markup);
    tokenplan_set_name(gtk_widget_get_parent(box), spoken);
}

static void on_activate(TokenplanSlipList *self, guint position)
{
    g_autoptr(GPtrArray) slips = g_ptr_array_ref(self->slips);
    g_signal_emit_by_name(self, "picked", slips->pdata[position]);
}

void tokenplan_slip_list_show(TokenplanSlipList *self, const GPtrArray *slips)
{
    gtk_string_list_splice(self->model, 0, g_list_model_get_n_items(G_LIST_MODEL(self->model)),
                           NULL);
    g_autoptr(GPtrArray) old = self->slips;
    self->slips = g_ptr_array_ref((GPtrArray *)slips);
    g_autofree const char **rows = g_new0(const char *, slips->len + 1);
    for (guint s = 0; s < slips->len; s++)
        rows[s] = "";
    gtk_string_list_splice(self->model, 0, 0, rows);
    guint errors = tpn_slips_count_errors(slips);
    g_autofree char *heading =
        errors > 0
            ? g_strdup_printf(ngettext("%u slip to mend. A plan leaves out what it concerns.",
                                       "%u slips to mend. A plan leaves out what they concern.",
                                       errors),
                              errors)
            : g_strdup_printf(ngettext("%u thing to check", "%u things to check", slips->len),
                              slips->len);
    gtk_label_set_text(self->heading, heading);
    gtk_widget_set_visible(GTK_WIDGET(self), slips->len > 0);
}

static void tokenplan_slip_list_finalize(GObject *object)
{
    g_clear_pointer(&TOKENPLAN_SLIP_LIST(object)->slips, g_ptr_array_unref);
    G_OBJECT_CLASS(tokenplan_slip_list_parent_class)->finalize(object);
}

static void tokenplan_slip_list_class_init(TokenplanSlipListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tokenplan_slip_list_finalize;
    g_signal_new("picked", TOKENPLAN_TYPE_SLIP_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_type_ensure(TOKENPLAN_TYPE_LIST_STOP);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-slip-list.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanSlipList, heading);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSlipList, model);
    gtk_widget_class_bind_template_callback(widget_class, set_up_row);
    gtk_widget_class_bind_template_callback(widget_class, fill_row);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
}

static void tokenplan_slip_list_init(TokenplanSlipList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
