# Each library sees only the headers of what it depends on, so a wrong include fails the build.
subdir('net')
subdir('formats')
subdir('solve')
subdir('cli')
