core_tests += {'docs/test-examples': solving_dep, 'docs/test-saved-files': []}

# Without -B, Python would leave its cache among the sources.
docs_python = find_program('python3')
test('test-pages', docs_python,
  args: ['-B', files('test_pages.py')],
  depends: cli,
  suite: 'text',
  kwargs: test_options,
)
test('test-includes', docs_python,
  args: ['-B', files('test_includes.py')],
  suite: 'text',
  kwargs: test_options,
)
if get_option('app')
  test('test-actions', headless,
    args: [docs_python.full_path(), '-B', files('test_actions.py'), app],
    kwargs: gui_options,
  )
endif
