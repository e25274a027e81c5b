/* Where a week and its shifts lie in a box of pixels, and how they are painted there. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-week.h"

typedef struct {
    TpnWeek week;
    TpnBox grid; /* inside the labels */
} TokenplanWeekSheet;

int tokenplan_week_sheet_height(const TpnWeek *week);
TokenplanWeekSheet tokenplan_week_sheet(const TpnWeek *week, int width);

/* Beside the grid, it runs on into the day before or after. */
double tokenplan_week_sheet_position(const TokenplanWeekSheet *sheet, TpnPoint point);
/* The steps that ends snap to. */
double tokenplan_week_sheet_snap(const TokenplanWeekSheet *sheet);
/* The shift at the point and the part of it, or TPN_NONE and TPN_GRIP_NEW. `favourite` wins where
 * two meet. */
guint tokenplan_week_sheet_hit(const TokenplanWeekSheet *sheet, const GArray *shifts,
                               guint favourite, TpnPoint point, TpnGrip *grip);

void tokenplan_week_sheet_paint(const TokenplanWeekSheet *sheet, const TpnCanvas *canvas);
void tokenplan_week_sheet_paint_shift(const TokenplanWeekSheet *sheet, const TpnCanvas *canvas,
                                      const TpnShift *shift, gboolean is_selected);
