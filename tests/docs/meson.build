if can_test_installation and examples.has_key('mpi/mode_split_fortran')
  test('docs-samples', test_python, args: pytest + files('test_samples.py'), env: harness_env,
    depends: installed_targets, suite: 'docs', timeout: 600)
endif
