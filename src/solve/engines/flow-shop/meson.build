solve_sources += files(
  'tpn-beam-search.c',
  'tpn-beam.c',
  'tpn-job-order-simd.c',
  'tpn-job-order.c',
  'tpn-jobs.c',
  'tpn-leg-reading.c',
  'tpn-legs.c',
  'tpn-prices.c',
)
