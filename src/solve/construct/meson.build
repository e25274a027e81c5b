solve_sources += files(
  'tpn-dispatch.c',
  'tpn-first-plan.c',
  'tpn-left-shift.c',
  'tpn-plain-net.c',
  'tpn-pruning.c',
  'tpn-pull.c',
  'tpn-retime.c',
  'tpn-route.c',
)
