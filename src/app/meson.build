gnome = import('gnome')
app_areas = [
  'canvas',
  'document',
  'editor',
  'floor',
  'grid',
  'import',
  'plant',
  'schedule',
  'solving',
  'widgets',
  'window',
]

app_sources = files('tokenplan-application.c')
app_sources += gnome.compile_resources('tokenplan-resources',
  '../../data/tokenplan.gresource.xml',
  source_dir: ['../../ui', '../../data'],
  c_name: 'tokenplan',
)
app_sources += gnome.compile_resources('icon-resources',
  '../../data/icons/icons.gresource.xml',
  source_dir: '../../data/icons',
  c_name: 'tokenplan_icons',
)
foreach area : app_areas
  subdir(area)
endforeach
foreach area : ['editor', 'floor', 'grid', 'import', 'plant', 'schedule', 'solving', 'window']
  app_sources += gnome.compile_resources(area + '-resources',
    '../../ui' / area / area + '.gresource.xml',
    source_dir: '../../ui' / area,
    c_name: 'tokenplan_' + area,
  )
endforeach

configure_file(output: 'tokenplan-paths.h', configuration: {
  'TOKENPLAN_SCHEMADIR': '"@0@"'.format(get_option('prefix') / get_option('datadir') / 'glib-2.0/schemas'),
})
# The app finds its settings beside itself when it is not installed.
app_schemas = custom_target(
  input: '../../data/desktop' / app_id + '.gschema.xml',
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '--targetdir=@OUTDIR@',
            meson.project_source_root() / 'data/desktop'],
  build_by_default: true,
)

app_deps = [draw_dep, edit_dep, export_dep, formats_dep, solve_dep, adwaita_dep]
app_includes = include_directories('.', app_areas)
app_lib = static_library('tokenplan-app', app_sources,
  c_pch: 'pch/toolkit.h',
  include_directories: app_includes,
  dependencies: app_deps,
)

# Whole, because nothing refers to the code that registers the resources.
app_dep = declare_dependency(
  link_whole: app_lib,
  include_directories: app_includes,
  dependencies: app_deps,
)

app = executable('tokenplan', 'main.c', dependencies: app_dep, link_depends: app_schemas, install: true)
