/* A labelled entry for one field of the document's selection. What is typed applies at once, as one
 * undo step; Escape takes it back, and Up and Down step a number. Emits "done" on Enter or Escape.
 */
#pragma once

#include "tokenplan-document.h"
#include "tpn-fields.h"

#include <gtk/gtk.h>

#define TOKENPLAN_TYPE_FIELD_ROW (tokenplan_field_row_get_type())
G_DECLARE_FINAL_TYPE(TokenplanFieldRow, tokenplan_field_row, TOKENPLAN, FIELD_ROW, GtkBox)

/* The label stands before the entry, or above it. The row hides while nothing has the field. */
GtkWidget *tokenplan_field_row_new(TokenplanDocument *document, TpnField field,
                                   GtkOrientation orientation);

/* Takes the focus, and types the text over the old one unless it is NULL. */
void tokenplan_field_row_start(TokenplanFieldRow *self, const char *text);
/* For a field of the clock: the button beside it that says whether dates stay where they are. */
void tokenplan_field_row_follow_choice(TokenplanFieldRow *self, GtkCheckButton *keeps_dates);
void tokenplan_field_row_add_suffix(TokenplanFieldRow *self, GtkWidget *suffix);

/* The same look for another kind of control. */
GtkWidget *tokenplan_labelled_new(const char *text, GtkWidget *control, GtkOrientation orientation);

/* Appends a labelled GtkMenuButton that shows the present choice, and returns it. */
GtkWidget *tokenplan_choice_button_add(GtkBox *box, const char *label);
/* NULL hides it, with its label. */
void tokenplan_choice_button_show(GtkWidget *button, const char *choice);

static inline TpnSubject tokenplan_subject_of(const TokenplanContent *content)
{
    return (TpnSubject){content->selection, content->selected_subnet};
}
