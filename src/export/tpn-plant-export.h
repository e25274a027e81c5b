/* Writes a plant's tables so that importing them gives the same net. */
#pragma once

#include "tpn-plant.h"

/* An XLSX workbook with a sheet for each table. */
GBytes *tpn_plant_to_xlsx(const TpnPlant *plant, GError **error);

/* A workbook if the path ends in .xlsx, and otherwise a folder with a CSV file for each table. */
gboolean tpn_plant_export(const TpnPlant *plant, const char *path, GError **error);

/* A small plant that shows how each table is filled in. Its dates follow `origin`. */
TpnPlant *tpn_plant_new_template(gint64 origin);
