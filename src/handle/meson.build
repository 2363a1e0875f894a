core_sources += files(
  'corner_zones.cpp',
  'far_evaluation.cpp',
  'gradient_floor.cpp',
  'queries.cpp',
  'request_log.cpp',
  'solver.cpp',
  'surface_evaluation.cpp',
  'surface_file.cpp',
  'target_evaluation.cpp',
)
