test('bench', test_python,
  args: pytest + files('test_bench.py'),
  env: {'AXIBIE_LIBRARY': libaxibie.full_path(), 'PYTHONPATH': meson.project_source_root() / 'bindings/python'},
  depends: libaxibie,
  suite: 'bench',
  timeout: 300)
