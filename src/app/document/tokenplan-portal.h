/* In a Flatpak, each chosen file appears alone in a folder of the document portal's. */
#pragma once

#include <gio/gio.h>

gboolean tokenplan_is_in_portal(const char *path);

/* The folder in which the user knows a local file to be; NULL if the portal does not tell. */
GFile *tokenplan_folder_for_user(GFile *file);
