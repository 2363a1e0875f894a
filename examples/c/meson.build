# A callback has to take every argument, whether it needs it or not.
c_example_args = meson.get_compiler('c').get_supported_arguments('-Wno-unused-parameter')

foreach name : ['added_mass', 'custom_kernel', 'electron', 'ground_plane', 'largest_problem', 'lens', 'radar_echo',
  'settling', 'spark_gap', 'sphere', 'target_strength', 'tilted_bodies']
  examples += {'c/' + name: executable(name, name + '.c', c_args: c_example_args, dependencies: [axibie_dep, libm])}
endforeach
