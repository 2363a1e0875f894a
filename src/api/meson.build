core_sources += files(
  'boundary.cpp',
  'curves.cpp',
  'problems.cpp',
  'solving.cpp',
)
