app_sources += files(
  'tokenplan-editor-actions.c',
  'tokenplan-net-view.c',
  'tokenplan-sidebar.c',
)
