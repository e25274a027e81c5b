core_tests += {
  'formats/test-benchmark-files': [],
  'formats/test-files': [],
  'formats/test-floor': [],
  'formats/test-long-reads': [],
  'formats/test-net-file': [],
  'formats/test-other-tools': [],
  'formats/test-tables': [],
}
gui_tests += {'gui/test-importing': []}
