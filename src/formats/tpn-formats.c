#include "tpn-formats.h"

#include "tpn-foreign-files.h"
#include "tpn-net-file.h"
#include "tpn-place-timed.h"
#include "tpn-plant-import.h"
#include "tpn-pnml.h"
#include "tpn-projects.h"
#include "tpn-scenario.h"
#include "tpn-shop-files.h"
#include "tpn-shop-matrix.h"
#include "tpn-shop-table.h"
#include "tpn-shop-workbook.h"
#include "tpn-summary.h"
#include "tpn-tina.h"
#include "tpn-workbook.h"

#include <glib/gi18n.h>

typedef struct {
    const char *name;
    gboolean (*recognise)(const TpnSource *source);
    TpnNet *(*read)(TpnSource *source, const TpnReadOptions *options, GError **error);
    gboolean has_names; /* rather than only numbers */
} Format;

static char first_character(const TpnSource *source)
{
    return source->text[strspn(source->text, " \t\n")];
}

static gboolean recognise_net_file(const TpnSource *source)
{
    return first_character(source) == '{' ||
           (first_character(source) == '[' && !tpn_shop_table_recognise(source));
}

/* A table between tabs, whose jobs are numbered, is also a line of text and rows of numbers. */
static gboolean recognise_matrix(const TpnSource *source)
{
    return tpn_shop_matrix_recognise(source) && !tpn_shop_table_recognise(source);
}

static TpnNet *read_net_file(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    if (options->unit != TPN_UNIT_NONE || options->origin != NULL)
        tpn_source_warn(source, 0, _("a net file keeps its own time unit and origin"));
    return tpn_net_file_read(source, error);
}

/* In the order in which they are tried. A job shop's comment may read like a table's header. */
static const Format formats[] = {
    {"plant", tpn_plant_recognise, tpn_plant_read},
    {"xlsx", tpn_workbook_recognise, tpn_shop_workbook_read},
    {"net", recognise_net_file, read_net_file, TRUE},
    {"pnml", tpn_pnml_recognise, tpn_pnml_read, TRUE},
    {"tina", tpn_tina_recognise, tpn_tina_read, TRUE},
    {"scenario", tpn_scenario_recognise, tpn_scenario_read},
    {"place-timed", tpn_place_timed_recognise, tpn_place_timed_read},
    {"psplib", tpn_psplib_recognise, tpn_psplib_read},
    {"flexible", tpn_flexible_shop_recognise, tpn_flexible_shop_read},
    {"patterson", tpn_patterson_recognise, tpn_patterson_read},
    {"matrix", recognise_matrix, tpn_shop_matrix_read},
    {"jobshop", tpn_job_shop_recognise, tpn_job_shop_read},
    {"table", tpn_shop_table_recognise, tpn_shop_table_read, TRUE},
    {"taillard", tpn_taillard_recognise, tpn_taillard_read},
};

char *tpn_format_names(void)
{
    GString *names = g_string_new(NULL);
    for (gsize f = 0; f < G_N_ELEMENTS(formats); f++)
        g_string_append_printf(names, "%s%s", f > 0 ? ", " : "", formats[f].name);
    return g_string_free(names, FALSE);
}

/* Another tool's XML would otherwise only be called “not PNML”. */
static gboolean check_not_foreign(const TpnSource *source, GError **error)
{
    g_autofree char *foreign = first_character(source) != '{'
                                   ? tpn_describe_foreign_file(source->text, source->length)
                                   : NULL;
    return foreign == NULL || strstr(source->text, "<pnml") != NULL ||
           tpn_source_fail(source, error, TPN_ERROR_INVALID, 0, "%s", foreign);
}

