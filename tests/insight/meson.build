plans_dep = declare_dependency(sources: files('plans.c', 'sayings.c'), dependencies: insight_dep)

core_tests += {
  'insight/test-export': export_dep,
  'insight/test-gantt': draw_dep,
  'insight/test-gantt-hours': [export_dep, plans_dep],
  'insight/test-plan': plans_dep,
  'insight/test-planner': [export_dep, plans_dep],
  'insight/test-real-plants': plans_dep,
  'insight/test-replay': insight_dep,
}
gui_tests += {'insight/test-planning': plans_dep}

if get_option('app')
  executable('frame-times', '../bench/frame-times.c', dependencies: driver_dep)
endif
