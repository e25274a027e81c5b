draw_sources += files(
  'tpn-box-painter.c',
  'tpn-emphasis.c',
  'tpn-floor-painter.c',
  'tpn-gantt-bars.c',
  'tpn-gantt-legend.c',
  'tpn-gantt-marks.c',
  'tpn-gantt-painter.c',
  'tpn-gantt-queries.c',
  'tpn-gantt.c',
  'tpn-time-axis.c',
)
