if get_option('app')
  gui_tests += {'access/test-keys': hands_dep}
  # The system's Python, which has the bindings of GLib.
  test('test-screen-reader', headless,
    args: ['/usr/bin/python3', '-B', files('test_screen_reader.py'), app],
    kwargs: gui_options + {'protocol': 'exitcode'},
  )
  executable('bench-lists', 'bench-lists.c', dependencies: driver_dep)
endif
