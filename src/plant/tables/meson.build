plant_sources += files(
  'tpn-plant-columns.c',
  'tpn-plant-mapping.c',
  'tpn-plant-values.c',
  'tpn-plant.c',
  'tpn-slips.c',
)
