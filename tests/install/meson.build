installed_targets = [libaxibie]
if have_fortran
  installed_targets += [libaxibie_fortran, fortran_installed]
endif
if get_option('command').allowed()
  installed_targets += axibie_command
endif

test('install-linkage', test_python, args: pytest + files('test_linkage.py'),
  env: harness_env + {'AXIBIE_STATIC_BLAS': get_option('static_blas').to_string()},
  depends: installed_targets, suite: 'install')

# These use all that an installation can hold.
can_test_installation = (have_fortran and get_option('command').allowed() and not meson.is_subproject()
  and find_program('cmake', required: tests_option).found())
if can_test_installation
  test('install-prefix', test_python, args: pytest + files('test_prefix.py'), env: harness_env,
    depends: installed_targets, suite: 'install', timeout: 300)
  test('install-archive', test_python, args: pytest + files('test_archive.py'), env: harness_env,
    suite: 'slow', timeout: 3600, is_parallel: false)
endif
