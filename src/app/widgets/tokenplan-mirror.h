/* A list that mirrors the shapes of a drawing, which a screen reader cannot reach. Only the rows
 * near those in sight exist, and their text is asked for as they appear. Signals:
 *   "picked"                the user has changed the selection
 *   "activated" (position)  Enter or a double click, on a row that is selected by then */
#pragma once

#include "tokenplan-list-stop.h"

#define TOKENPLAN_TYPE_MIRROR (tokenplan_mirror_get_type())
G_DECLARE_FINAL_TYPE(TokenplanMirror, tokenplan_mirror, TOKENPLAN, MIRROR, TokenplanListStop)

/* New text, whose first line is the title; or NULL if the owner has no such row any more. */
typedef char *(*TokenplanMirrorFunc)(gpointer owner, guint position);

/* The rest of a row's text stands beside its title, or below. */
TokenplanMirror *tokenplan_mirror_new(const char *name, GtkOrientation orientation,
                                      TokenplanMirrorFunc describe, gpointer owner);

/* Asks for the text of the rows again. */
void tokenplan_mirror_reload(TokenplanMirror *self, guint n_rows);

/* Takes the positions to select, and scrolls to the first. The focus follows if it is in the list.
 */
void tokenplan_mirror_mark(TokenplanMirror *self, GtkBitset *positions);
const GtkBitset *tokenplan_mirror_get_marked(TokenplanMirror *self);
