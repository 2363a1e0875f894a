# What a host or a machine may do to the library, through the C interface.
jobs = static_library('jobs', 'job.cpp', dependencies: axibie_dep)
fault_tests = ['allocation', 'callbacks', 'limits']
if uses_openblas
  fault_tests += 'host'
endif
if get_option('b_sanitize') == 'none'
  fault_tests += 'resources'
endif

foreach name : fault_tests
  test('faults-' + name,
    executable('test_' + name, 'test_' + name + '.cpp',
      link_with: jobs,
      include_directories: [core_includes, include_directories('../unit')],
      dependencies: [axibie_dep, cmocka, blas_dependencies, dependency('threads')]),
    suite: name in ['callbacks', 'host'] ? ['faults', 'threads'] : 'faults',
    timeout: 300)
endforeach
