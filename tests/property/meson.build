# Random cases through the C interface. For more of them: build/tests/property/properties FIRST_SEED COUNT
properties = executable('properties', 'cases.cpp', 'main.cpp', 'properties.cpp', 'run.cpp', 'shapes.cpp',
  dependencies: axibie_dep)
test('properties', properties, args: ['0', '27'], suite: 'property', timeout: 300)
