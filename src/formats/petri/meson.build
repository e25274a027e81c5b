formats_sources += files(
  'tpn-parallel-arcs.c',
  'tpn-pnml-arcs.c',
  'tpn-pnml-dialects.c',
  'tpn-pnml-reader.c',
  'tpn-pnml-writer.c',
  'tpn-tina-lines.c',
  'tpn-tina-writer.c',
  'tpn-tina.c',
)
