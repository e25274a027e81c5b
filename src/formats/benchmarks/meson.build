formats_sources += files(
  'tpn-scenario.c',
  'tpn-shop-files.c',
)
