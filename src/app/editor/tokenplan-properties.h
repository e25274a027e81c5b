/* The properties of the selection and its entities, or of the net while nothing is selected. Emits
 * "done" when the user leaves a field by Enter or Escape. */
#pragma once

#include "tokenplan-document.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_PROPERTIES (tokenplan_properties_get_type())
G_DECLARE_FINAL_TYPE(TokenplanProperties, tokenplan_properties, TOKENPLAN, PROPERTIES, AdwBin)

/* Once. */
void tokenplan_properties_bind(TokenplanProperties *self, TokenplanDocument *document);

/* Moves the focus to the number of copies of the selected entity. */
void tokenplan_properties_ask_for_copies(TokenplanProperties *self);
