app_sources += files(
  'tokenplan-creator.c',
  'tokenplan-examples.c',
  'tokenplan-file-watcher.c',
  'tokenplan-header-bar.c',
  'tokenplan-opener.c',
  'tokenplan-recovery.c',
  'tokenplan-saver.c',
  'tokenplan-thumbnail.c',
  'tokenplan-welcome.c',
  'tokenplan-window-part.c',
  'tokenplan-window-state.c',
  'tokenplan-window.c',
)
