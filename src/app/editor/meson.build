app_sources += files(
  'tokenplan-document-edits.c',
  'tokenplan-editor-actions.c',
  'tokenplan-net-page.c',
  'tokenplan-net-view.c',
  'tokenplan-sidebar.c',
)
