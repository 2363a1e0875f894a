core_sources += files(
  'buffer.cpp',
  'fft.cpp',
  'floating_point.cpp',
  'lapack.cpp',
  'machine.cpp',
  'names.cpp',
  'serial_blas.cpp',
  'small_matrices.cpp',
  'workers.cpp',
)
