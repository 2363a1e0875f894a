# Hosts that share BLAS, FFTW, OpenMP or their cores with the library, and systems that are not Linux.
job_includes = [core_includes, include_directories('../unit', '../faults')]
job_objects = jobs.extract_all_objects(recursive: false)
host_dependencies = [cmocka, other_dependencies]
all_jobs = static_library('all-jobs', 'all_jobs.cpp', include_directories: job_includes, objects: job_objects)

# What -Dprivate_fftw=false builds, linked from the objects at hand.
sharing_fftw = shared_library('axibie-sharing-fftw',
  kwargs: link_core + {'dependencies': [system_fftw, blas_dependencies, other_dependencies]})
test_fftw = static_library('test-fftw', 'test_fftw.cpp', include_directories: job_includes,
  dependencies: [host_dependencies, system_fftw])
fftw_users = {'as-built': libaxibie}
if not get_option('static_blas')
  fftw_users += {'shared': sharing_fftw}
endif
foreach name, library : fftw_users
  test('hosts-fftw-' + name,
    executable('test_fftw_' + name, link_whole: test_fftw, link_with: [all_jobs, library], link_language: 'cpp'),
    args: name == 'shared' or not has_private_fftw and not get_option('static_blas') ? 'shared' : 'private',
    suite: 'hosts', timeout: 120)
endforeach

# This platform.cpp takes the place of the core's.
test('hosts-portable',
  executable('test_portable', 'test_portable.cpp', '../../src/support/platform.cpp',
    cpp_args: '-U__linux__', include_directories: job_includes, link_with: all_jobs, dependencies: [core_dep, cmocka]),
  suite: 'hosts', timeout: 120)

# These watch the library's calls of BLAS, which a hidden copy does not show.
openmp = dependency('openmp', language: 'cpp', required: tests_option)
if uses_openblas and not get_option('static_blas') and openmp.found()
  spy = static_library('blas-spy', 'blas_spy.cpp', dependencies: [blas_dependencies, other_dependencies])
  spying = {
    'include_directories': job_includes,
    'link_whole': spy,
    'link_with': all_jobs,
    'dependencies': [axibie_dep, host_dependencies, openmp],
    'export_dynamic': true,
  }

  # Debian keeps its builds of OpenBLAS side by side.
  test_openblas = executable('test_openblas', 'test_openblas.cpp', kwargs: spying)
  debian_libraries = '/usr/lib' / run_command(cpp.cmd_array(), '-print-multiarch', check: false).stdout().strip()
  foreach build : ['pthread', 'openmp', 'serial']
    folder = debian_libraries / 'openblas-' + build
    if import('fs').exists(folder / 'libopenblas.so.0')
      test('hosts-openblas-' + build, test_openblas, args: build, env: {'LD_LIBRARY_PATH': folder},
        suite: 'hosts', timeout: 300)
    elif tests_option.enabled() and import('fs').exists('/etc/debian_version')
      error('The tests need libopenblas0-' + build + ': run scripts/bootstrap')
    endif
  endforeach

  bound_host = executable('bound_host', 'bound_host.cpp', kwargs: spying)
  if have_pytest
    test('hosts-binding', test_python, args: pytest + files('test_binding.py'), env: harness_env, depends: bound_host,
      suite: 'hosts', timeout: 120)
  endif
endif

if have_pytest
  test('hosts-sources', test_python, args: pytest + files('test_sources.py'), env: harness_env, suite: 'hosts')
endif
