# The installed command finds the library wherever the prefix is moved to.
bindir = get_option('bindir')
libdir = get_option('libdir')
relocatable = not bindir.contains('/') and not libdir.startswith('/')

axibie_command = executable('axibie',
  'added_mass.cpp',
  'capacitance.cpp',
  'check_table.cpp',
  'drag.cpp',
  'help.cpp',
  'library.cpp',
  'main.cpp',
  'output.cpp',
  'profile.cpp',
  'progress.cpp',
  'request.cpp',
  'scatter.cpp',
  dependencies: axibie_dep,
  install: true,
  install_rpath: relocatable ? '$ORIGIN/..' / libdir : get_option('prefix') / libdir)
