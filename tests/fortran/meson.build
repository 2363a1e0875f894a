# Exact comparisons are meant, where a value must come back untouched.
fortran_test_args = fortran_caller_args + fortran.get_supported_arguments('-Wno-compare-reals', '-fcheck=bounds')
fortran_checks = static_library('fortran-checks', 'checks.f90',
  fortran_args: [fortran_test_args, fortran_standard],
  dependencies: axibie_fortran_dep)

fortran_tests = {'callbacks': [], 'complex': [], 'complex_solutions': [], 'curves': [], 'flows': [], 'light': [],
  'models': [], 'real': [], 'refusals': [], 'solutions': [], 'sources': []}
if fortran.get_id() == 'gcc'
  fortran_tests += {'threads': ['-fopenmp'], 'traps': ['-ffpe-trap=invalid,zero,overflow']}
endif
foreach name, flags : fortran_tests
  program = executable('test_' + name, 'test_' + name + '.f90',
    fortran_args: [fortran_test_args, fortran_standard, flags],
    link_args: flags,
    link_with: fortran_checks,
    link_language: 'fortran',
    dependencies: axibie_fortran_dep)
  test('fortran-' + name, program, workdir: meson.current_build_dir(), suite: 'fortran', timeout: 120)
endforeach

legacy = executable('test_legacy', 'test_legacy.f',
  fortran_args: fortran_test_args + fortran.get_supported_arguments('-std=legacy'),
  link_language: 'fortran',
  dependencies: axibie_fortran_dep)
test('fortran-legacy', legacy, suite: 'fortran', timeout: 120)

if have_pytest
  test('fortran-header', test_python, args: pytest + files('test_header.py'), suite: 'fortran')
endif
