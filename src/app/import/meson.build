app_sources += files(
  'tokenplan-import-dialog.c',
  'tokenplan-import-task.c',
)
