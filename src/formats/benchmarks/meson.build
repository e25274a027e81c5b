formats_sources += files(
  'tpn-place-timed.c',
  'tpn-projects.c',
  'tpn-scenario.c',
  'tpn-shop-files.c',
  'tpn-shop-matrix.c',
)
