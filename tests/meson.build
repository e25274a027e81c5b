test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LANGUAGE': 'C',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support' / 'leaks.supp',
  'TOKENPLAN_CLI': cli.full_path(),
  'TSAN_OPTIONS': 'halt_on_error=1:suppressions=' + meson.current_source_dir() / 'support' / 'threads.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})
test_options = {'env': test_env, 'protocol': 'tap', 'timeout': 300}

support_dep = declare_dependency(
  link_with: static_library('test-support',
    'fuzz/read-anything.c',
    'support/import-cases.c',
    'support/paper-state.c',
    'support/plain-rules.c',
    'support/random-plans.c',
    'support/test-plants.c',
    'support/test-support.c',
    'support/test-workbook.c',
    include_directories: 'support',
    dependencies: formats_dep,
  ),
  include_directories: 'support',
  dependencies: formats_dep,
)

# Each folder adds to these: a test's path without ".c", and what it needs beside support_dep.
core_tests = {'cli/test-cli': gio_dep, 'fuzz/test-mutations': []}
gui_tests = {'gui/test-plant-view': [], 'gui/test-window': []}
headless = find_program('gui/headless')
# One at a time, as two servers that start together can choose the same display.
gui_options = test_options + {'suite': 'gui', 'is_parallel': false}
if get_option('app')
  driver_dep = declare_dependency(
    link_with: static_library('window-driver', 'gui/window-driver.c',
      dependencies: [support_dep, app_dep.partial_dependency(includes: true, compile_args: true)],
    ),
    include_directories: 'gui',
    dependencies: [support_dep, app_dep],
  )
endif
foreach folder : ['net', 'formats', 'plant', 'solve', 'edit', 'access', 'insight', 'draw', 'docs', 'desktop', 'locale']
  subdir(folder)
endforeach
subdir('bench/solver')

foreach path, needs : core_tests
  name = path.split('/')[-1]
  test(name, executable(name, path + '.c', dependencies: [support_dep, needs]),
    depends: cli,
    suite: 'core',
    kwargs: test_options,
  )
endforeach

if get_option('app')
  foreach path, needs : gui_tests
    name = path.split('/')[-1]
    program = executable(name, path + '.c', dependencies: [driver_dep, needs])
    test(name, headless, args: program, kwargs: gui_options)
  endforeach
  executable('bench-plant-view', 'bench/plant-view.c', dependencies: driver_dep)
  test('test-keyboard', headless,
    args: [files('gui/test-keyboard'), app, files('../data/examples/flow-shop.tpn.json')],
    kwargs: gui_options,
  )
endif

# Always compiled, so that it is linted; only clang can link it.
fuzz_lib = static_library('fuzz-target', 'fuzz/fuzz-reader.c', dependencies: support_dep)
if get_option('fuzz')
  executable('fuzz-reader', link_whole: fuzz_lib, link_args: '-fsanitize=fuzzer', dependencies: support_dep)
endif
