/* Reads the machines that a long table's cells name: one, a choice such as "L1|L2", or several at
 * once such as "Press+Setter". */
#pragma once

#include "tpn-sheet.h"
#include "tpn-shop.h"

typedef struct TpnMachineCells TpnMachineCells;

TpnMachineCells *tpn_machine_cells_new(const TpnSheet *sheet, TpnNet *net);
void tpn_machine_cells_free(TpnMachineCells *cells);

/* A borrowed TpnOperation for each choice, with only its machine and helpers. It adds the machines
 * that the net lacks, and can fail only the first time that it is asked for a row. */
const GArray *tpn_machine_cells_read(TpnMachineCells *cells, guint row, GError **error);

guint tpn_machine_named(TpnNet *net, const char *name);

/* Names that differ only in case, width or a final stop fold to the same. */
char *tpn_fold_name(const char *name);
/* "Saw" and "SAW." taken apart would make two machines of one. `spellings` holds a copy of the
 * first of each name. */
const char *tpn_first_spelling(const TpnSheet *sheet, guint row, const char *name,
                               GHashTable *spellings);
