net_sources += files(
  'tpn-checker.c',
  'tpn-objective.c',
  'tpn-run.c',
  'tpn-timeline.c',
)
