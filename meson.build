project('axibie', 'cpp', 'c',
  version: '1.0.0',
  meson_version: '>=0.61',
  default_options: ['buildtype=release', 'cpp_std=c++20', 'c_std=c99', 'warning_level=2'])

core_dependencies = [
  dependency('openblas'),
  dependency('lapacke'),
  dependency('fftw3'),
  dependency('libhwy'),
  dependency('threads'),
]
public_headers = include_directories('include')

subdir('src')

export_map = meson.current_source_dir() / 'src' / 'api' / 'exports.map'
libaxibie = shared_library('axibie',
  link_whole: core,
  dependencies: core_dependencies,
  link_args: ['-Wl,--version-script=' + export_map],
  link_depends: export_map,
  version: meson.project_version(),
  soversion: '1',
  install: true)
install_headers('include/axibie.h')

axibie_dep = declare_dependency(link_with: libaxibie, include_directories: public_headers)
meson.override_dependency('axibie', axibie_dep)

pkgconfig = import('pkgconfig')
pkgconfig.generate(libaxibie, description: 'Boundary integral equations on bodies of revolution')

# Everything below is optional, and uses the library through its public header alone, unit tests aside.
libm = meson.get_compiler('c').find_library('m', required: false)
have_fortran = add_languages('fortran', native: false, required: get_option('fortran'))

# A project that holds this one as a subproject gets no tests unless it asks for them.
tests_option = get_option('tests').disable_auto_if(meson.is_subproject())
if tests_option.allowed()
  subdir('tests')
endif
