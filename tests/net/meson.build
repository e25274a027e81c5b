core_tests += {
  'net/test-checker': [],
  'net/test-firing-rule': [],
  'net/test-structure': [],
}
