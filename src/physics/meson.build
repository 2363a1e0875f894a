core_sources += files(
  'custom/kernel.cpp',
  'helmholtz/far_field.cpp',
  'helmholtz/kernel.cpp',
  'helmholtz/samples.cpp',
  'laplace/kernel.cpp',
  'layer_densities.cpp',
  'scalar/point_sources.cpp',
)
