# Each example is one file that can be copied out and built against the installed library.
subdir('c')
if have_fortran
  subdir('fortran')
endif
subdir('mpi')
