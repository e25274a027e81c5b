# Each library sees only the headers of what it depends on, so a wrong include fails the build.
subdir('net')
subdir('plant')
subdir('formats')
subdir('solve')
subdir('edit')
subdir('insight')
subdir('draw')
subdir('export')
subdir('cli')
if get_option('app')
  adwaita_dep = [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ]
  subdir('app')
endif
