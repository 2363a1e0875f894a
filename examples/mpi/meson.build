mpi_c = dependency('mpi', language: 'c', required: get_option('mpi'))
if mpi_c.found()
  examples += {
    'mpi/mode_split_c': executable('mode_split_c', 'mode_split.c',
      c_args: c_example_args,
      dependencies: [axibie_dep, libm, mpi_c]),
  }
endif

if have_fortran
  # Debian's pkg-config file leaves out the directory of the modules, which the compiler's wrapper knows.
  mpi_fortran = dependency('mpi', language: 'fortran', method: 'config-tool', required: get_option('mpi'))
  if mpi_fortran.found() and fortran.compiles('use mpi_f08\nend', dependencies: mpi_fortran, name: 'use mpi_f08')
    examples += {
      'mpi/mode_split_fortran': executable('mode_split_fortran', 'mode_split.f90',
        fortran_args: fortran_caller_args,
        dependencies: [axibie_fortran_dep, mpi_fortran]),
    }
  elif get_option('mpi').enabled()
    error('The Fortran compiler cannot use the module mpi_f08')
  endif
endif
