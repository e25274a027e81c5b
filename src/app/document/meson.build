app_sources += files(
  'tokenplan-document-edits.c',
  'tokenplan-document-files.c',
  'tokenplan-document-schedules.c',
  'tokenplan-document.c',
  'tokenplan-draft-store.c',
  'tokenplan-draft.c',
  'tokenplan-file-suggestions.c',
  'tokenplan-input.c',
  'tokenplan-portal.c',
  'tokenplan-recent.c',
)
