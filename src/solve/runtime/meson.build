solve_sources += files(
  'tpn-auto.c',
  'tpn-cooling.c',
  'tpn-engine-selection.c',
  'tpn-portfolio.c',
  'tpn-search.c',
  'tpn-solve-options.c',
  'tpn-solver-async.c',
  'tpn-solver.c',
  'tpn-sorting.c',
  'tpn-team.c',
  'tpn-trace.c',
)
