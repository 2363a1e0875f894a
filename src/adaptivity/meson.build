core_sources += files(
  'angle_search.cpp',
  'corner_error.cpp',
  'first_grid.cpp',
  'judged_solve.cpp',
  'judgement.cpp',
  'refinement.cpp',
  'refinement_request.cpp',
  'refiner.cpp',
  'resolution.cpp',
  'scout.cpp',
  'slope_error.cpp',
  'weak_spot_search.cpp',
)
