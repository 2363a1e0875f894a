# Each module uses only those before it.
fortran_sources = files(
  'axibie_c.f90',
  'axibie_status.f90',
  'axibie_views.f90',
  'axibie_curves.f90',
  'axibie_callback_types.f90',
  'axibie_journals.f90',
  'axibie_solvers.f90',
  'axibie_properties.f90',
  'axibie_models.f90',
  'axibie_loads.f90',
  'axibie_solutions.f90',
  'axibie_kept_callbacks.f90',
  'axibie_relays.f90',
  'axibie_callbacks.f90',
  'axibie_solving.f90',
  'axibie_results.f90',
  'axibie_layouts.f90',
  'axibie_quantities.f90',
  'axibie_flow_matrices.f90',
  'axibie_sums.f90',
  'axibie_light.f90',
  'axibie_saving.f90',
  'axibie.f90',
)

fortran = meson.get_compiler('fortran')
fortran_standard = fortran.get_supported_arguments('-std=f2008')

# Locals go on the stack, so that each thread has its own. LLVM's flang needs no flag for that.
stack_locals = {'gcc': '-frecursive', 'intel': '-recursive', 'intel-llvm': '-recursive', 'nvidia_hpc': '-Mrecursive',
  'pgi': '-Mrecursive', 'flang': '-Mrecursive', 'nagfor': '-recursive'}
libaxibie_fortran = shared_library('axibie-fortran', 'per_thread/storage.c', 'per_thread/in_c.f90', fortran_sources,
  fortran_args: [fortran.get_supported_arguments(stack_locals.get(fortran.get_id(), [])), fortran_standard],
  c_args: '-fvisibility=hidden',
  link_language: 'fortran',
  link_with: libaxibie,
  implicit_include_directories: false,
  version: meson.project_version(),
  soversion: '1',
  install: true,
  install_rpath: '$ORIGIN')

axibie_fortran_dep = declare_dependency(
  link_with: [libaxibie_fortran, libaxibie],
  include_directories: libaxibie_fortran.private_dir_include())
meson.override_dependency('axibie-fortran', axibie_fortran_dep)

# A callback has to take every argument, whether it needs it or not.
fortran_caller_args = fortran.get_supported_arguments('-Wno-unused-dummy-argument')

# A .mod file fits one compiler, so the source goes beside it, as one file.
module_dir = get_option('includedir') / 'axibie'
fortran_installed = [
  custom_target('axibie.mod', output: 'axibie.mod', depends: libaxibie_fortran,
    command: ['cp', libaxibie_fortran.full_path() + '.p/axibie.mod', '@OUTPUT@'],
    install: true, install_dir: module_dir, install_tag: 'devel'),
  custom_target('axibie_module.f90', output: 'axibie_module.f90',
    input: ['per_thread/in_openmp.f90', fortran_sources],
    command: ['cat', '@INPUT@'], capture: true,
    install: true, install_dir: module_dir, install_tag: 'devel'),
]

pkgconfig.generate(libaxibie_fortran,
  description: 'The Fortran module of axibie',
  requires: libaxibie,
  subdirs: 'axibie',
  variables: {'source': '${includedir}/axibie/axibie_module.f90'})
