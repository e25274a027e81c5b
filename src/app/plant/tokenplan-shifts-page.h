/* The weekly shifts of one of the plant's calendars, on a week grid. */
#pragma once

#include "tokenplan-plant.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_SHIFTS_PAGE (tokenplan_shifts_page_get_type())
G_DECLARE_FINAL_TYPE(TokenplanShiftsPage, tokenplan_shifts_page, TOKENPLAN, SHIFTS_PAGE, AdwBin)

/* Call it again whenever the plant has changed. The plant is borrowed. */
void tokenplan_shifts_page_show(TokenplanShiftsPage *self, TokenplanPlant *plant);
