core_sources += files(
  'arguments.cpp',
  'boundary.cpp',
  'curves.cpp',
  'problems.cpp',
  'solving.cpp',
)
