/* The colours, as eyes with one kind of cone missing see them, and their contrast. */
#include "test-support.h"
#include "tpn-palette.h"

#include <math.h>

/* In Oklab, where black and white are 1 apart and about 0.02 is just noticeable. */
#define LEAST_DISTANCE 0.09

typedef struct {
    double v[3];
} Vector;

/* On linear RGB: usual sight, then the model of Machado, Oliveira and Fernandes (2009) at full
 * severity for protanopia, deuteranopia and tritanopia. */
static const double sights[][3][3] = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0.152286, 1.052583, -0.204868},
     {0.114503, 0.786281, 0.099216},
     {-0.003882, -0.048116, 1.051998}},
    {{0.367322, 0.860646, -0.227968},
     {0.280085, 0.672501, 0.047413},
     {-0.011820, 0.042940, 0.968881}},
    {{1.255528, -0.076749, -0.178779},
     {-0.078411, 0.930809, 0.147602},
     {0.004733, 0.691367, 0.303900}},
};

static Vector apply(const double matrix[3][3], Vector in)
{
    Vector out = {0};
    for (int i = 0; i < 9; i++)
        out.v[i / 3] += matrix[i / 3][i % 3] * in.v[i % 3];
    return out;
}

static Vector to_linear(TpnColor color)
{
    Vector out = {{color.red, color.green, color.blue}};
    for (int c = 0; c < 3; c++)
        out.v[c] = out.v[c] <= 0.04045 ? out.v[c] / 12.92 : pow((out.v[c] + 0.055) / 1.055, 2.4);
    return out;
}

static Vector see(gsize sight, TpnColor color)
{
    static const double to_cones[3][3] = {{0.4122214708, 0.5363325363, 0.0514459929},
                                          {0.2119034982, 0.6806995451, 0.1073969566},
                                          {0.0883024619, 0.2817188376, 0.6299787005}};
    static const double to_oklab[3][3] = {{0.2104542553, 0.7936177850, -0.0040720468},
                                          {1.9779984951, -2.4285922050, 0.4505937099},
                                          {0.0259040371, 0.7827717662, -0.8086757660}};
    Vector seen = apply(sights[sight], to_linear(color));
    for (int c = 0; c < 3; c++)
        seen.v[c] = CLAMP(seen.v[c], 0, 1);
    seen = apply(to_cones, seen);
    return apply(to_oklab, (Vector){{cbrt(seen.v[0]), cbrt(seen.v[1]), cbrt(seen.v[2])}});
}

static double distance(gsize sight, TpnColor first, TpnColor second)
{
    Vector a = see(sight, first);
    Vector b = see(sight, second);
    return hypot(hypot(a.v[0] - b.v[0], a.v[1] - b.v[1]), a.v[2] - b.v[2]);
}

/* WCAG 2's ratio, from 1 to 21. */
static double contrast(TpnColor first, TpnColor second)
{
    static const double to_luminance[3][3] = {{0.2126, 0.7152, 0.0722}};
    double a = apply(to_luminance, to_linear(first)).v[0] + 0.05;
    double b = apply(to_luminance, to_linear(second)).v[0] + 0.05;
    return MAX(a / b, b / a);
}

static void test_the_simulation_confuses_known_pairs(void)
{
    const TpnColor pairs[][2] = {
        [1] = {{1, 0, 0}, {0, 0.42, 0}},
        [2] = {{0.9, 0.3, 0.2}, {0.35, 0.65, 0.2}},
        [3] = {{0.96, 0.73, 0}, {0.92, 0.66, 0.73}},
    };
    for (gsize sight = 1; sight < G_N_ELEMENTS(sights); sight++) {
        g_assert_cmpfloat(distance(0, pairs[sight][0], pairs[sight][1]), >, 0.15);
        g_assert_cmpfloat(distance(sight, pairs[sight][0], pairs[sight][1]), <, 0.05);
    }
}

static void test_entities_stay_apart(void)
{
    for (gsize sight = 0; sight < G_N_ELEMENTS(sights); sight++) {
        double least = 1;
        for (int a = 0; a < TPN_N_SWATCHES; a++)
            for (int b = 0; b < a; b++)
                least = MIN(least, distance(sight, tpn_palette[a].color, tpn_palette[b].color));
        g_test_message("Least distance for sight %zu: %.3f", sight, least);
        g_assert_cmpfloat(least, >=, LEAST_DISTANCE);
    }
}

static void test_text_reads_on_any_color(void)
{
    for (int code = 0; code < 0x1000; code++) {
        TpnColor color = {(code >> 8) / 15.0, (code >> 4 & 15) / 15.0, (code & 15) / 15.0};
        g_assert_cmpfloat(contrast(color, tpn_color_contrast(color)), >=, 4.5);
    }
}

static void test_themes(void)
{
    for (int t = 0; t < 4; t++) {
        const TpnTheme *theme = (t < 2 ? tpn_theme_get : tpn_theme_get_high_contrast)(t % 2);
        const TpnColor texts[] = {theme->ink, theme->resource, theme->accent, theme->late};
        for (gsize c = 0; c < G_N_ELEMENTS(texts); c++)
            g_assert_cmpfloat(contrast(texts[c], theme->paper), >=, t < 2 ? 4.5 : 7);
        g_assert_cmpfloat(contrast(theme->ready, theme->paper), >=, 3);
        TpnColor faintest = tpn_color_mix(theme->paper, theme->ink, tpn_theme_firm(theme, 0.05));
        g_assert_cmpint(contrast(faintest, theme->paper) >= 3, ==, t >= 2);
    }
}

static gboolean are_same(TpnColor a, TpnColor b)
{
    return distance(0, a, b) < 0.001;
}

static void test_colors_outlast_a_deletion(void)
{
    g_autoptr(TpnNet) before = tpn_net_new();
    for (const char *id = "ABCD"; *id != '\0'; id++)
        tpn_net_add_entity(before, id);
    g_autoptr(TpnNet) after = tpn_net_copy(before);
    tpn_net_remove(after, (gboolean[]){FALSE, TRUE, FALSE, FALSE}, NULL, NULL, NULL);
    tpn_keep_entity_colors(before, after);
    g_assert_null(tpn_net_entity(after, 0)->color);
    for (guint e = 1; e < 3; e++)
        g_assert_true(are_same(tpn_subnet_color(after, e), tpn_subnet_color(before, e + 1)));

    g_autoptr(TpnNet) grown = tpn_net_copy(after);
    tpn_net_add_entity(grown, "E");
    tpn_net_add_entity(grown, "F");
    tpn_keep_entity_colors(after, grown);
    g_assert_true(are_same(tpn_subnet_color(grown, 3), tpn_subnet_color(before, 1)));
    g_assert_null(tpn_net_entity(grown, 4)->color);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/palette/the-simulation-confuses-known-pairs",
                    test_the_simulation_confuses_known_pairs);
    g_test_add_func("/palette/entities-stay-apart", test_entities_stay_apart);
    g_test_add_func("/palette/text-reads-on-any-color", test_text_reads_on_any_color);
    g_test_add_func("/palette/themes", test_themes);
    g_test_add_func("/palette/colors-outlast-a-deletion", test_colors_outlast_a_deletion);
    return g_test_run();
}
