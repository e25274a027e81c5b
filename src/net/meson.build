net_sources = []
net_folders = ['model', 'semantics', 'structure']
foreach folder : net_folders
  subdir(folder)
endforeach

net_deps = [gio_dep, math_dep]
net_includes = include_directories('.', net_folders)
net_dep = declare_dependency(
  link_with: static_library('tpn-net', net_sources,
    include_directories: net_includes,
    dependencies: net_deps,
  ),
  include_directories: net_includes,
  dependencies: net_deps,
)
