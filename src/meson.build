# A folder includes only from those above it in this list.
core_sources = []
foreach folder : ['support', 'io', 'quadrature', 'geometry', 'spectra', 'kernels', 'physics', 'nystrom', 'problems',
                  'results', 'systems', 'adaptivity', 'handle', 'api']
  subdir(folder)
endforeach

core_includes = [public_headers, include_directories('.')]
core = static_library('axibie-core', core_sources,
  include_directories: core_includes,
  cpp_args: ['-DAXIBIE_VERSION="@0@"'.format(meson.project_version()), '-fno-math-errno'],
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'inlineshidden',
  pic: true)

# The inside of the library, for unit tests.
core_dep = declare_dependency(link_with: core, include_directories: core_includes, dependencies: core_dependencies)
