net_sources += files(
  'tpn-candidates.c',
  'tpn-decomposition.c',
  'tpn-detect.c',
  'tpn-held-hours.c',
  'tpn-holdings.c',
  'tpn-incidence.c',
  'tpn-place-roles.c',
  'tpn-problems.c',
  'tpn-resource-holdings.c',
  'tpn-resource-label.c',
  'tpn-resources.c',
  'tpn-weighing.c',
)
