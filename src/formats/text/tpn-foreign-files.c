#include "tpn-foreign-files.h"

#include <glib/gi18n.h>

#define HEAD_BYTES 2048

static const struct {
    const char *pattern;
    const char *tool;
    const char *way_out;
} tools[] = {
    {"^\\s*\\|0\\|\\s", "GreatSPN", "PNML"},
    {"^\\s*[pt] [0-9]+\\.[0-9]+ [0-9]+\\.[0-9]+ ", "TINA (.ndr)", "PNML"},
    {"^(\\s|\\{[^}]*\\})*PLACE\\s", "LoLA", "PNML"},
    {"^PEP\\s", "PEP", "PNML"},
    {"^\\s*(strict )?digraph\\b", "Graphviz", "PNML"},
    {"<workspaceElements", "CPN Tools", "PNML"},
    {"<Snoopy", "Snoopy", "PNML"},
    {"<TPN ", "Roméo", "PNML"},
    {"schemas.microsoft.com/project", "Microsoft Project", "XLSX"},
    {"<Workbook\\s", "Excel 2003 XML", "XLSX"},
    {"<office:document\\s", "OpenDocument XML (FODS)", "ODS"},
};

char *tpn_describe_foreign_file(const char *bytes, gsize length)
{
    g_autofree char *head = g_strndup(bytes, MIN(length, HEAD_BYTES));
    for (gsize t = 0; t < G_N_ELEMENTS(tools); t++)
        if (g_regex_match_simple(tools[t].pattern, head, G_REGEX_RAW, 0))
            return g_strdup_printf(
                _("this is a file of %s, which Tokenplan cannot read; save it as %s"),
                tools[t].tool, tools[t].way_out);
    return NULL;
}
