# Each test_*.cpp checks one part of the library's inside against independent values.
foreach name : [
  'corners',
  'coupling',
  'fft',
  'kernels',
  'linear_algebra',
  'maps',
  'maxwell',
  'outline',
  'partition',
  'quadrature',
  'refinement',
  'section',
  'skeletons',
  'spline',
  'stokes',
  'table',
  'threads',
  'vtk',
]
  test('unit-' + name, executable('test_' + name, 'test_' + name + '.cpp', dependencies: [core_dep, cmocka]), suite: 'unit')
endforeach
