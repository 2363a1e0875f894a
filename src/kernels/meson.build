core_sources += files(
  'legendre.cpp',
)
