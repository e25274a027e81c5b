drawing_dep = declare_dependency(
  link_with: static_library('drawing', 'drawing.c', dependencies: [support_dep, draw_dep]),
  include_directories: '.',
  dependencies: draw_dep,
)
core_tests += {
  'draw/test-legibility': drawing_dep,
  'draw/test-painting': drawing_dep,
  'draw/test-scene': drawing_dep,
  'draw/test-scrolling': [drawing_dep, solve_dep],
}
gui_tests += {'draw/test-screen': []}

if get_option('app')
  executable('net-frames', '../bench/net-frames.c', dependencies: driver_dep)
endif
