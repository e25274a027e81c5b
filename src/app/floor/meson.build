app_sources += files(
  'tokenplan-floor-canvas.c',
  'tokenplan-floor-dialog.c',
  'tokenplan-floor-painter.c',
  'tokenplan-floor-panel.c',
  'tokenplan-floor-sketch.c',
  'tokenplan-floor-tools.c',
  'tokenplan-floor-view.c',
)
