core_tests += {
  'solve/test-penalties': solve_dep,
  'solve/test-solver': solve_dep,
  'solve/test-subproblem': solve_dep,
}

executable('stop-latency', '../bench/stop-latency.c', dependencies: [formats_dep, solve_dep])
