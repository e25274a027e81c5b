core_tests += {
  'edit/test-clock': edit_dep,
  'edit/test-edits': edit_dep,
  'edit/test-fields': edit_dep,
  'edit/test-game': edit_dep,
  'edit/test-hours': edit_dep,
  'edit/test-palette': draw_dep,
  'edit/test-plant-editing': edit_dep,
  'edit/test-random-edits': edit_dep,
}

if get_option('app')
  hands_dep = declare_dependency(sources: files('hands.c'), include_directories: '.')
  gui_tests += {
    'edit/test-drawing': hands_dep,
    'edit/test-gestures': hands_dep,
    'edit/test-week-grid': hands_dep,
  }
  if cc.has_function('mallinfo2')
    executable('bench-edits', '../bench/edits.c', dependencies: [support_dep, app_dep])
  endif
endif
