example_programs = []
foreach _, program : examples
  example_programs += program
endforeach

if examples.has_key('c/sphere')
  foreach name : ['results', 'lens']
    test('examples-' + name, test_python, args: pytest + files('test_' + name + '.py'), env: harness_env,
      depends: example_programs, suite: 'examples', timeout: 300)
  endforeach
endif

if examples.has_key('mpi/mode_split_c') and find_program('mpirun', required: get_option('mpi')).found()
  test('examples-mpi', test_python, args: pytest + files('test_mpi.py'), env: harness_env,
    depends: example_programs, suite: 'examples', timeout: 300)
endif
