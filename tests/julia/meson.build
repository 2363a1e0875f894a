if run_command(test_python, '-c', 'import tree_sitter_julia', check: tests_option.enabled()).returncode() == 0
  test('julia', test_python,
    args: pytest + [meson.current_source_dir()],
    env: {'AXIBIE_LIBRARY': libaxibie.full_path()},
    depends: libaxibie,
    suite: 'julia',
    timeout: 300)
endif
