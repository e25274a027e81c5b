formats_sources += files(
  'tpn-floor-file.c',
  'tpn-net-file-reader.c',
  'tpn-net-file-writer.c',
  'tpn-schedule-file.c',
)
