core_tests += {'docs/test-examples': solving_dep}
