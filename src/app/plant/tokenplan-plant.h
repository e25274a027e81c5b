/* The tables that a document's net keeps, with their slips. They are read from the net only when
 * someone asks, so edits on the canvas cost nothing here.
 * Signals: "changed", after an edit of the tables or of the net. */
#pragma once

#include "tokenplan-document.h"
#include "tpn-plant-file.h"

#define TOKENPLAN_TYPE_PLANT (tokenplan_plant_get_type())
G_DECLARE_FINAL_TYPE(TokenplanPlant, tokenplan_plant, TOKENPLAN, PLANT, GObject)

TokenplanPlant *tokenplan_plant_new(TokenplanDocument *document);
TokenplanDocument *tokenplan_plant_get_document(TokenplanPlant *self);

/* What these four return holds until "changed". A net without tables has empty ones. */
const TpnPlant *tokenplan_plant_get_tables(TokenplanPlant *self);
/* TpnSlip, errors first. */
const GPtrArray *tokenplan_plant_get_slips(TokenplanPlant *self);
/* The cell's slip with its mend, or NULL. */
const char *tokenplan_plant_describe_slip(TokenplanPlant *self, TpnPlantTableKind table, guint row,
                                          guint column);
/* TpnHandEdit */
const GArray *tokenplan_plant_get_hand_edits(TokenplanPlant *self);

/* The tables to change in any way, or NULL with a notice. Commit before going back to the main
 * loop. */
TpnPlant *tokenplan_plant_begin_edit(TokenplanPlant *self);
/* Brings the net into line, as one undo step of the document. With `merges`, repeats make one step.
 */
void tokenplan_plant_commit(TokenplanPlant *self, const char *label, gboolean merges);
