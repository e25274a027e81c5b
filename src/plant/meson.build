plant_sources = files(
  'tpn-blocking-shop.c',
  'tpn-daylight.c',
  'tpn-floor-edit.c',
  'tpn-floor-net.c',
  'tpn-floor.c',
  'tpn-shop.c',
)
subdir('tables')

plant_deps = [net_dep]
plant_includes = include_directories('.', 'tables')
plant_dep = declare_dependency(
  link_with: static_library('tpn-plant', plant_sources,
    include_directories: plant_includes,
    dependencies: plant_deps,
  ),
  include_directories: plant_includes,
  dependencies: plant_deps,
)
