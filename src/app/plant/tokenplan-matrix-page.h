/* The changeovers of one of the plant's resources, as a matrix from family to family. */
#pragma once

#include "tokenplan-plant.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_MATRIX_PAGE (tokenplan_matrix_page_get_type())
G_DECLARE_FINAL_TYPE(TokenplanMatrixPage, tokenplan_matrix_page, TOKENPLAN, MATRIX_PAGE, AdwBin)

/* Call it again whenever the plant has changed. The plant is borrowed. */
void tokenplan_matrix_page_show(TokenplanMatrixPage *self, TokenplanPlant *plant);
