solve_sources += files(
  'tpn-dive.c',
  'tpn-elite.c',
  'tpn-sequencing.c',
  'tpn-shop-annealing.c',
  'tpn-shop-search.c',
  'tpn-tabu.c',
)
