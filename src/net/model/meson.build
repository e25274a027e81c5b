net_sources += files(
  'tpn-error.c',
  'tpn-features.c',
  'tpn-locale.c',
  'tpn-net.c',
  'tpn-records.c',
  'tpn-schedule.c',
  'tpn-schema.c',
  'tpn-time-scale.c',
  'tpn-watch.c',
)
