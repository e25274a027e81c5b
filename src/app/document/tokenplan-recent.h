/* The files that were last opened or saved, newest first, shared by all windows. Nothing is kept
 * where the desktop's file history is turned off. */
#pragma once

#include <gtk/gtk.h>

/* Both are borrowed. The list holds GFiles, and the menu's items open them with win.open-file. */
GListModel *tokenplan_recent_files(void);
GMenuModel *tokenplan_recent_menu(void);

void tokenplan_recent_add(GFile *file);
void tokenplan_recent_clear(void);

/* A file's folder, with ~ for the home folder; empty if the sandbox hides it. */
char *tokenplan_describe_folder(GFile *file);
