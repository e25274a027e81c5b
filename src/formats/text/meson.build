formats_sources += files(
  'tpn-archive.c',
  'tpn-bytes.c',
  'tpn-encoding.c',
  'tpn-json-reader.c',
  'tpn-json-scan.c',
  'tpn-json-writer.c',
  'tpn-number-lines.c',
  'tpn-read-options.c',
  'tpn-save.c',
  'tpn-source.c',
  'tpn-xml-skim.c',
  'tpn-xml.c',
)
