solve_sources += files(
  'tpn-activities.c',
  'tpn-activity-roles.c',
  'tpn-changeovers.c',
  'tpn-equipment.c',
  'tpn-job-flow.c',
  'tpn-routes.c',
  'tpn-shift-table.c',
  'tpn-stages.c',
  'tpn-supplies.c',
)
