solve_sources += files(
  'tpn-local-net.c',
  'tpn-model.c',
  'tpn-starts.c',
  'tpn-states.c',
  'tpn-tasks.c',
  'tpn-timing.c',
  'tpn-token-flow.c',
)
