resources = import('gnome').compile_resources('tokenplan-resources',
  '../../data/tokenplan.gresource.xml',
  source_dir: ['../../ui', '../../data'],
  c_name: 'tokenplan',
)

app_deps = [draw_dep, formats_dep, solve_dep, adwaita_dep]
app_lib = static_library('tokenplan-app',
  'tokenplan-application.c',
  'tokenplan-dialogs.c',
  'tokenplan-document.c',
  'tokenplan-examples.c',
  'tokenplan-gantt-view.c',
  'tokenplan-import-dialog.c',
  'tokenplan-input.c',
  'tokenplan-net-view.c',
  'tokenplan-player.c',
  'tokenplan-schedule-pane.c',
  'tokenplan-shop-dialog.c',
  'tokenplan-sidebar.c',
  'tokenplan-time-bar.c',
  'tokenplan-trial.c',
  'tokenplan-viewport.c',
  'tokenplan-welcome.c',
  'tokenplan-window-actions.c',
  'tokenplan-window-opening.c',
  'tokenplan-window-saving.c',
  'tokenplan-window.c',
  'tokenplan-workspace.c',
  resources,
  dependencies: app_deps,
)

# Whole, because nothing refers to the code that registers the resources.
app_dep = declare_dependency(link_whole: app_lib, include_directories: '.', dependencies: app_deps)

app = executable('tokenplan', 'main.c', dependencies: app_dep, install: true)
