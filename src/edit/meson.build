edit_lib = static_library('tokenplan-edit',
  'tpn-history.c',
  'tpn-patch.c',
  'tpn-revision.c',
  'tpn-selecting.c',
  dependencies: [formats_dep, math_dep],
)

edit_dep = declare_dependency(
  link_with: edit_lib,
  include_directories: '.',
  dependencies: [formats_dep, math_dep],
)
