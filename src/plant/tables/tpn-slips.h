/* What is wrong or doubtful in a plant's tables, each with where it stands and how to mend it. */
#pragma once

#include "tpn-plant.h"

/* What the user can set outside the tables to mend a slip. Its texts name no flag or widget. */
typedef enum {
    TPN_SETTING_NONE,
    TPN_SETTING_ORIGIN,
    TPN_SETTING_NOW,
    TPN_SETTING_STEP,
    TPN_SETTING_DATE_ORDER,
    TPN_SETTING_MAPPING,
} TpnPlantSetting;

typedef struct {
    gboolean is_error;       /* the net lacks something because of it; otherwise a warning */
    TpnPlantTableKind table; /* or TPN_NO_TABLE */
    guint row;               /* this and the next: an index in that table, or TPN_NONE */
    guint column;
    char *sheet; /* as the workbook names it, or the table's label; or NULL */
    guint line;  /* the row's number there, or 0 */
    char *text;
    char *mend;
    TpnPlantSetting setting;
} TpnSlip;

/* An array of TpnSlip that frees them. */
GPtrArray *tpn_slips_new(void);

/* Takes `text`. `table` may be NULL, and `row` and `column` TPN_NONE. */
TpnSlip *tpn_slips_add(GPtrArray *slips, const TpnPlantTable *table, guint row, guint column,
                       char *text, const char *mend);

/* Moves the slips of `more` over and sorts all. An error for a cell or column that has one already
 * is dropped, as the earlier one is its cause. */
void tpn_slips_take_new(GPtrArray *slips, GPtrArray *more);

/* Errors first, and then by table, row and column. */
void tpn_slips_sort(GPtrArray *slips);
guint tpn_slips_count_errors(const GPtrArray *slips);

/* "Orders, row 7", or NULL for a slip of the whole plant. */
char *tpn_slip_where(const TpnSlip *slip);
/* Where, what and the mend, on one line. */
char *tpn_slip_describe(const TpnSlip *slip);
