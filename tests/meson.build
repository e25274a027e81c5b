test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LANGUAGE': 'C',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'support' / 'leaks.supp',
  'TOKENPLAN_CLI': cli.full_path(),
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})
test_options = {'env': test_env, 'protocol': 'tap', 'timeout': 300}

support_dep = declare_dependency(
  link_with: static_library('test-support',
    'fuzz/read-anything.c',
    'support/import-cases.c',
    'support/paper-state.c',
    'support/test-support.c',
    'support/test-workbook.c',
    include_directories: 'support',
    dependencies: formats_dep,
  ),
  include_directories: 'support',
  dependencies: formats_dep,
)

core_tests = {
  'net/test-checker': [],
  'net/test-firing-rule': [],
  'net/test-structure': [],
  'formats/test-files': [],
  'formats/test-benchmark-files': [],
  'formats/test-net-file': [],
  'formats/test-other-tools': [],
  'formats/test-tables': [],
  'fuzz/test-mutations': [],
  'solve/test-penalties': solve_dep,
  'solve/test-solver': solve_dep,
  'solve/test-subproblem': solve_dep,
  'draw/test-gantt': draw_dep,
  'draw/test-scene': draw_dep,
  'cli/test-cli': gio_dep,
}
foreach path, needs : core_tests
  name = path.split('/')[1]
  test(name, executable(name, path + '.c', dependencies: [support_dep, needs]),
    depends: cli,
    suite: 'core',
    kwargs: test_options,
  )
endforeach

if get_option('app')
  headless = find_program('gui/headless')
  # One at a time, as two servers that start together can choose the same display.
  gui_options = test_options + {'suite': 'gui', 'is_parallel': false}
  foreach name : ['test-importing', 'test-window']
    program = executable(name, 'gui' / name + '.c', 'gui/window-driver.c',
      dependencies: [support_dep, app_dep],
    )
    test(name, headless, args: program, kwargs: gui_options)
  endforeach
  test('test-keyboard', headless,
    args: [files('gui/test-keyboard'), app, files('../data/examples/flow-shop.tpn.json')],
    kwargs: gui_options,
  )
endif

executable('stop-latency', 'bench/stop-latency.c', dependencies: [formats_dep, solve_dep])

# Always compiled, so that it is linted; only clang can link it.
fuzz_lib = static_library('fuzz-target', 'fuzz/fuzz-reader.c', dependencies: support_dep)
if get_option('fuzz')
  executable('fuzz-reader', link_whole: fuzz_lib, link_args: '-fsanitize=fuzzer', dependencies: support_dep)
endif
