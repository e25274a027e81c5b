app_sources += files(
  'tokenplan-document-schedules.c',
  'tokenplan-gantt-view.c',
  'tokenplan-player.c',
  'tokenplan-schedule-actions.c',
  'tokenplan-schedule-pane.c',
  'tokenplan-time-bar.c',
  'tokenplan-workspace.c',
)
