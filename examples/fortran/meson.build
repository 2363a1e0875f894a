examples += {
  'fortran/sphere': executable('sphere', 'sphere.f90',
    fortran_args: [fortran_caller_args, fortran_standard],
    dependencies: axibie_fortran_dep),
}
