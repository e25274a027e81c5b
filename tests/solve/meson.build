solving_dep = declare_dependency(
  link_with: static_library('solving',
    'brute-force.c',
    'engine-alone.c',
    'engine-bench.c',
    'random-cells.c',
    'mixed-plants.c',
    'random-features.c',
    'random-floors.c',
    'random-plants.c',
    'solving.c',
    dependencies: [solve_dep, support_dep],
  ),
  dependencies: [solve_dep, support_dep],
)
core_tests += {
  'solve/test-auto': solving_dep,
  'solve/test-bounds': solving_dep,
  'solve/test-carriers': solving_dep,
  'solve/test-dpn': solving_dep,
  'solve/test-engines': solving_dep,
  'solve/test-exact': solving_dep,
  'solve/test-flow-shops': solving_dep,
  'solve/test-format-2': solving_dep,
  'solve/test-learning': solving_dep,
  'solve/test-general': solving_dep,
  'solve/test-load-prices': solving_dep,
  'solve/test-penalties': solve_dep,
  'solve/test-pruning': solving_dep,
  'solve/test-replanning': solving_dep,
  'solve/test-subproblem': solve_dep,
  'solve/test-work': solving_dep,
}

test('test-threads', executable('test-threads', 'test-threads.c', dependencies: solving_dep),
  suite: ['core', 'threads'],
  kwargs: test_options,
)

executable('stop-latency', '../bench/stop-latency.c', dependencies: [formats_dep, solve_dep])
