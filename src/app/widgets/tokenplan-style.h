/* The drawings' theme for the desktop's style: light or dark, in usual or high contrast. */
#pragma once

#include "tpn-palette.h"

#include <adwaita.h>

static inline const TpnTheme *tokenplan_theme(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    return (adw_style_manager_get_high_contrast(style)
                ? tpn_theme_get_high_contrast
                : tpn_theme_get)(adw_style_manager_get_dark(style));
}

/* Calls `repaint` with the widget whenever the theme changes. */
static inline void tokenplan_follow_theme(gpointer widget, GCallback repaint)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    g_signal_connect_object(style, "notify::dark", repaint, widget, G_CONNECT_SWAPPED);
    g_signal_connect_object(style, "notify::high-contrast", repaint, widget, G_CONNECT_SWAPPED);
}
