draw_sources += files(
  'tpn-gantt-painter.c',
  'tpn-gantt.c',
  'tpn-occupancy.c',
  'tpn-time-axis.c',
)
