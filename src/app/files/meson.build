app_sources += files(
  'tokenplan-document-files.c',
  'tokenplan-examples.c',
  'tokenplan-import-dialog.c',
  'tokenplan-input.c',
  'tokenplan-shop-dialog.c',
  'tokenplan-trial.c',
  'tokenplan-welcome.c',
  'tokenplan-window-opening.c',
  'tokenplan-window-saving.c',
)
