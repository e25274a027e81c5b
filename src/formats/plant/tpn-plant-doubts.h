/* Private to the import: what a sheet lacks, and what in it may well mean something else than it is
 * taken for. */
#pragma once

#include "tpn-plant-sheet.h"

/* Each needed column that is missing. */
void tpn_doubts_check_columns(const TpnPlantSheet *sheet, GPtrArray *slips);

/* The sheet's rows are those of `table` from `first` on. */
void tpn_doubts_check_cells(const TpnPlantSheet *sheet, const TpnPlantTable *table, guint first,
                            const TpnPlantMapping *mapping, GPtrArray *slips);
