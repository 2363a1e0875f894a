if get_option('command').allowed()
  names = ['answers', 'files', 'rcs', 'units', 'vtk']
  if has_toml
    names += ['behaviour', 'cases', 'drawings', 'examples', 'physics', 'plots']
  endif
  foreach name : names
    test('cli-' + name, test_python, args: pytest + files('test_' + name + '.py'), env: harness_env,
      depends: axibie_command, suite: 'cli', timeout: 300)
  endforeach
endif
