/* One web page that needs nothing else: figures and tables as HTML, and the script in page/, which
 * draws and plays the chart and the floor. */
#include "page-resources.h"
#include "tpn-figures.h"
#include "tpn-gantt-legend.h"
#include "tpn-listings.h"
#include "tpn-traffic.h"
#include "tpn-writers.h"

#include <glib/gi18n.h>

/* Tables longer than this start folded. */
#define MAX_OPEN_ROWS 100

static void put_element(GString *html, const char *tag, const char *attributes, const char *text)
{
    g_string_append_printf(html, "<%s%s%s>", tag, *attributes != '\0' ? " " : "", attributes);
    tpn_append_escaped(html, text);
    g_string_append_printf(html, "</%s>", tag);
}

/* An element without text, whose name is for screen readers and tooltips. */
static void put_control(GString *html, const char *start, const char *name, const char *end)
{
    tpn_append_escaped(g_string_append(g_string_append(html, start), " aria-label=\""), name);
    g_string_append_printf(html, "\">%s\n", end);
}

static void put_resource(GString *html, const char *name)
{
    g_autofree char *path = g_strconcat(TOKENPLAN_RESOURCES "/page/", name, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(tpn_page_get_resource(), path, 0, NULL);
    g_string_append_len(html, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
}

static void put_cell(GString *html, const TpnDatum *field, const TpnTimeScale *scale)
{
    static const char *const tones[] = {"", "good", "bad"};
    g_autofree char *text = tpn_datum_format(field, scale);
    g_autoptr(GString) attributes = g_string_new(NULL);
    if (field->tone != TPN_TONE_PLAIN)
        g_string_printf(attributes, "class=\"%s\"", tones[field->tone]);
    if (field->kind > TPN_DATUM_TEXT) {
        g_string_append(attributes, attributes->len > 0 ? " data-v=\"" : "data-v=\"");
        tpn_append_number(attributes, field->number);
        g_string_append_c(attributes, '"');
    }
    put_element(html, "td", attributes->str, text);
}

/* Takes the listing. Rows carry their key as data-KEY, if that is not NULL. */
static void put_table(GString *html, TpnListing *taken, const char *key, gboolean may_be_open)
{
    g_autoptr(TpnListing) listing = taken;
    guint n_rows = tpn_listing_n_rows(listing);
    if (n_rows == 0)
        return;
    g_string_append(html, may_be_open && n_rows <= MAX_OPEN_ROWS ? "<details open>" : "<details>");
    put_element(html, "summary", "", listing->title);
    g_string_append(html, "<table><thead><tr>");
    for (guint c = 0; c < listing->n_columns; c++) {
        put_element(g_string_append(html, "<th>"), "button", "", listing->columns->pdata[c]);
        g_string_append(html, "</th>");
    }
    g_string_append(html, "</tr></thead><tbody>\n");
    for (guint r = 0; r < n_rows; r++) {
        guint value = g_array_index(listing->keys, guint, r);
        if (key != NULL && value != TPN_NONE)
            g_string_append_printf(html, "<tr data-%s=\"%u\">", key, value);
        else
            g_string_append(html, "<tr>");
        for (guint c = 0; c < listing->n_columns; c++)
            put_cell(html, tpn_listing_datum(listing, r, c), &listing->scale);
        g_string_append(html, "</tr>\n");
    }
    g_string_append(html, "</tbody></table></details>\n");
}

static void put_summary(GString *html, const TpnHandout *handout)
{
    const TpnPlan *plan = handout->plan;
    g_autofree char *period = tpn_describe_period(plan);
    put_element(html, "h1", "", tpn_title_of(plan->net));
    put_element(html, "p", "class=\"dim\"", period);
    g_string_append(html, "\n<dl class=\"cards\">");
    g_autoptr(GArray) cards = tpn_plan_cards(plan);
    for (guint c = 0; c < cards->len; c++) {
        const TpnCard *card = &g_array_index(cards, TpnCard, c);
        tpn_append_escaped(g_string_append(html, "<div title=\""), card->meaning);
        put_element(g_string_append(html, "\">"), "dt", "", card->label);
        put_element(html, "dd", card->is_bad ? "class=\"value bad\"" : "class=\"value\"",
                    card->value);
        if (card->note != NULL)
            put_element(html, "dd", "class=\"dim\"", card->note);
        g_string_append(html, "</div>\n");
    }
    g_string_append(html, "</dl>\n");
    if (handout->baseline != NULL) {
        g_autofree char *gain = tpn_describe_gain(plan, handout->baseline);
        put_element(html, "p", "", gain);
    }
}

/* The script shows those samples that the chart has. */
static void put_legend(GString *html)
{
    static const char *const classes[TPN_N_SAMPLES] = {
        "bar",    "blocked", "paused",  "changeover", "instant", "pinned", "past",
        "closed", "away",    "waiting", "release",    "due",     "late",   "utilisation"};
    g_string_append(html, "<ul id=\"legend\" class=\"dim\">");
    for (TpnSample s = 0; s < TPN_N_SAMPLES; s++) {
        g_autofree char *attributes = g_strdup_printf("class=\"%s\" hidden", classes[s]);
        put_element(html, "li", attributes, tpn_sample_meaning(s));
    }
    g_string_append(html, "</ul>\n");
}

static void put_player(GString *html, const TpnPlan *plan)
{
    g_string_append(html, "<div class=\"tools\">");
    put_element(html, "button", "id=\"play\"", _("Play"));
    put_control(html, "<button id=\"back\"", _("Previous Event"), "‹</button>");
    put_control(html, "<button id=\"forward\"", _("Next Event"), "›</button>");
    put_control(html, "<input id=\"time\" type=\"range\" value=\"0\" step=\"any\"", _("Time"),
                "<output id=\"clock\"></output>");
    put_control(html, "<select id=\"speed\"", _("Speed"),
                "<option value=\"0.25\">¼×<option value=\"0.5\">½×<option value=\"1\" selected>1×"
                "<option value=\"2\">2×<option value=\"4\">4×<option value=\"8\">8×</select>");
    put_element(html, "button", "id=\"loop\" aria-pressed=\"false\"", _("Loop"));
    g_string_append(html, "</div>\n");
    if (tpn_net_has_floor(plan->net))
        put_control(html, "<canvas id=\"floor\" role=\"img\"", _("Floor"), "</canvas>");
    g_string_append(html, "<div class=\"tools\">");
    put_element(html, "button", "id=\"by-resource\"", _("Resources"));
    put_element(html, "button", "id=\"by-job\"", _("Jobs"));
    put_element(html, "button", "id=\"critical\" aria-pressed=\"false\"", _("Critical Path"));
    put_element(html, "p", "id=\"why\" aria-live=\"polite\"",
                _("Click a bar to see what it waited for, or a late job to see why it is late."));
    put_control(html, "<button id=\"zoom-out\"", _("Zoom Out"), "−</button>");
    put_control(html, "<button id=\"zoom-in\"", _("Zoom In"), "+</button></div>");
    put_control(html, "<div id=\"scroller\" tabindex=\"0\"><canvas id=\"chart\" role=\"img\"",
                _("Gantt chart"), "</canvas><div id=\"extent\"></div></div>");
    put_legend(html);
    put_element(html, "noscript", "", _("The chart needs JavaScript; the tables do not."));
}

GString *tpn_write_page(const TpnHandout *handout)
{
    const TpnPlan *plan = handout->plan;
    GString *html = g_string_new("<!DOCTYPE html>\n<html lang=\"");
    /* Translators: the code of the language that you translate into, such as "de" or "pt-BR" */
    tpn_append_escaped(html, C_("language code", "en"));
    g_string_append(html,
                    "\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                    "style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:\">\n"
                    "<link rel=\"icon\" href=\"data:,\">\n");
    put_element(html, "title", "", tpn_title_of(plan->net));
    put_resource(g_string_append(html, "\n<style>\n"), "page.css");
    g_string_append(html, "</style>\n</head>\n<body>\n");
    put_summary(html, handout);
    put_player(html, plan);
    if (handout->baseline != NULL)
        put_table(html, tpn_list_differences(plan, handout->baseline), NULL, TRUE);
    put_table(html, tpn_list_late_jobs(plan), "job", TRUE);
    put_table(html, tpn_list_jobs(plan), "job", TRUE);
    put_table(html, tpn_list_resources(plan), NULL, !plan->is_on_floor);
    put_element(html, "h2", "", _("Work lists"));
    for (guint i = 0; i < tpn_count_work_lists(plan); i++)
        put_table(html, tpn_list_work(plan, i), "task", FALSE);

    /* With no "<" in it, no name can end the element. */
    g_autoptr(GString) data = tpn_write_page_data(handout);
    g_string_append(html, "<script id=\"plan\" type=\"application/json\">");
    for (const char *c = data->str; *c != '\0'; c++)
        *c == '<' ? g_string_append(html, "\\u003c") : g_string_append_c(html, *c);
    g_string_append(html, "</script>\n<script>\n'use strict';\n");
    const char *const scripts[] = {"common.js", "hours.js", "chart.js", "floor.js", "player.js"};
    for (gsize s = 0; s < G_N_ELEMENTS(scripts); s++)
        put_resource(html, scripts[s]);
    return g_string_append(html, "</script>\n</body>\n</html>\n");
}
