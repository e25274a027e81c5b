core_tests += {
  'formats/test-benchmark-files': [],
  'formats/test-files': [],
  'formats/test-floor': [],
  'formats/test-long-reads': [],
  'formats/test-net-file': [],
  'formats/test-net-versions': edit_dep,
  'formats/test-other-tools': [],
  'formats/test-published-files': [],
  'formats/test-replacing': [],
  'formats/test-round-trips': [],
  'formats/test-sheets': [],
  'formats/test-table-meanings': [],
  'formats/test-tables': [],
}
gui_tests += {
  'gui/test-floor-dialog': [],
  'gui/test-importing': [],
  'gui/test-keeping-work': [],
}

if get_option('app')
  test('test-recovery', headless, args: [files('../gui/test-recovery'), app], kwargs: gui_options)
endif
