# These see the library through axibie.h alone. An argument such as 'on_a_*' picks the tests to run.
abi_dependencies = [axibie_dep, cmocka, dependency('threads')]
abi_fixture = static_library('abi-fixture',
  'fixture/check.cpp',
  'fixture/exact.cpp',
  'fixture/flow.cpp',
  'fixture/light.cpp',
  'fixture/model.cpp',
  'fixture/series.cpp',
  'fixture/shapes.cpp',
  'fixture/solution.cpp',
  'fixture/solver.cpp',
  '../mie/mie.cpp',
  dependencies: abi_dependencies,
  override_options: ['optimization=1'])

# Sanitizers make a test five times as slow, so there the longest sweeps run in part.
is_sanitized = get_option('b_sanitize') != 'none'
sanitized_part = {
  'bodies': ['*s_*'],
  'capacitance': ['*spheres*'],
  'flow_bodies': ['a_*'],
  'flow_fields': ['*_the_*'],
  'iteration': ['small_*'],
  'light_fields': ['*s_*_one_*'],
  'light_scattering': ['the_*'],
  'refinement': ['*d'],
  'results': ['*_the_*'],
  'tolerance': ['on_a_cone'],
  'waves': ['*sphere*'],
}
# The longest start first, so that no core is idle at the end.
longest = ['bodies', 'iteration', 'results', 'tolerance', 'waves']

# Their time goes to the library, so they may as well compile quickly.
foreach name : [
  'bodies',
  'capacitance',
  'curve_bytes',
  'curve_refusals',
  'curves',
  'custom',
  'faces',
  'fixed_grids',
  'flow_bodies',
  'flow_fields',
  'flow_refusals',
  'forces',
  'gradients',
  'iteration',
  'light_fields',
  'light_refusals',
  'light_scattering',
  'loads',
  'maps',
  'memory',
  'methods',
  'mode_split',
  'model_conditions',
  'model_forces',
  'model_plane',
  'model_refusals',
  'model_regions',
  'model_solving',
  'refinement',
  'refusals',
  'results',
  'saving',
  'scouting',
  'sources',
  'stacks',
  'sums',
  'threads',
  'tolerance',
  'waves',
]
  program = executable('test_' + name, 'test_' + name + '.cpp',
    link_with: abi_fixture,
    dependencies: abi_dependencies,
    include_directories: include_directories('../unit'),
    cpp_args: ['-DAXIBIE_STORED="@0@"'.format(meson.project_source_root() / 'tests/stored'), is_sanitized ? '-DSANITIZED' : []],
    override_options: ['optimization=0'])
  test('abi-' + name, program,
    args: is_sanitized ? sanitized_part.get(name, []) : [],
    suite: name in ['faces', 'maps', 'threads'] ? ['abi', 'threads'] : 'abi',
    priority: name in longest ? 1 : 0,
    timeout: 300)
endforeach

test('abi-header', executable('test_header', 'test_header.c', dependencies: [axibie_dep, cmocka], c_args: '-pedantic'), suite: 'abi')
