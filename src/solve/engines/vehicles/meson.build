solve_sources += files(
  'tpn-agents.c',
  'tpn-bookings.c',
  'tpn-fleet.c',
  'tpn-pathfinder.c',
  'tpn-replanning.c',
  'tpn-stations.c',
)
