net_sources += files(
  'tpn-error.c',
  'tpn-locale.c',
  'tpn-net.c',
  'tpn-schedule.c',
  'tpn-time-scale.c',
  'tpn-watch.c',
)
