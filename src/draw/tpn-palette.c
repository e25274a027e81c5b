#include "tpn-palette.h"

#include <glib/gi18n.h>
#include <pango/pango.h>

/* clang-format off */
#define RGB(hex) {((hex) >> 16) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex) & 0xff) / 255.0}
#define SWATCH(name, digits) {name, "#" #digits, RGB(0x##digits)}
/* clang-format on */

/* Above this luminance, white has a contrast ratio of less than 4.5. */
#define MOST_LUMINANCE_FOR_WHITE (1.05 / 4.5 - 0.05)

/* Any two stay apart for eyes that lack one kind of cone, mostly by lightness. */
const TpnSwatch tpn_palette[TPN_N_SWATCHES] = {
    SWATCH(N_("Blue"), 056cff),  SWATCH(N_("Orange"), e17e11),   SWATCH(N_("Teal"), 1f7380),
    SWATCH(N_("Lilac"), bb7fb5), SWATCH(N_("Purple"), 7143ba),   SWATCH(N_("Yellow"), ecd616),
    SWATCH(N_("Red"), d04b3b),   SWATCH(N_("Sky Blue"), 49cbff), SWATCH(N_("Brown"), 824200),
    SWATCH(N_("Green"), afc372), SWATCH(N_("Navy"), 314e7c),     SWATCH(N_("Pink"), e29fbe),
};

const TpnTheme *tpn_theme_get(gboolean dark)
{
    static const TpnTheme themes[] = {
        {RGB(0xffffff), RGB(0x2e3036), RGB(0xa86400), RGB(0x1c71d8), RGB(0xc01c28), RGB(0x1fa463)},
        {RGB(0x1e1e1e), RGB(0xe8e8ea), RGB(0xf0b04a), RGB(0x78aeed), RGB(0xff7b63), RGB(0x57e389)},
    };
    return &themes[dark ? 1 : 0];
}

const TpnTheme *tpn_theme_get_high_contrast(gboolean dark)
{
    static const TpnTheme themes[] = {
        {RGB(0xffffff), RGB(0x000000), RGB(0x7a4500), RGB(0x0f4fa8), RGB(0xa10e1a), RGB(0x00632f),
         TRUE},
        {RGB(0x000000), RGB(0xffffff), RGB(0xffc561), RGB(0x99c7ff), RGB(0xff9785), RGB(0x57e389),
         TRUE},
    };
    return &themes[dark ? 1 : 0];
}

double tpn_theme_firm(const TpnTheme *theme, double strength)
{
    return theme->is_high_contrast && strength > 0 ? tpn_mix(strength, 1, 0.45) : strength;
}

TpnColor tpn_subnet_color(const TpnNet *net, guint subnet)
{
    if (subnet >= net->entities->len)
        return (TpnColor)RGB(0x77767b);
    const char *chosen = tpn_net_entity(net, subnet)->color;
    PangoColor parsed;
    if (chosen != NULL && pango_color_parse(&parsed, chosen))
        return (TpnColor){parsed.red / 65535.0, parsed.green / 65535.0, parsed.blue / 65535.0};
    return tpn_palette[subnet % TPN_N_SWATCHES].color;
}

static void count_use(guint *uses, const TpnNet *net, guint entity)
{
    const char *own = tpn_net_entity(net, entity)->color;
    for (guint s = 0; s < TPN_N_SWATCHES; s++)
        uses[s] += own != NULL ? g_ascii_strcasecmp(own, tpn_palette[s].code) == 0
                               : s == entity % TPN_N_SWATCHES;
}

static void give_swatch(TpnNet *net, guint entity, guint swatch)
{
    if (tpn_net_entity(net, entity)->color == NULL && swatch != entity % TPN_N_SWATCHES)
        tpn_net_entity(net, entity)->color = g_strdup(tpn_palette[swatch].code);
}

void tpn_keep_entity_colors(const TpnNet *before, TpnNet *net)
{
    guint uses[TPN_N_SWATCHES] = {0};
    g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint e = 0; e < net->entities->len; e++) {
        guint old = tpn_net_find_entity(before, tpn_net_entity(net, e)->id);
        if (old == TPN_NONE) {
            g_array_append_val(added, e);
            continue;
        }
        give_swatch(net, e, old % TPN_N_SWATCHES);
        count_use(uses, net, e);
    }
    for (guint i = 0; i < added->len; i++) {
        guint e = g_array_index(added, guint, i);
        guint rarest = e % TPN_N_SWATCHES;
        for (guint s = 0; s < TPN_N_SWATCHES; s++)
            rarest = uses[s] < uses[rarest] ? s : rarest;
        give_swatch(net, e, rarest);
        count_use(uses, net, e);
    }
}

TpnColor tpn_color_mix(TpnColor from, TpnColor to, double share)
{
    return (TpnColor){tpn_mix(from.red, to.red, share), tpn_mix(from.green, to.green, share),
                      tpn_mix(from.blue, to.blue, share)};
}

static double to_linear(double channel)
{
    return channel <= 0.04045 ? channel / 12.92 : pow((channel + 0.055) / 1.055, 2.4);
}

TpnColor tpn_color_contrast(TpnColor background)
{
    double luminance = 0.2126 * to_linear(background.red) + 0.7152 * to_linear(background.green) +
                       0.0722 * to_linear(background.blue);
    return luminance > MOST_LUMINANCE_FOR_WHITE ? (TpnColor){0, 0, 0} : (TpnColor){1, 1, 1};
}
