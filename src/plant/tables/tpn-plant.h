/* A plant as a planner sees it: eight tables of text cells. Any text may stand in any cell; what
 * makes no sense becomes a slip when the net is built. */
#pragma once

#include "tpn-limits.h"
#include "tpn-plant-columns.h"
#include "tpn-plant-mapping.h"

#define TPN_MAX_PLANT_COLUMNS 1000

typedef struct {
    TpnPlantTableKind kind;
    GPtrArray *notes;     /* char *: the headers of the columns after those with a role */
    GPtrArray *rows;      /* private */
    gboolean is_exported; /* just after an import: a sheet was this table */
} TpnPlantTable;

/* Moments are seconds since 1970 on the plant's wall clock, which has no zone. */
typedef struct {
    gint64 origin; /* when the plan starts, or TPN_UNSET */
    gint64 now;    /* when the export was made, or TPN_UNSET */
    gint64 step;   /* in seconds; times are rounded to it */
} TpnPlantClock;

#define TPN_PLANT_CLOCK_INIT                                                                       \
    {                                                                                              \
        TPN_UNSET, TPN_UNSET, 60                                                                   \
    }

/* A step must divide a day, so that each day's shifts are rounded alike. */
static inline gboolean tpn_plant_step_is_valid(gint64 seconds)
{
    return seconds > 0 && 86400 % seconds == 0;
}

typedef struct {
    TpnPlantTable *tables[TPN_N_PLANT_TABLES];
    TpnPlantClock clock;
    TpnPlantMapping *mapping; /* never NULL */
} TpnPlant;

TpnPlant *tpn_plant_new(void);
TpnPlant *tpn_plant_copy(const TpnPlant *plant);
void tpn_plant_free(TpnPlant *plant);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPlant, tpn_plant_free)

static inline guint tpn_plant_count_rows(const TpnPlantTable *table)
{
    return table->rows->len;
}

guint tpn_plant_count_columns(const TpnPlantTable *table);
/* Translated, or a note's own header. */
const char *tpn_plant_column_label(const TpnPlantTable *table, guint column);
/* As files name it, or a note's own header. */
const char *tpn_plant_column_key(const TpnPlantTable *table, guint column);
/* The column of notes with this header, which is added if there is none. */
guint tpn_plant_ensure_note(TpnPlantTable *table, const char *header);

/* "" if it is empty. */
const char *tpn_plant_cell(const TpnPlantTable *table, guint row, guint column);
/* Stores the text as it is. For what a person typed, see tpn_plant_enter_cell(). */
void tpn_plant_set_cell(TpnPlantTable *table, guint row, guint column, const char *text);
gboolean tpn_plant_row_is_empty(const TpnPlantTable *table, guint row);

/* Adds an empty row before `row`, or at the end for TPN_NONE, and returns its index. */
guint tpn_plant_insert_row(TpnPlantTable *table, guint row);
void tpn_plant_remove_row(TpnPlantTable *table, guint row);
/* Appends a row of another table of the same kind, with its notes, and returns its index. */
guint tpn_plant_append_copy(TpnPlantTable *table, const TpnPlantTable *from, guint row);

/* Where an imported row stood, for its slips. It is not saved. */
void tpn_plant_set_source(TpnPlantTable *table, guint row, const char *sheet, guint line);
/* NULL for a row that was not imported, whose line is then its index plus one. */
const char *tpn_plant_source(const TpnPlantTable *table, guint row, guint *line);

/* A newer export keeps what the planner has typed, so a row remembers which of its cells that is.
 * Setting a cell marks it. The column TPN_NONE stands for the row itself. */
gboolean tpn_plant_is_typed(const TpnPlantTable *table, guint row, guint column);
void tpn_plant_mark_typed(TpnPlantTable *table, guint row, guint column);
/* Clears all marks of the table. */
void tpn_plant_mark_exported(TpnPlantTable *table);
