/* The application: its actions and shortcuts, and a window for each file that it is given. */
#pragma once

#include <adwaita.h>

#define TOKENPLAN_TYPE_APPLICATION (tokenplan_application_get_type())
G_DECLARE_FINAL_TYPE(TokenplanApplication, tokenplan_application, TOKENPLAN, APPLICATION,
                     AdwApplication)

TokenplanApplication *tokenplan_application_new(void);
