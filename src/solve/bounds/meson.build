solve_sources += files(
  'tpn-bound.c',
  'tpn-load-prices.c',
  'tpn-relaxation.c',
)
