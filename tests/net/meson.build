core_tests += {
  'net/test-checker': [],
  'net/test-detect': [],
  'net/test-firing-rule': [],
  'net/test-structure': [],
}
