/* Turns a cell as people write it into the plain spelling that a plant keeps. */
#pragma once

#include "tpn-cell.h"
#include "tpn-plant.h"

/* `unit` is that of the column's header, or TPN_UNIT_NONE. Text that cannot be read comes back as
 * it is, and `kind`, which may be NULL, then tells whether it is ambiguous. Like tpn_cell_read(),
 * it adds to `spelling` what the cell proves. */
char *tpn_plant_respell(const char *written, TpnValueType type, TpnUnit unit, TpnSpelling *spelling,
                        TpnCellKind *kind);

/* Sets a cell to what a person typed or pasted, such as "1,5 h" or "22.3.2027". */
void tpn_plant_enter_cell(TpnPlantTable *table, guint row, guint column, const char *typed);
