/* Shows how a workbook's sheets, headers and words of priority were understood, each with a list of
 * what else it could mean. It keeps no pointer to what it shows. Signals:
 *   "mapped" (const TpnMapEntry *)  the user has chosen a meaning
 *   "sheet-chosen"                  it needs to be shown the import again */
#pragma once

#include "tpn-plant-import.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_SHEET_MAPPER (tokenplan_sheet_mapper_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSheetMapper, tokenplan_sheet_mapper, TOKENPLAN, SHEET_MAPPER, AdwBin)

void tokenplan_sheet_mapper_show(TokenplanSheetMapper *self, const TpnPlantImport *import,
                                 const TpnPlant *plant);
void tokenplan_sheet_mapper_choose(TokenplanSheetMapper *self, const char *sheet);
