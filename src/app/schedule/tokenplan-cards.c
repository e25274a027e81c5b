#include "tokenplan-cards.h"

#include "tpn-figures.h"

struct _TokenplanCards {
    AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(TokenplanCards, tokenplan_cards, ADW_TYPE_BIN)

static GtkWidget *add_label(GtkWidget *box, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize",
                                    PANGO_ELLIPSIZE_END, "valign", GTK_ALIGN_BASELINE, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_box_append(GTK_BOX(box), label);
    return label;
}

/* `change` may be NULL. */
static GtkWidget *new_card(const TpnCard *card, const TpnDatum *change)
{
    GtkWidget *box =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
    gtk_widget_add_css_class(box, "figure");
    g_autofree char *tooltip = g_strjoin("\n", card->meaning, card->note, NULL);
    gtk_widget_set_tooltip_text(box, tooltip);
    add_label(box, card->label, "figure-label");
    GtkWidget *value = add_label(box, card->value, "figure-value");
    gtk_label_set_max_width_chars(GTK_LABEL(value), 16);
    if (card->is_bad)
        gtk_widget_add_css_class(value, "error");
    if (change != NULL) {
        GtkWidget *label = add_label(box, change->text, "figure-change");
        if (change->tone != TPN_TONE_PLAIN)
            gtk_widget_add_css_class(label, change->tone == TPN_TONE_GOOD ? "success" : "error");
    } else if (card->note != NULL) {
        add_label(box, card->note, "figure-label");
    }
    return box;
}

void tokenplan_cards_show(TokenplanCards *self, const TpnPlan *plan, const TpnPlan *baseline)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(row, "figures");
    g_autoptr(GArray) cards = tpn_plan_cards(plan);
    g_autoptr(TpnListing) differences =
        baseline != NULL ? tpn_list_differences(plan, baseline) : NULL;
    for (guint c = 0; c < cards->len; c++) {
        const TpnDatum *change = differences != NULL && c < tpn_listing_n_rows(differences)
                                     ? tpn_listing_datum(differences, c, differences->n_columns - 1)
                                     : NULL;
        gtk_box_append(GTK_BOX(row), new_card(&g_array_index(cards, TpnCard, c), change));
    }
    adw_bin_set_child(ADW_BIN(self), row);
}

static void tokenplan_cards_class_init(TokenplanCardsClass *class)
{
}

static void tokenplan_cards_init(TokenplanCards *self)
{
}
