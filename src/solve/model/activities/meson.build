solve_sources += files(
  'tpn-activity-reader.c',
  'tpn-activity-roles.c',
  'tpn-equipment.c',
  'tpn-floor-reading.c',
  'tpn-hops.c',
  'tpn-job-flow.c',
  'tpn-route-graph.c',
  'tpn-shift-table.c',
  'tpn-stages.c',
  'tpn-supplies.c',
)
