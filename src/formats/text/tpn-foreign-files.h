/* Knows other tools' files by their beginnings, so that a refusal can say whose file it is. */
#pragma once

#include <glib.h>

/* A message that names the tool and what to do instead, or NULL. */
char *tpn_describe_foreign_file(const char *bytes, gsize length);
