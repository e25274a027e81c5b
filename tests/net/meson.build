core_tests += {
  'net/test-checker': [],
  'net/test-detect': [],
  'net/test-firing-rule': [],
  'net/test-open-hours': [],
  'net/test-problems': edit_dep,
  'net/test-resources': edit_dep,
  'net/test-rules': [],
  'net/test-schema': edit_dep,
  'net/test-structure': [],
}
