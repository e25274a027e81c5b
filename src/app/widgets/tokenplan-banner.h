/* A strip under the header bar that says something, offers actions, and can be closed. Closing it
 * emits "dismissed". */
#pragma once

#include <adwaita.h>

#define TOKENPLAN_TYPE_BANNER (tokenplan_banner_get_type())
G_DECLARE_FINAL_TYPE(TokenplanBanner, tokenplan_banner, TOKENPLAN, BANNER, AdwBin)

/* After the text come each button's label and action, up to a NULL. */
G_GNUC_NULL_TERMINATED
void tokenplan_banner_show(TokenplanBanner *self, const char *text, ...);
