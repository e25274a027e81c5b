net_sources += files(
  'tpn-absence.c',
  'tpn-checker.c',
  'tpn-firing-rule.c',
  'tpn-hours-builder.c',
  'tpn-hours.c',
  'tpn-objective.c',
  'tpn-occurrences.c',
  'tpn-run.c',
  'tpn-timeline.c',
)
