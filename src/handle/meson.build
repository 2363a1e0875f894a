core_sources += files(
  'far_evaluation.cpp',
  'queries.cpp',
  'request_log.cpp',
  'solver.cpp',
  'surface_evaluation.cpp',
  'surface_file.cpp',
  'target_evaluation.cpp',
)
