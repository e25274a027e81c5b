core_tests += {
  'plant/test-plant-edits': export_dep,
  'plant/test-plant-import': [],
  'plant/test-plant-rules': solve_dep,
}

executable('bench-plant', '../bench/plant.c', dependencies: support_dep)
