solve_sources += files(
  'tpn-exact.c',
  'tpn-timed-state.c',
  'tpn-timed-states.c',
  'tpn-waiting.c',
)
