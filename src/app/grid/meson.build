app_sources += files(
  'tokenplan-cells.c',
  'tokenplan-grid-edits.c',
  'tokenplan-grid-input.c',
  'tokenplan-grid-paint.c',
  'tokenplan-grid.c',
)
