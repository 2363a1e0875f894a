core_sources += files(
  'weak_spots.cpp',
)
