/* One of the plant's tables in a grid, with a search and the buttons for its rows. */
#pragma once

#include "tokenplan-grid.h"
#include "tokenplan-plant.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_TABLE_PAGE (tokenplan_table_page_get_type())
G_DECLARE_FINAL_TYPE(TokenplanTablePage, tokenplan_table_page, TOKENPLAN, TABLE_PAGE, AdwBin)

/* Call it again whenever the plant has changed. The plant is borrowed. */
void tokenplan_table_page_show(TokenplanTablePage *self, TokenplanPlant *plant,
                               TpnPlantTableKind table);
/* Ends any search, and takes the focus to the cell. */
void tokenplan_table_page_go_to(TokenplanTablePage *self, guint row, guint column);
void tokenplan_table_page_search(TokenplanTablePage *self);
TokenplanGrid *tokenplan_table_page_get_grid(TokenplanTablePage *self);