static const Format *choose_format(const TpnSource *source, const TpnReadOptions *options,
                                   GError **error)
{
    const char *name = options->format;
    /* A workbook is a table too, and to choose one of its sheets is to ask for a single table. */
    if (source->archive != NULL &&
        (name != NULL ? g_str_equal(name, "table") : options->sheet != NULL))
        name = "xlsx";
    if (name == NULL && source->archive != NULL && options->mapping != NULL &&
        options->mapping->entries->len > 0)
        name = "plant";
    if (name == NULL && !check_not_foreign(source, error))
        return NULL;
    for (gsize f = 0; f < G_N_ELEMENTS(formats); f++)
        if (name != NULL ? g_str_equal(name, formats[f].name) : formats[f].recognise(source))
            return &formats[f];
    /* To say what a column holds is to say that this is a table. */
    for (gsize f = 0; f < G_N_ELEMENTS(formats) && name == NULL && options->columns != NULL; f++)
        if (formats[f].read == tpn_shop_table_read)
            return &formats[f];

    g_autofree char *names = tpn_format_names();
    if (name != NULL)
        g_set_error(error, TPN_ERROR, TPN_ERROR_INVALID,
                    _("there is no format “%s”; choose from %s"), name, names);
    else if (first_character(source) == '\0')
        tpn_source_fail(source, error, TPN_ERROR_INVALID, 0, _("the file is empty"));
    else if (g_str_has_prefix(source->text, "type octile"))
        tpn_source_fail(
            source, error, TPN_ERROR_INVALID, 0,
            _("this is a map without vehicles; open the scenario (.scen) that goes with it"));
    else if (source->misreading != NULL) /* the headers of a table may be garbled too */
        g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID, source->misreading);
    else
        tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                        _("the format is unknown: this is not a Petri net, a benchmark file, or a "
                          "table whose header row has a column “job”"));
    return NULL;
}

gboolean tpn_is_plant(const TpnSource *source, const TpnReadOptions *options)
{
    const Format *format = choose_format(source, options, NULL);
    return format != NULL && format->read == tpn_plant_read;
}

gsize tpn_length_without_net_suffix(const char *name)
{
    static const char *const parts[] = {".json", ".tpn"};
    gsize length = strlen(name);
    for (gsize p = 0; p < G_N_ELEMENTS(parts);) {
        gsize part = strlen(parts[p]);
        gboolean ends_so = length > part && name[length - part - 1] != '/' &&
                           g_ascii_strncasecmp(name + length - part, parts[p], part) == 0;
        length -= ends_so ? part : 0;
        p = ends_so ? 0 : p + 1;
    }
    return length;
}

char *tpn_file_stem(const char *name)
{
    char *stem = g_path_get_basename(name);
    char *suffix = g_str_has_suffix(stem, TPN_NET_FILE_SUFFIX)
                       ? stem + strlen(stem) - strlen(TPN_NET_FILE_SUFFIX)
                       : strrchr(stem, '.');
    if (suffix != NULL && suffix > stem)
        *suffix = '\0';
    stem[tpn_length_without_net_suffix(stem)] = '\0';
    return stem;
}

TpnNet *tpn_read_net(TpnSource *source, const TpnReadOptions *options, gboolean *imported,
                     GError **error)
{
    const Format *format = choose_format(source, options, error);
    source->format = format != NULL ? format->name : NULL;
    if (format != NULL && format->has_names && source->misreading != NULL) {
        g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID, source->misreading);
        return NULL;
    }
    TpnNet *net = format != NULL ? format->read(source, options, error) : NULL;
    if (net == NULL)
        return NULL;
    if (net->name == NULL)
        net->name = tpn_file_stem(source->name);
    if (options->vehicles > 0 && format->read != tpn_scenario_read)
        tpn_source_warn(source, 0, _("%s has no effect on this format"), "--vehicles");
    if (options->map != NULL && format->read != tpn_scenario_read)
        tpn_source_warn(source, 0, _("%s has no effect on this format"), "--map");
    if (options->instance > 0 && format->read != tpn_taillard_read &&
        format->read != tpn_job_shop_read && format->read != tpn_shop_matrix_read)
        tpn_source_warn(source, 0, _("%s has no effect on this format"), "--instance");
    if (options->sheet != NULL && format->read != tpn_shop_workbook_read)
        tpn_source_warn(source, 0, _("%s has no effect on this format"), "--sheet");
    if (options->has_no_buffers && format->read != tpn_shop_table_read &&
        format->read != tpn_shop_workbook_read)
        tpn_source_warn(source, 0, _("%s has no effect on this format"), "--no-buffers");
    if (options->now != NULL && format->read != tpn_plant_read)
        tpn_source_warn(source, 0, _("%s has no effect on this format"), "--now");
    if (options->time_step > 0 && format->read != tpn_plant_read)
        tpn_source_warn(source, 0, _("%s has no effect on this format"), "--time-step");
    if (options->mapping != NULL && options->mapping->entries->len > 0 &&
        format->read != tpn_plant_read)
        tpn_source_warn(source, 0, _("%s has no effect on this format"), "--table, --priority");
    if (imported != NULL)
        *imported = format->read != read_net_file;
    return net;
}
