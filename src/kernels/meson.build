core_sources += files(
  'convolution.cpp',
  'legendre.cpp',
)
