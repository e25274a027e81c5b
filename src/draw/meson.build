draw_lib = static_library('tpn-draw',
  'tpn-canvas.c',
  'tpn-floor-layout.c',
  'tpn-gantt-painter.c',
  'tpn-gantt.c',
  'tpn-glyph.c',
  'tpn-layers.c',
  'tpn-layout.c',
  'tpn-net-painter.c',
  'tpn-occupancy.c',
  'tpn-scene.c',
  'tpn-time-axis.c',
  'tpn-token-painter.c',
  'tpn-wire-painter.c',
  'tpn-wires.c',
  dependencies: [net_dep, pango_dep],
)

draw_dep = declare_dependency(
  link_with: draw_lib,
  include_directories: '.',
  dependencies: [net_dep, pango_dep],
)
