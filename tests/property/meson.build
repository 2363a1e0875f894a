# Random cases through the C interface. For more of them, run build/tests/property/properties, which says how.
properties = executable('properties',
  'cases.cpp',
  'closed_forms.cpp',
  'comparison.cpp',
  'errors.cpp',
  'joints.cpp',
  'main.cpp',
  'models/flows.cpp',
  'models/lattice.cpp',
  'models/light.cpp',
  'models/model.cpp',
  'models/properties.cpp',
  'models/random_model.cpp',
  'models/solution.cpp',
  'needless.cpp',
  'physical_cases.cpp',
  'physical_properties.cpp',
  'properties.cpp',
  'run.cpp',
  'shapes.cpp',
  'warnings.cpp',
  '../mie/mie.cpp',
  dependencies: axibie_dep,
  override_options: ['optimization=1'])
test('properties', properties, args: ['0', '27'], suite: 'property', timeout: 300)
# These seeds hold every kind of problem and every closed form.
test('properties-physical', properties, args: ['0', '45', '--physical'], suite: 'property', timeout: 300)
test('properties-models', properties, args: ['0', '22', '--models'], suite: 'property', timeout: 300)
test('properties-flows', properties, args: ['0', '15', '--flows'], suite: 'property', timeout: 300)
test('properties-maxwell', properties, args: ['0', '12', '--maxwell'], suite: 'property', timeout: 300)

# Rare cases, each of a kind that the short runs above do not hold.
foreach name, arguments : {
  'coarse-coupling': ['731812', '1'],
  'capsule-by-a-body': ['731852', '1'],
  'high-contrast': ['731909', '1'],
  'high-contrast-pair': ['731946', '1'],
  'capsule-cavity': ['910033', '1'],
  'fixed-grid-with-edges': ['910563', '1'],
  'fixed-grid-with-tips': ['910635', '1'],
  'conducting-capsule': ['920180', '1', '--physical'],
  'flow-past-a-capsule': ['920036', '1', '--physical'],
  'rigid-capsule': ['920087', '1', '--physical'],
  'flux-through-a-junction': ['2338', '1', '--models'],
  'charge-at-high-contrast': ['10253', '1', '--models'],
  'waves-at-high-contrast': ['10010', '1', '--models'],
  'slope-at-a-pole': ['2754', '1', '--models'],
  'insulating-dome': ['24', '1', '--models'],
  'rounding-by-a-pole': ['24100271', '1'],
  'quiet-rim': ['6400027', '1'],
  'fixed-grid-on-a-capsule': ['6100180', '1'],
  'fixed-grid-at-high-contrast': ['8800486', '1'],
  'fixed-grid-with-waves-at-high-contrast': ['22000057', '1'],
  'source-over-a-pole': ['8950122', '1', '--models'],
  'closed-robin-cavity': ['22200038', '1', '--models'],
  'floating-wall-between-conductors': ['23001729', '1', '--models'],
  'edge-of-a-robin-wall': ['166', '1', '--models'],
  'cavity-of-a-floating-conductor': ['25300089', '1', '--models'],
  'stress-in-a-viscous-drop': ['25400015', '1', '--flows'],
  'stress-by-a-junction-of-fluids': ['2420', '1', '--flows'],
}
  test('properties-' + name, properties, args: arguments, suite: 'property')
endforeach
