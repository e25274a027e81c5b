solve_sources += files(
  'tpn-exact.c',
  'tpn-forcing.c',
  'tpn-frontier.c',
  'tpn-timed-state.c',
  'tpn-timed-states.c',
  'tpn-waiting.c',
)
