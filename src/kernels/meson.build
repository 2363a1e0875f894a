core_sources += files(
  'custom.cpp',
  'helmholtz.cpp',
  'helmholtz_samples.cpp',
  'laplace.cpp',
  'legendre.cpp',
  'point_sources.cpp',
)
