core_tests += {
  'insight/test-gantt': draw_dep,
}
