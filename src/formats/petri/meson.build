formats_sources += files(
  'tpn-pnml-dialects.c',
  'tpn-pnml-reader.c',
  'tpn-pnml-writer.c',
  'tpn-tina-lines.c',
  'tpn-tina.c',
)
