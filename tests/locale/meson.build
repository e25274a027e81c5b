python = find_program('python3')
test('test-catalogues', python, args: files('test_catalogues.py'), env: test_env, suite: 'text')
test('test-locales', python,
  args: files('test_locales.py'),
  depends: [cli, catalogues],
  env: test_env,
  suite: 'text',
  timeout: 300,
)
