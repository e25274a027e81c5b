solve_sources += files(
  'tpn-list-search.c',
  'tpn-packer.c',
)
