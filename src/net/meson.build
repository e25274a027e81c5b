net_lib = static_library('tpn-net',
  'tpn-checker.c',
  'tpn-decomposition.c',
  'tpn-detect.c',
  'tpn-error.c',
  'tpn-holdings.c',
  'tpn-incidence.c',
  'tpn-locale.c',
  'tpn-net.c',
  'tpn-objective.c',
  'tpn-place-roles.c',
  'tpn-problems.c',
  'tpn-run.c',
  'tpn-schedule.c',
  'tpn-time-scale.c',
  'tpn-timeline.c',
  dependencies: [glib_dep, math_dep],
)

net_dep = declare_dependency(
  link_with: net_lib,
  include_directories: '.',
  dependencies: [glib_dep, math_dep],
)
