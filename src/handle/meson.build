core_sources += files(
  'arrays.cpp',
  'basis_of.cpp',
  'defining.cpp',
  'load_sampler.cpp',
  'loads.cpp',
  'placed_loads.cpp',
  'queries.cpp',
  'request_log.cpp',
  'running.cpp',
  'solution_queries.cpp',
  'solver.cpp',
  't_matrix.cpp',
)
