core_sources += files(
  'arrays.cpp',
  'basis_of.cpp',
  'loads.cpp',
  'queries.cpp',
  'request_log.cpp',
  'running.cpp',
  'solution_queries.cpp',
  'solver.cpp',
)
