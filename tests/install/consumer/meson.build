project('consumer', 'c', 'fortran')

libm = meson.get_compiler('c').find_library('m')
executable('sphere_c', 'sphere.c', dependencies: [dependency('axibie', fallback: 'axibie'), libm])
executable('sphere_fortran', 'sphere.f90', dependencies: dependency('axibie-fortran', fallback: 'axibie'))
