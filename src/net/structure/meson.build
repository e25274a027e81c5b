net_sources += files(
  'tpn-decomposition.c',
  'tpn-detect.c',
  'tpn-holdings.c',
  'tpn-incidence.c',
  'tpn-place-roles.c',
  'tpn-problems.c',
)
