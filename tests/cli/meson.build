if get_option('command').allowed()
  foreach name : ['answers', 'behaviour', 'files', 'vtk']
    test('cli-' + name, test_python, args: pytest + files('test_' + name + '.py'), env: harness_env,
      depends: axibie_command, suite: 'cli', timeout: 300)
  endforeach
endif
