formats_sources += files(
  'tpn-floor-file.c',
  'tpn-net-file-reader.c',
  'tpn-net-file-writer.c',
  'tpn-record-keys.c',
  'tpn-record-reader.c',
  'tpn-record-writer.c',
  'tpn-schedule-file.c',
  'tpn-sleeping-keys.c',
)
