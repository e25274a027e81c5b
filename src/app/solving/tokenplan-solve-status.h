/* How the search goes: a line of text and a live plot while solving, then Improve Further. */
#pragma once

#include "tokenplan-document.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_SOLVE_STATUS (tokenplan_solve_status_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSolveStatus, tokenplan_solve_status, TOKENPLAN, SOLVE_STATUS, AdwBin)

/* The document must outlive the widget. */
void tokenplan_solve_status_bind(TokenplanSolveStatus *self, TokenplanDocument *document);
