solve_sources += files(
  'tpn-exact.c',
  'tpn-timed-states.c',
)
