core_sources += files(
  'modal_data.cpp',
  'rigid_motion.cpp',
  'spectrum.cpp',
  'surface_gradient.cpp',
  'vectors.cpp',
)
