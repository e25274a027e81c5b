/* What the plant's tables and columns are for, in a translated sentence each. */
#pragma once

#include "tpn-plant-columns.h"

const char *tokenplan_plant_table_help(TpnPlantTableKind table);
const char *tokenplan_plant_column_help(TpnPlantTableKind table, guint column);
