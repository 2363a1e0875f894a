core_sources += files(
  'arguments.cpp',
  'boundary.cpp',
  'curves.cpp',
  'loads.cpp',
  'new_solutions.cpp',
  'placing.cpp',
  'problems.cpp',
  'solutions.cpp',
  'solving.cpp',
)
