solve_sources = []
solve_folders = [
  'runtime',
  'model',
  'model/activities',
  'construct',
  'bounds',
  'paper',
  'engines/blocking',
  'engines/exact',
  'engines/flow-shop',
  'engines/general',
  'engines/job-shop',
  'engines/learning',
  'engines/project',
  'engines/vehicles',
]
foreach folder : solve_folders
  subdir(folder)
endforeach

solve_deps = [net_dep, dependency('threads')]
solve_includes = include_directories('.', solve_folders)
solve_dep = declare_dependency(
  link_with: static_library('tpn-solve', solve_sources,
    include_directories: solve_includes,
    dependencies: solve_deps,
    # Honours "omp simd" hints without linking OpenMP.
    c_args: cc.get_supported_arguments('-fopenmp-simd'),
    # GCC vectorises the inner loops only at this level.
    override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
  ),
  include_directories: solve_includes,
  dependencies: solve_deps,
)
