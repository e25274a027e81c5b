solve_sources += files(
  'tpn-dpn.c',
  'tpn-explorer.c',
  'tpn-grid.c',
  'tpn-ledger.c',
  'tpn-penalties.c',
  'tpn-planners.c',
  'tpn-repair.c',
  'tpn-state-graph.c',
  'tpn-subproblem.c',
)
