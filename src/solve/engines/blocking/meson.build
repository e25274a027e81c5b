solve_sources += files(
  'tpn-holds.c',
  'tpn-order-proof.c',
  'tpn-order-tree.c',
  'tpn-reorder.c',
  'tpn-windows.c',
)
