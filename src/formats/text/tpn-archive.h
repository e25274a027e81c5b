/* The XML parts of a zip archive, such as a workbook. */
#pragma once

#include "tpn-xml.h"

/* A new table from each part's path to its GBytes. Together they are held to the limit on a file's
 * size, so a small archive cannot unpack to gigabytes. */
GHashTable *tpn_archive_unpack(const TpnSource *source, GError **error);

/* NULL if the part is absent. */
GBytes *tpn_archive_find(GHashTable *parts, const char *path);
gboolean tpn_archive_fail_lacking(const TpnSource *source, const char *path, GError **error);

/* NULL, with an error, if the part is absent or malformed. */
TpnXml *tpn_archive_parse(const TpnSource *source, GHashTable *parts, const char *path,
                          GError **error);
