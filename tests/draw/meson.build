core_tests += {
  'draw/test-scene': draw_dep,
}
