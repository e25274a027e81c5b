draw_sources = files('tpn-backdrop.c', 'tpn-canvas-text.c', 'tpn-canvas.c', 'tpn-palette.c')
subdir('net')
subdir('schedule')

draw_deps = [net_dep, insight_dep, pango_dep]
draw_includes = include_directories('.', 'net', 'schedule')
draw_dep = declare_dependency(
  link_with: static_library('tpn-draw', draw_sources,
    include_directories: draw_includes,
    dependencies: draw_deps,
  ),
  include_directories: draw_includes,
  dependencies: draw_deps,
)
