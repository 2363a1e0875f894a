if run_command(test_python, '-c', 'import tree_sitter_julia', check: tests_option.enabled()).returncode() == 0
  # The manual advises the library that holds its own BLAS, so the package's tests take it. The examples take the other.
  julia_environment = harness_env + {'AXIBIE_LIBRARY': libaxibie.full_path()}
  if have_static_blas
    julia_environment += {'AXIBIE_SEALED_LIBRARY': sealed.full_path()}
  endif
  test('julia', test_python,
    args: pytest + [meson.current_source_dir()],
    env: julia_environment,
    depends: [libaxibie, have_static_blas ? sealed : []],
    suite: 'julia',
    priority: 1,
    timeout: 600)
endif
