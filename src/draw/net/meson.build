draw_sources += files(
  'tpn-floor-layout.c',
  'tpn-glyph.c',
  'tpn-layers.c',
  'tpn-layout.c',
  'tpn-net-painter.c',
  'tpn-net-picture.c',
  'tpn-scene.c',
  'tpn-token-painter.c',
  'tpn-wire-painter.c',
  'tpn-wires.c',
)
