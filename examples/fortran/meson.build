foreach name : ['cable', 'sphere']
  examples += {
    'fortran/' + name: executable(name, name + '.f90',
      fortran_args: [fortran_caller_args, fortran_standard],
      link_language: 'fortran', # Meson would link with C++, and it does not know flang's runtime
      dependencies: axibie_fortran_dep),
  }
endforeach
