/* All the views of one document. Opening another makes a new workspace. */
#pragma once

#include "tokenplan-floor-view.h"
#include "tokenplan-net-page.h"
#include "tokenplan-plant-page.h"
#include "tokenplan-schedule-pane.h"

#define TOKENPLAN_TYPE_WORKSPACE (tokenplan_workspace_get_type())
G_DECLARE_FINAL_TYPE(TokenplanWorkspace, tokenplan_workspace, TOKENPLAN, WORKSPACE, AdwBin)

typedef enum {
    TOKENPLAN_VIEW_NET,
    TOKENPLAN_VIEW_SCHEDULE,
    TOKENPLAN_VIEW_FLOOR,
    TOKENPLAN_VIEW_PLANT,
} TokenplanView;

/* When it goes, it stops the document's search. */
TokenplanWorkspace *tokenplan_workspace_new(TokenplanDocument *document);

TokenplanDocument *tokenplan_workspace_get_document(TokenplanWorkspace *self);
TokenplanPlayer *tokenplan_workspace_get_player(TokenplanWorkspace *self);
TokenplanShownPlans *tokenplan_workspace_get_shown_plans(TokenplanWorkspace *self);
TokenplanNetPage *tokenplan_workspace_get_net_page(TokenplanWorkspace *self);
TokenplanNetView *tokenplan_workspace_get_net_view(TokenplanWorkspace *self);
TokenplanFloorView *tokenplan_workspace_get_floor_view(TokenplanWorkspace *self);
TokenplanPlantPage *tokenplan_workspace_get_plant_page(TokenplanWorkspace *self);
TokenplanSchedulePane *tokenplan_workspace_get_schedule_pane(TokenplanWorkspace *self);

/* The actions win.view and win.present call these; others use the actions. */
void tokenplan_workspace_set_view(TokenplanWorkspace *self, TokenplanView view);
void tokenplan_workspace_set_presenting(TokenplanWorkspace *self, gboolean presenting);
TokenplanView tokenplan_workspace_get_view(TokenplanWorkspace *self);

/* Zooms the chart or the floor; a factor of 0 fits it. FALSE in the Net view, whose zoom is the
 * editor's. */
gboolean tokenplan_workspace_zoom(TokenplanWorkspace *self, double factor);
