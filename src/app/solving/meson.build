app_sources += files(
  'tokenplan-document-solving.c',
  'tokenplan-solving-actions.c',
)
