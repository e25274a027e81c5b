#include "tpn-survey.h"

const TpnResources *tpn_survey_resources(TpnSurvey *survey)
{
    if (survey->resources == NULL)
        survey->resources = tpn_resources_new(survey->net, survey->incidence);
    return survey->resources;
}

/* In one pass, since a name may itself look like a blank. */
static char *fill_in(const char *text, const char *node, const char *other, const char *time)
{
    static const char *const blanks[] = {"%s", "{other}", "{time}"};
    const char *const words[] = {node, other, time};
    GString *result = g_string_new(NULL);
    while (*text != '\0') {
        gsize i = 0;
        while (i < G_N_ELEMENTS(blanks) &&
               (*text != *blanks[i] || words[i] == NULL || !g_str_has_prefix(text, blanks[i])))
            i++;
        if (i < G_N_ELEMENTS(blanks)) {
            g_string_append(result, words[i]);
            text += strlen(blanks[i]);
        } else {
            g_string_append_c(result, *text++);
        }
    }
    return g_string_free(result, FALSE);
}

TpnProblem *tpn_report_with(TpnSurvey *survey, TpnProblemKind kind, TpnMend mend,
                            const TpnNode *node, const TpnNode *other, gint64 step,
                            const char *text)
{
    static const TpnNode nothing;
    node = node != NULL ? node : &nothing;
    other = other != NULL ? other : &nothing;
    g_autofree char *number = step != TPN_UNSET ? g_strdup_printf("%" PRId64, step) : NULL;
    g_autofree char *moment =
        step != TPN_UNSET ? tpn_time_scale_format_moment(&survey->net->time, (double)step) : NULL;
    /* Steps of different jobs often have the same name. */
    gboolean are_namesakes = g_strcmp0(tpn_node_label(node), tpn_node_label(other)) == 0;
    TpnProblem problem = {
        .kind = kind,
        .mend = mend,
        .node = g_strdup(node->id),
        .entity = TPN_NONE,
        .message = fill_in(text, node->id, other->id, number),
        .caption = are_namesakes
                       ? fill_in(text, node->id, other->id, moment)
                       : fill_in(text, tpn_node_label(node), tpn_node_label(other), moment),
        .other = g_strdup(other->id),
        .step = step,
    };
    g_array_append_val(survey->problems, problem);
    return &g_array_index(survey->problems, TpnProblem, survey->problems->len - 1);
}

TpnProblem *tpn_report(TpnSurvey *survey, TpnProblemKind kind, TpnMend mend, const TpnNode *node,
                       const char *text)
{
    return tpn_report_with(survey, kind, mend, node, NULL, TPN_UNSET, text);
}
