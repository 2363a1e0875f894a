core_sources += files(
  'modal_data.cpp',
  'spectrum.cpp',
)
