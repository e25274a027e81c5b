/* The text of a file being read, decoded to UTF-8 with \n line ends, and what is said about it. */
#pragma once

#include "tpn-error.h"
#include "tpn-preview.h"
#include "tpn-read-options.h"

typedef struct {
    char *name;
    char *text; /* ends in its only NUL */
    gsize length;
    GPtrArray *warnings;    /* char*, each beginning with the name */
    char *path;             /* NULL unless it was loaded from a file */
    const char *format;     /* as for --from, once it has been told; or NULL */
    GBytes *archive;        /* for a zip file, whose text is empty; or NULL */
    gboolean is_folder;     /* and then its text is empty too */
    TpnWatch *watch;        /* borrowed, or NULL */
    gboolean is_code_page;  /* the text was not Unicode */
    char *misreading;       /* why names taken from the text would be garbled, or NULL */
    TpnPreview *preview;    /* once it has been split as a table, or NULL */
    char *missing_map;      /* after TPN_ERROR_NO_MAP: the file name that the scenario asks for */
    char *summary;          /* what an import found, in a line that begins with the name; or NULL */
    gboolean has_instances; /* the file holds several shops */
} TpnSource;

/* Counts from the start of the text, so keep it for messages. */
guint tpn_source_line_at(const TpnSource *source, const char *position);

/* Sets "NAME:LINE: cause", or "NAME: cause" for line 0, and returns FALSE. */
G_GNUC_PRINTF(5, 6)
gboolean tpn_source_fail(const TpnSource *source, GError **error, TpnError code, guint line,
                         const char *format, ...);

G_GNUC_PRINTF(3, 4)
void tpn_source_warn(TpnSource *source, guint line, const char *format, ...);

/* A piece of the text, cut to a length that suits a message. */
char *tpn_source_excerpt(const char *begin, const char *end);
