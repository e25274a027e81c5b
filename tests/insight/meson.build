core_tests += {
  'insight/test-export': export_dep,
  'insight/test-gantt': draw_dep,
  'insight/test-plan': insight_dep,
  'insight/test-replay': insight_dep,
}
gui_tests += {'insight/test-planning': []}

if get_option('app')
  executable('frame-times', '../bench/frame-times.c', dependencies: driver_dep)
endif
