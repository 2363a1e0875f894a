core_sources += files(
  'convolution.cpp',
  'legendre.cpp',
  'ring_powers.cpp',
)
