formats_sources = files(
  'tpn-formats.c',
)
formats_folders = ['text', 'native', 'tables', 'plant', 'petri', 'benchmarks']
foreach folder : formats_folders
  subdir(folder)
endforeach

formats_deps = [plant_dep, json_dep, xml_dep, archive_dep]
formats_includes = include_directories('.', formats_folders)
formats_dep = declare_dependency(
  link_with: static_library('tpn-formats', formats_sources,
    include_directories: formats_includes,
    dependencies: formats_deps,
  ),
  include_directories: formats_includes,
  dependencies: formats_deps,
)
