test('python', test_python,
  args: pytest + ['-W', 'error::UserWarning', meson.current_source_dir()],
  env: {'AXIBIE_LIBRARY': libaxibie.full_path(), 'PYTHONPATH': meson.project_source_root() / 'bindings/python'},
  depends: libaxibie,
  suite: 'python',
  timeout: 300)

test('pip-install', test_python,
  args: pytest + ['--noconftest', files('slow_install.py')],
  suite: 'slow',
  timeout: 1800)
