/* All the views of one document. Opening another makes a new workspace. */
#pragma once

#include "tokenplan-net-page.h"
#include "tokenplan-schedule-pane.h"

#define TOKENPLAN_TYPE_WORKSPACE (tokenplan_workspace_get_type())
G_DECLARE_FINAL_TYPE(TokenplanWorkspace, tokenplan_workspace, TOKENPLAN, WORKSPACE, AdwBin)

/* When it goes, it stops the document's search. */
TokenplanWorkspace *tokenplan_workspace_new(TokenplanDocument *document);

TokenplanDocument *tokenplan_workspace_get_document(TokenplanWorkspace *self);
TokenplanPlayer *tokenplan_workspace_get_player(TokenplanWorkspace *self);
TokenplanNetView *tokenplan_workspace_get_net_view(TokenplanWorkspace *self);
TokenplanSchedulePane *tokenplan_workspace_get_schedule_pane(TokenplanWorkspace *self);
TokenplanNetPage *tokenplan_workspace_get_net_page(TokenplanWorkspace *self);
