/* A plant's workbook or folder, loaded once and read again in the background whenever the user says
 * more about it. One run at a time; while it lasts, nobody else may touch the reading. */
#pragma once

#include "tokenplan-document.h"
#include "tpn-plant-import.h"

typedef struct {
    /* What the next run goes by. */
    TokenplanInput *input;
    TpnPlantMapping *mapping;
    gboolean makes_document;

    /* What the last one found. With an error, the rest are NULL. */
    GError *error;
    TpnPlantImport *import;
    TpnPlant *plant;
    GPtrArray *slips;
    TokenplanDocument *document;

    TpnSource *source; /* this and the next are private */
    char *stamp;
} TokenplanPlantReading;

TokenplanPlantReading *tokenplan_plant_reading_new(const TokenplanInput *input);
void tokenplan_plant_reading_free(TokenplanPlantReading *reading);

/* `owner` is kept alive until `on_done` has been called with it. */
void tokenplan_plant_reading_run(TokenplanPlantReading *reading, gpointer owner,
                                 GAsyncReadyCallback on_done);
