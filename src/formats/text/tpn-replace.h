/* Gives a regular file new contents. It keeps its owner, group, permissions, ACL and hard links,
 * and the old contents are never lost. */
#pragma once

#include <glib.h>

/* Returns 0, or an errno. A new file is renamed over the old one where it can be made its equal.
 * Otherwise the old one is overwritten, while a copy named NAME.old-XXXXXX lies beside it. */
int tpn_replace_contents(const char *path, const GString *text);
