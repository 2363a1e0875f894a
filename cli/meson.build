# The installed command finds the library wherever the prefix is moved to.
bindir = get_option('bindir')
libdir = get_option('libdir')
relocatable = not bindir.contains('/') and not libdir.startswith('/')

# Only its headers are used. Without them, all but case files still works.
has_toml = cpp.has_header('toml++/toml.h', required: get_option('command').enabled())

# The library does the work, and more optimization only makes the command slower to compile. As one unit it compiles in
# a quarter of the time, which suits pip. Elsewhere each file keeps its own compile command, which clang-tidy needs.
command_options = ['optimization=1']
if get_option('python_wheel')
  command_options += ['unity=on', 'unity_size=100']
endif

axibie_command = executable('axibie',
  'added_mass.cpp',
  'capacitance.cpp',
  'check_case.cpp',
  'check_drawing.cpp',
  'check_table.cpp',
  'curve_summary.cpp',
  'drag.cpp',
  'echo_table.cpp',
  'help.cpp',
  'library.cpp',
  'main.cpp',
  'open_drawing.cpp',
  'output.cpp',
  'output_paths.cpp',
  'profile.cpp',
  'progress.cpp',
  'rcs.cpp',
  'request.cpp',
  'scatter.cpp',
  'solve.cpp',
  'base/expression.cpp',
  'base/files.cpp',
  'base/text.cpp',
  'base/units.cpp',
  'case/archive.cpp',
  'case/case.cpp',
  'case/device.cpp',
  'case/entry.cpp',
  'case/inputs.cpp',
  'case/opening.cpp',
  'case/pictures.cpp',
  'case/problem.cpp',
  'case/range.cpp',
  'case/reports.cpp',
  'case/runner.cpp',
  'case/shapes.cpp',
  'case/tables.cpp',
  'curves/curve.cpp',
  'curves/fillet.cpp',
  'curves/piece.cpp',
  'drawing/drawing.cpp',
  'drawing/dxf.cpp',
  'drawing/entities.cpp',
  'drawing/groups.cpp',
  'drawing/splines.cpp',
  'drawing/stitching.cpp',
  'physics/acoustics.cpp',
  'physics/currents.cpp',
  'physics/electric.cpp',
  'physics/electrostatics.cpp',
  'physics/heat.cpp',
  'physics/known.cpp',
  'physics/potential_flow.cpp',
  'physics/stokes_flow.cpp',
  'physics/study.cpp',
  'plot/axes.cpp',
  'plot/chart.cpp',
  'plot/cutting.cpp',
  'plot/field_map.cpp',
  'plot/labels.cpp',
  'plot/raster.cpp',
  'plot/section.cpp',
  'plot/svg.cpp',
  has_toml ? 'case/document.cpp' : 'case/document_absent.cpp',
  dependencies: axibie_dep,
  override_options: command_options,
  install: true,
  install_rpath: relocatable ? '$ORIGIN/..' / libdir : get_option('prefix') / libdir)
