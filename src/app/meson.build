gnome = import('gnome')
app_areas = ['editor', 'files', 'schedule', 'solving']

app_sources = files(
  'tokenplan-application.c',
  'tokenplan-dialogs.c',
  'tokenplan-document.c',
  'tokenplan-net-camera.c',
  'tokenplan-net-canvas.c',
  'tokenplan-net-frames.c',
  'tokenplan-viewport.c',
  'tokenplan-window-actions.c',
  'tokenplan-window.c',
)
app_sources += gnome.compile_resources('tokenplan-resources',
  '../../data/tokenplan.gresource.xml',
  source_dir: ['../../ui', '../../data'],
  c_name: 'tokenplan',
)
foreach area : app_areas
  subdir(area)
  app_sources += gnome.compile_resources(area + '-resources',
    '../../ui' / area / area + '.gresource.xml',
    source_dir: '../../ui' / area,
    c_name: 'tokenplan_' + area,
  )
endforeach

app_deps = [draw_dep, edit_dep, export_dep, formats_dep, solve_dep, adwaita_dep]
app_includes = include_directories('.', app_areas)
app_lib = static_library('tokenplan-app', app_sources,
  include_directories: app_includes,
  dependencies: app_deps,
)

# Whole, because nothing refers to the code that registers the resources.
app_dep = declare_dependency(
  link_whole: app_lib,
  include_directories: app_includes,
  dependencies: app_deps,
)

app = executable('tokenplan', 'main.c', dependencies: app_dep, install: true)
