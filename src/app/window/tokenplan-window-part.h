/* The base of the objects that do one job for a window, such as saving. A part knows its window
 * only as the parent of its dialogs and the home of its actions, and talks back by signals.
 * Properties: "window"    set at construction; the part is disposed of when the window is destroyed
 *   "document"  the window's; NULL until it has one
 *   "banner"    the strip in which the part speaks, if it needs one; set at construction */
#pragma once

#include "tokenplan-banner.h"
#include "tokenplan-document.h"

#define TOKENPLAN_TYPE_WINDOW_PART (tokenplan_window_part_get_type())
G_DECLARE_DERIVABLE_TYPE(TokenplanWindowPart, tokenplan_window_part, TOKENPLAN, WINDOW_PART,
                         GObject)

struct _TokenplanWindowPartClass {
    GObjectClass parent_class;
    /* They are added to the window, with the part as their data. */
    const GActionEntry *actions;
    int n_actions;
    /* The rest are optional. This one is called once the window has the actions. */
    void (*set_up)(TokenplanWindowPart *self);
    /* After "document" has been set. */
    void (*document_replaced)(TokenplanWindowPart *self);
    /* At first, after the above, and whenever the document emits "changed". */
    void (*update_actions)(TokenplanWindowPart *self);
};

/* The window's part of that type, for the callback of a dialog, which gets only the window. */
gpointer tokenplan_window_part_find(GtkWindow *window, GType type);

/* These take any part. */
GtkWindow *tokenplan_window_part_window(gpointer self);
TokenplanBanner *tokenplan_window_part_banner(gpointer self);
TokenplanDocument *tokenplan_window_part_document(gpointer self);
/* NULL without a document. */
const TokenplanContent *tokenplan_window_part_content(gpointer self);
/* `names` are separated by spaces. */
void tokenplan_window_part_enable(gpointer self, const char *names, gboolean enabled);

/* For class_init. The signal has one argument, or none for G_TYPE_NONE. */
void tokenplan_window_part_add_signal(gpointer class, const char *name, GType argument);
