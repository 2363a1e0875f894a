# The suite 'slow' builds the whole library again, so it runs only on request: meson test --suite slow
if not meson.is_subproject()
  add_test_setup('quick', exclude_suites: ['slow'], is_default: true)
endif

subdir('property')

cmocka = dependency('cmocka', required: tests_option)
if cmocka.found()
  subdir('abi')
  subdir('unit')
  subdir('faults')
endif

# scripts/bootstrap makes .venv, which sees the system's Python packages as well as its own.
test_python = find_program(meson.project_source_root() / '.venv/bin/python', 'python3', required: tests_option)
have_pytest = test_python.found() and run_command(test_python, '-c', 'import pytest', check: false).returncode() == 0
if tests_option.enabled() and not have_pytest
  error('The tests need pytest: run scripts/bootstrap')
endif
pytest = ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider']

if have_fortran
  subdir('fortran')
endif

# These run programs as a user would, through tests/harness.py.
if have_pytest
  harness_env = {
    'AXIBIE_BUILD': meson.project_build_root(),
    'PYTHONPATH': meson.current_source_dir(),
  }
  subdir('examples')
  subdir('cli')
  subdir('install')
  subdir('docs')
  subdir('stored')
endif

# These load the library into hosts that carry no sanitizer's runtime.
if get_option('b_sanitize') == 'none'
  subdir('matlab')
  if cmocka.found()
    subdir('hosts')
  endif
  if have_pytest
    subdir('python')
    subdir('bench')
    subdir('julia')
  endif
endif
