#include "cli.h"
#include "tpn-decomposition.h"
#include "tpn-features.h"
#include "tpn-json-writer.h"
#include "tpn-locale.h"
#include "tpn-problems.h"

#include <glib/gi18n.h>

typedef struct {
    const char *key;
    const char *label;
    gint64 value;
} Count;

typedef struct {
    const TpnNet *net;
    const Count *counts; /* up to one without a key */
    const GArray *problems;
    const char *obstacle;
    TpnFeatures features;
} Report;

static void print_json(const Report *report)
{
    static const char *const kinds[] = {"unfinished", "impossible", "doubtful"};
    g_autoptr(GString) text = g_string_new(NULL);
    TpnJsonWriter writer = {.text = text};
    tpn_json_begin(&writer, NULL, '{', TPN_JSON_LINES);
    tpn_json_put_string(&writer, "name", report->net->name);
    tpn_json_put_string(&writer, "objective", tpn_objective_names[report->net->objective]);
    for (const Count *count = report->counts; count->key != NULL; count++)
        tpn_json_put_whole(&writer, count->key, count->value, TPN_UNSET);
    tpn_json_begin(&writer, "features", '[', TPN_JSON_INLINE);
    for (guint bit = 0; tpn_feature_names[bit] != NULL; bit++)
        if (report->features >> bit & 1)
            tpn_json_put_string(&writer, NULL, tpn_feature_names[bit]);
    tpn_json_end(&writer, ']');
    tpn_json_put_text(&writer, "decomposes", report->obstacle == NULL ? "true" : "false");
    tpn_json_put_string(&writer, "obstacle", report->obstacle);
    tpn_json_begin(&writer, "problems", '[', TPN_JSON_LINES);
    for (guint i = 0; i < report->problems->len; i++) {
        const TpnProblem *problem = &g_array_index(report->problems, TpnProblem, i);
        tpn_json_begin(&writer, NULL, '{', TPN_JSON_INLINE);
        tpn_json_put_string(&writer, "kind", kinds[problem->kind]);
        tpn_json_put_string(&writer, "node", problem->node);
        tpn_json_put_string(&writer, "message", problem->message);
        tpn_json_end(&writer, '}');
    }
    tpn_json_end(&writer, ']');
    tpn_json_end(&writer, '}');
    (void)fputs(text->str, stdout);
}

static void print_text(const Report *report)
{
    g_print("%s\n", report->net->name);
    g_print("%s: %s\n", _("Objective"), tpn_objective_label(report->net->objective));
    for (const Count *count = report->counts; count->key != NULL; count++)
        g_print("%s: %" PRId64 "\n", count->label, count->value);
    g_autofree char *features = tpn_features_describe(report->features);
    if (*features != '\0')
        g_print("%s: %s\n", _("Features"), features);
    g_print("%s\n", report->obstacle != NULL ? report->obstacle : _("The net decomposes."));
    g_print("%s: %u\n", _("Problems"), report->problems->len);
    for (guint i = 0; i < report->problems->len; i++)
        g_print("  %s\n", g_array_index(report->problems, TpnProblem, i).message);
}

CliStatus cli_info(char **arguments)
{
    gboolean as_json = FALSE;
    const GOptionEntry entries[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, _("Print JSON")},
        {NULL},
    };
    const CliSyntax syntax = {_("NET"), 1, _("Counts a net’s elements and lists its problems."),
                              entries};
    g_auto(CliInput) input = {0};
    if (!cli_input_read(&input, &syntax, arguments))
        return CLI_BAD_INPUT;

    if (as_json)
        tpn_stop_translating();
    const TpnNet *net = input.net;
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnDecomposition) decomposition = tpn_decomposition_new(net, incidence);
    g_autoptr(GArray) problems = tpn_find_problems(net, incidence);
    g_autofree char *obstacle = tpn_decomposition_obstacle(decomposition, net);
    gint64 tokens = 0;
    for (guint p = 0; p < net->places->len; p++)
        tokens += tpn_net_place(net, p)->tokens;
    const Count counts[] = {
        {"places", _("Places"), net->places->len},
        {"transitions", _("Transitions"), net->transitions->len},
        {"arcs", _("Arcs"), net->arcs->len},
        {"tokens", _("Tokens"), tokens},
        {"entities", _("Entities"), net->entities->len},
        {"resource_places", _("Resource places"), decomposition->resources->len},
        {"schedules", _("Schedules"), net->schedules->len},
        {"version", _("Format version"), tpn_net_format_version(net)},
        {NULL},
    };
    (as_json ? print_json : print_text)(
        &(Report){net, counts, problems, obstacle, tpn_net_features(net, TPN_OBJECTIVE_OF_NET)});
    return CLI_DONE;
}
