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
link_core = {
  'link_whole': core,
  'dependencies': core_dependencies,
  'link_args': ['-Wl,--version-script=' + export_map],
  'link_depends': export_map,
}

# MATLAB exports a dgetrf_ with 64-bit integers, and brings its own FFTW and an old C++ runtime. A library that holds
# hidden copies of them all cannot be captured by the host's.
static_dependencies = []
foreach name : ['lapacke', 'openblas', 'fftw3']
  static_dependencies += meson.get_compiler('cpp').find_library(name, static: true, required: get_option('static_blas'))
endforeach
static_dependencies += meson.get_compiler('cpp').find_library('gfortran', required: get_option('static_blas'))
link_core_statically = link_core + {
  'dependencies': static_dependencies + core_dependencies,
  'link_args': link_core['link_args'] + ['-static-libstdc++', '-Wl,--as-needed'],
}
if get_option('static_blas')
  link_core = link_core_statically
endif

libaxibie = shared_library('axibie',
  kwargs: link_core,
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
if have_fortran
  subdir('bindings/fortran')
endif

if get_option('command').allowed()
  subdir('cli')
endif

# The programs that were built, by their paths under examples/.
examples = {}
if get_option('examples').disable_auto_if(meson.is_subproject()).allowed()
  subdir('examples')
endif

if get_option('python_wheel')
  subdir('bindings/python')
endif

# A project that holds this one as a subproject gets no tests unless it asks for them.
tests_option = get_option('tests').disable_auto_if(meson.is_subproject())
if tests_option.allowed()
  subdir('tests')
endif
