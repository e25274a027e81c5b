/* Reads a plant from a workbook or a folder of CSV files. The sheets are loaded once, and can then
 * be read again and again while the user settles the mapping. */
#pragma once

#include "tpn-net.h"
#include "tpn-plant-sheet.h"

typedef struct {
    GPtrArray *sheets;          /* TpnPlantSheet */
    gboolean has_decimal_point; /* as a workbook's numbers do */
} TpnPlantImport;

/* Whether it is a folder, or a workbook with sheets of orders and of routings. */
gboolean tpn_plant_recognise(const TpnSource *source);

/* For any folder or workbook, recognised or not. It keeps no pointer to the source. */
TpnPlantImport *tpn_plant_import_new(TpnSource *source, const TpnReadOptions *options,
                                     GError **error);
/* For CSV files that come one by one. */
TpnPlantImport *tpn_plant_import_new_empty(void);
gboolean tpn_plant_import_add_csv(TpnPlantImport *import, const char *name, const TpnSource *source,
                                  GError **error);
void tpn_plant_import_free(TpnPlantImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPlantImport, tpn_plant_import_free)

/* Never NULL. It uses the options' origin, now, time step, unit and date order, and the plant keeps
 * a copy of `mapping`, which may be NULL. `slips` gets those of the sheets and headers; pass the
 * same array on to tpn_plant_build_net(), which adds the rest. */
TpnPlant *tpn_plant_import_read(TpnPlantImport *import, const TpnReadOptions *options,
                                const TpnPlantMapping *mapping, GPtrArray *slips);

/* The same for an export that may lack any table. */
TpnPlant *tpn_plant_import_read_partial(TpnPlantImport *import, const TpnReadOptions *options,
                                        const TpnPlantMapping *mapping, GPtrArray *slips);

/* Whether HEADER=ROLE names a role of some table, a note, or a column to ignore. */
gboolean tpn_plant_states_role(const char *statement);

/* For an export without Resources: gives each resource that is named a row, on which the planner
 * can then set its hours. */
void tpn_plant_list_resources(TpnPlant *plant);

/* The texts in the column `weight` that are not plain numbers, each once, for the user to weigh. */
GStrv tpn_plant_priority_words(const TpnPlant *plant);

/* Adds the slips to the source's warnings; or if any is an error, fails with them all. */
gboolean tpn_plant_report_slips(TpnSource *source, const GPtrArray *slips, GError **error);

/* All of the above, for tpn_read_net(). The error lists every slip that is one, a line each. */
TpnNet *tpn_plant_read(TpnSource *source, const TpnReadOptions *options, GError **error);
