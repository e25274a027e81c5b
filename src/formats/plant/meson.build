formats_sources += files(
  'tpn-plant-doubts.c',
  'tpn-plant-file.c',
  'tpn-plant-headers.c',
  'tpn-plant-import.c',
  'tpn-plant-names.c',
  'tpn-plant-reader.c',
  'tpn-plant-sheets.c',
  'tpn-plant-spelling.c',
  'tpn-plant-statements.c',
  'tpn-plant-update.c',
  'tpn-plant-words.c',
)
