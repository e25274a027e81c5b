/* Zip archives and workbooks, made in memory. */
#pragma once

#include <glib.h>

/* Paths and contents in turn, up to a NULL. */
GBytes *test_zip(const char *const *parts);

/* A workbook whose sheet "Notes" holds no table, and whose sheet "Jobs" has the given XML. */
GBytes *test_workbook(const char *sheet, const char *shared_strings, const char *styles);
