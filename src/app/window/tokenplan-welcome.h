/* What a window shows until it has a document: ways to start, examples and recent files. */
#pragma once

#include <adwaita.h>

#define TOKENPLAN_TYPE_WELCOME (tokenplan_welcome_get_type())
G_DECLARE_FINAL_TYPE(TokenplanWelcome, tokenplan_welcome, TOKENPLAN, WELCOME, AdwBin)
