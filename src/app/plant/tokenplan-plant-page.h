/* The Plant view: a document's tables, one at a time, with their slips and the plan's clock.
 * Properties: "table", the TpnPlantTableKind that is shown. */
#pragma once

#include "tokenplan-table-page.h"

#define TOKENPLAN_TYPE_PLANT_PAGE (tokenplan_plant_page_get_type())
G_DECLARE_FINAL_TYPE(TokenplanPlantPage, tokenplan_plant_page, TOKENPLAN, PLANT_PAGE, AdwBin)

void tokenplan_plant_page_bind(TokenplanPlantPage *self, TokenplanDocument *document);
TokenplanPlant *tokenplan_plant_page_get_plant(TokenplanPlantPage *self);
void tokenplan_plant_page_search(TokenplanPlantPage *self);
