core_sources += files(
  'contraction.cpp',
  'entries.cpp',
  'far_field.cpp',
  'field.cpp',
  'gradient.cpp',
  'integrator.cpp',
  'near_rows.cpp',
  'near_rule.cpp',
  'quadrature_check.cpp',
  'ring_sums.cpp',
  'source_tree.cpp',
  'spectrum.cpp',
)
