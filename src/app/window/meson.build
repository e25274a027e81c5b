app_sources += files(
  'tokenplan-examples.c',
  'tokenplan-thumbnail.c',
  'tokenplan-welcome.c',
  'tokenplan-window-actions.c',
  'tokenplan-window-creating.c',
  'tokenplan-window-disk.c',
  'tokenplan-window-header.c',
  'tokenplan-window-opening.c',
  'tokenplan-window-recovery.c',
  'tokenplan-window-saving.c',
  'tokenplan-window-state.c',
  'tokenplan-window.c',
)
