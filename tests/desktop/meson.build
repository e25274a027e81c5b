gui_tests += {'desktop/test-desktop': []}

if get_option('app')
  test('test-installed-files', find_program('test-installed-files'),
    args: [meson.project_build_root(), meson.project_version()],
    suite: 'desktop',
    kwargs: test_options,
  )
endif
