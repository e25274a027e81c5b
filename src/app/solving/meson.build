app_sources += files(
  'tokenplan-document-solving.c',
  'tokenplan-search-plot.c',
  'tokenplan-solve-button.c',
  'tokenplan-solve-status.c',
  'tokenplan-solving-actions.c',
)
