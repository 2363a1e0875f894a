core_sources += files(
  'custom.cpp',
  'definition.cpp',
  'dirichlet.cpp',
  'formulation.cpp',
  'neumann.cpp',
  'options.cpp',
  'problem.cpp',
  'transmission.cpp',
)
