/* The preview of a plant's workbook or folder. It shows what was understood, and lets the user
 * correct that, and say when the plan starts. */
#pragma once

#include "tokenplan-document.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_PLANT_DIALOG (tokenplan_plant_dialog_get_type())
G_DECLARE_FINAL_TYPE(TokenplanPlantDialog, tokenplan_plant_dialog, TOKENPLAN, PLANT_DIALOG,
                     AdwWindow)

typedef void (*TokenplanPlantFunc)(GtkWindow *window, TokenplanDocument *document);

/* If `earlier` is a net with tables, the input is read with its mapping. It may be NULL. */
void tokenplan_plant_dialog_show(GtkWindow *window, const TokenplanInput *input,
                                 const TpnNet *earlier, TokenplanPlantFunc on_accept);
