core_sources += files(
  'endpoint_rules.cpp',
  'gauss.cpp',
  'graded_angles.cpp',
  'paper_rules.cpp',
)
