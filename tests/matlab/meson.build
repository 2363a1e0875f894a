poisoned_host = executable('poisoned_host', 'poisoned_host.c',
  include_directories: public_headers,
  dependencies: [libm, meson.get_compiler('c').find_library('dl', required: false)],
  export_dynamic: true)

have_static_blas = true
foreach static_dependency : static_dependencies
  have_static_blas = have_static_blas and static_dependency.found()
endforeach

octave_environment = environment({'AXIBIE_LIBRARY': libaxibie.full_path()})
octave_libraries = [libaxibie]
if have_static_blas
  # What -Dstatic_blas=true builds, linked from the objects at hand.
  sealed = shared_library('axibie', kwargs: link_core_statically)
  test('static-blas', poisoned_host, args: [sealed, 'sealed'], suite: 'matlab')
  octave_environment.set('AXIBIE_SEALED_LIBRARY', sealed.full_path())
  octave_libraries += sealed
elif tests_option.enabled()
  error('The tests need the static libraries of OpenBLAS, LAPACKE and FFTW: run scripts/bootstrap')
endif
if not get_option('static_blas')
  test('dynamic-blas-is-captured', poisoned_host, args: [libaxibie, 'captured'], suite: 'matlab')
endif

mkoctfile = find_program('mkoctfile', required: tests_option)
if mkoctfile.found() and have_pytest and have_static_blas
  # Users, and the tests, compile the gateway with axibie.build. scripts/lint checks it through this target.
  static_library('gateway', files('../../bindings/matlab/gateway/axibie_mex.cpp'),
    include_directories: public_headers,
    cpp_args: ['-isystem', run_command(mkoctfile, '-p', 'OCTINCLUDEDIR', check: true).stdout().strip()],
    build_by_default: false)

  test('octave', test_python,
    args: pytest + [meson.current_source_dir()],
    env: octave_environment,
    depends: octave_libraries,
    suite: 'matlab',
    timeout: 300)
endif
