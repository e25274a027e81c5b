/* Private to the import: which table a sheet is, where its header stands, and what its columns
 * mean. */
#pragma once

#include "tpn-plant-sheet.h"

/* The separator that gives a CSV file the best header. */
char tpn_headers_find_separator(const TpnSource *source);

/* Sets the table, header and columns of each TpnPlantSheet. */
void tpn_headers_understand(GPtrArray *sheets, const TpnPlantMapping *mapping, GPtrArray *slips);

/* The sheet's column with that role, or TPN_NONE. */
guint tpn_headers_find_column(const TpnPlantSheet *sheet, int role);

/* Whether it lists changeovers with a column for each family that they lead to. */
gboolean tpn_headers_are_matrix(const TpnPlantSheet *sheet);

/* Takes `text`. It is about the sheet's header, unless the caller sets another line. */
TpnSlip *tpn_headers_add_slip(GPtrArray *slips, const TpnPlantSheet *sheet, gboolean is_error,
                              char *text, const char *mend);

/* `stated` holds HEADER=ROLE, as for --column, and may be NULL. */
void tpn_headers_map_stated(char **stated, TpnPlantMapping *mapping);
/* An error for each that no column has followed. */
void tpn_headers_check_stated(const GPtrArray *sheets, char **stated, GPtrArray *slips);
