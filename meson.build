project('axibie', 'cpp', 'c',
  version: '1.0.0',
  meson_version: '>=0.61',
  default_options: ['buildtype=release', 'cpp_std=c++20', 'c_std=c99', 'warning_level=2'])

cpp = meson.get_compiler('cpp')

# Not every distribution gives these a pkg-config file.
blas_dependencies = []
foreach name : get_option('blas') + ['lapacke']
  library = dependency(name, required: false)
  if not library.found() and name == 'openblas'
    library = cpp.find_library('openblasp', required: false) # where the plain name is the serial build
  endif
  blas_dependencies += library.found() ? library : cpp.find_library(name)
endforeach
uses_openblas = get_option('blas') == ['openblas']
blas_link_args = []
if not uses_openblas
  if get_option('static_blas')
    error('static_blas works with OpenBLAS alone')
  endif
  if not cpp.has_function('cblas_dgemm', dependencies: blas_dependencies)
    error('The libraries of the option blas must include CBLAS')
  endif
  # Only LAPACKE calls LAPACK, so the linker would drop a chosen one in favour of the system's.
  blas_link_args += '-Wl,--no-as-needed'
  # GNU ld takes our weak references for strong ones if a wrapper of OpenBLAS, such as Debian's, has them too.
  foreach name : ['blas_memory_alloc', 'blas_memory_free']
    blas_link_args += cpp.get_supported_link_arguments('-Wl,--ignore-unresolved-symbol=' + name)
  endforeach
endif

# FFTW has one planner for all its users, with one count of threads and no lock. A hidden copy shares nothing.
system_fftw = dependency('fftw3')
fftw = system_fftw
has_private_fftw = false
if get_option('private_fftw')
  fftw_archive = cpp.find_library('fftw3', static: true, required: false,
    dirs: system_fftw.get_variable(pkgconfig: 'libdir', default_value: '/usr/lib'))
  if fftw_archive.found() and cpp.links('extern "C" void fftw_plan_dft_1d(); void plan() { fftw_plan_dft_1d(); }',
      args: ['-shared', '-fPIC'], dependencies: fftw_archive, name: 'the static FFTW, in a shared library')
    fftw = [system_fftw.partial_dependency(compile_args: true, includes: true), fftw_archive]
    has_private_fftw = true
  endif
endif

other_dependencies = [
  dependency('libhwy', version: '>=0.17'), # for LoadInterleaved2 and StoreInterleaved2
  dependency('threads'),
  cpp.find_library('dl', required: false),
]
core_dependencies = [blas_dependencies, fftw, other_dependencies]
public_headers = include_directories('include')

subdir('src')

export_map = meson.current_source_dir() / 'src' / 'api' / 'exports.map'
link_core = {
  'link_whole': core,
  'dependencies': core_dependencies,
  'link_args': ['-Wl,--version-script=' + export_map] + blas_link_args,
  'link_depends': export_map,
}

# MATLAB exports a dgetrf_ with 64-bit integers, and brings its own FFTW and an old C++ runtime. A library that holds
# hidden copies of them all cannot be captured by the host's.
static_dependencies = []
foreach name : ['lapacke', 'openblas', 'fftw3']
  static_dependencies += cpp.find_library(name, static: true, required: get_option('static_blas'))
endforeach
static_dependencies += cpp.find_library('gfortran', required: get_option('static_blas'))
# src/support/serial_blas.cpp refers to these weakly, which takes nothing from an archive.
openblas_controls = []
foreach name : ['get_config', 'get_parallel', 'get_num_threads', 'set_num_threads']
  openblas_controls += '-Wl,--undefined=openblas_' + name
endforeach
link_core_statically = link_core + {
  'dependencies': static_dependencies + core_dependencies,
  'link_args': link_core['link_args'] + openblas_controls + ['-static-libstdc++', '-Wl,--as-needed'],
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
