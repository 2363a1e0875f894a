core_sources += files(
  'modal_data.cpp',
  'spectrum.cpp',
  'surface_gradient.cpp',
)
