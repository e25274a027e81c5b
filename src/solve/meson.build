solve_lib = static_library('tpn-solve',
  'tpn-dpn.c',
  'tpn-explorer.c',
  'tpn-grid.c',
  'tpn-ledger.c',
  'tpn-local-net.c',
  'tpn-penalties.c',
  'tpn-planners.c',
  'tpn-repair.c',
  'tpn-retime.c',
  'tpn-route.c',
  'tpn-search.c',
  'tpn-solver-async.c',
  'tpn-solver.c',
  'tpn-state-graph.c',
  'tpn-states.c',
  'tpn-subproblem.c',
  dependencies: [net_dep, gio_dep],
  # GCC vectorises the subproblem's loops only at this level.
  override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
)

solve_dep = declare_dependency(
  link_with: solve_lib,
  include_directories: '.',
  dependencies: [net_dep, gio_dep],
)
