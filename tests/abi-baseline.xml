<abi-corpus version='2.1' soname='libaxibie.so.1'>
  <elf-function-symbols>
    <elf-symbol name='axibie_adapt' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_add_body' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_add_plane' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_add_region' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_add_source' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_add_surface' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_average_cross_sections' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_clear_loads' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_add_arc' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_add_file' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_add_function' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_add_line' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_add_points' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_add_polygon_file' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_close' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_convert' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_get_corners' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_get_int' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_get_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_get_string' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_load_bytes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_curve_save_bytes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_eval' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_eval_far_field' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_eval_flux' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_eval_surface' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_get_body_int' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_get_int' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_get_labels' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_get_points' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_get_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_get_singular_values' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_get_string' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_keep' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_last_message' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_move' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_refine' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_run' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_set_function' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_set_int' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_set_kernel' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_set_progress' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_set_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_set_string' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_set_value' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_setup' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_add' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_combine' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_eval' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_get' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_get_int' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_get_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_get_string' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_load' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_load_bytes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_merge' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_save' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_save_bytes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_scale' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_select' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_set_progress' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_set_real' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_size' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solution_write_vtk' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_solve' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_t_matrix' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_version' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='axibie_write_vtk' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <elf-variable-symbols>
    <elf-symbol name='axibie_statuses' size='4' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-variable-symbols>
  <abi-instr address-size='64' path='&lt;stdin&gt;' language='LANG_C11'>
    <enum-decl name='axibie_status' id='78b5d2a7'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='AXIBIE_OK' value='0'/>
      <enumerator name='AXIBIE_WARNING_UNRESOLVED' value='1'/>
      <enumerator name='AXIBIE_WARNING_OUTSIDE_DOMAIN' value='2'/>
      <enumerator name='AXIBIE_WARNING_ILL_CONDITIONED' value='3'/>
      <enumerator name='AXIBIE_WARNING_NOT_CONVERGED' value='4'/>
      <enumerator name='AXIBIE_WARNING_NEAR_CORNER' value='5'/>
      <enumerator name='AXIBIE_ERROR_ARGUMENT' value='-1'/>
      <enumerator name='AXIBIE_ERROR_KEY' value='-2'/>
      <enumerator name='AXIBIE_ERROR_STATE' value='-3'/>
      <enumerator name='AXIBIE_ERROR_GEOMETRY' value='-4'/>
      <enumerator name='AXIBIE_ERROR_MEMORY' value='-5'/>
      <enumerator name='AXIBIE_ERROR_FILE' value='-6'/>
      <enumerator name='AXIBIE_ERROR_CANCELLED' value='-7'/>
      <enumerator name='AXIBIE_ERROR_UNSUPPORTED' value='-8'/>
      <enumerator name='AXIBIE_ERROR_SINGULAR' value='-9'/>
      <enumerator name='AXIBIE_ERROR_INTERNAL' value='-10'/>
    </enum-decl>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <var-decl name='axibie_statuses' type-id='78b5d2a7' mangled-name='axibie_statuses' visibility='default' elf-symbol-id='axibie_statuses'/>
  </abi-instr>
  <abi-instr address-size='64' path='boundary.cpp' language='LANG_C_plus_plus_14'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <function-decl name='axibie_last_message' mangled-name='axibie_last_message' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_last_message'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='axibie_version' mangled-name='axibie_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_version'>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='curves.cpp' language='LANG_C_plus_plus_14'>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='axibie_curve' type-id='1418e621' id='f51c1b90'/>
    <typedef-decl name='axibie_curve_fn' type-id='bf41d6a7' id='36531f9d'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <pointer-type-def type-id='f51c1b90' size-in-bits='64' id='605bb6a9'/>
    <pointer-type-def type-id='605bb6a9' size-in-bits='64' id='33605039'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <qualified-type-def type-id='f51c1b90' const='yes' id='c7fed3c0'/>
    <pointer-type-def type-id='c7fed3c0' size-in-bits='64' id='c027995e'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='f8f23c93' size-in-bits='64' id='bf41d6a7'/>
    <pointer-type-def type-id='9da381c4' size-in-bits='64' id='cb785ebf'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='axibie_curve_create' mangled-name='axibie_curve_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_create'>
      <parameter type-id='33605039' name='curve'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_destroy' mangled-name='axibie_curve_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_destroy'>
      <parameter type-id='605bb6a9' name='curve'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='axibie_curve_add_line' mangled-name='axibie_curve_add_line' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_add_line'>
      <parameter type-id='605bb6a9' name='curve'/>
      <parameter type-id='a0eb0f08' name='r0'/>
      <parameter type-id='a0eb0f08' name='z0'/>
      <parameter type-id='a0eb0f08' name='r1'/>
      <parameter type-id='a0eb0f08' name='z1'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_add_arc' mangled-name='axibie_curve_add_arc' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_add_arc'>
      <parameter type-id='605bb6a9' name='curve'/>
      <parameter type-id='a0eb0f08' name='rc'/>
      <parameter type-id='a0eb0f08' name='zc'/>
      <parameter type-id='a0eb0f08' name='a'/>
      <parameter type-id='a0eb0f08' name='b'/>
      <parameter type-id='a0eb0f08' name='t0'/>
      <parameter type-id='a0eb0f08' name='t1'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_add_function' mangled-name='axibie_curve_add_function' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_add_function'>
      <parameter type-id='605bb6a9' name='curve'/>
      <parameter type-id='36531f9d' name='fn'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <parameter type-id='a0eb0f08' name='t0'/>
      <parameter type-id='a0eb0f08' name='t1'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_add_points' mangled-name='axibie_curve_add_points' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_add_points'>
      <parameter type-id='605bb6a9' name='curve'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='a6370261' name='r'/>
      <parameter type-id='a6370261' name='z'/>
      <parameter type-id='a0eb0f08' name='corner_angle'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_add_file' mangled-name='axibie_curve_add_file' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_add_file'>
      <parameter type-id='605bb6a9' name='curve'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='80f4b756' name='columns'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_add_polygon_file' mangled-name='axibie_curve_add_polygon_file' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_add_polygon_file'>
      <parameter type-id='605bb6a9' name='curve'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='80f4b756' name='columns'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_convert' mangled-name='axibie_curve_convert' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_convert'>
      <parameter type-id='605bb6a9' name='curve'/>
      <parameter type-id='80f4b756' name='unit'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_close' mangled-name='axibie_curve_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_close'>
      <parameter type-id='605bb6a9' name='curve'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_save_bytes' mangled-name='axibie_curve_save_bytes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_save_bytes'>
      <parameter type-id='c027995e' name='curve'/>
      <parameter type-id='9da381c4' name='size'/>
      <parameter type-id='eaa32e2f' name='bytes'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_load_bytes' mangled-name='axibie_curve_load_bytes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_load_bytes'>
      <parameter type-id='33605039' name='curve'/>
      <parameter type-id='9da381c4' name='size'/>
      <parameter type-id='eaa32e2f' name='bytes'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_get_int' mangled-name='axibie_curve_get_int' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_get_int'>
      <parameter type-id='c027995e' name='curve'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='cb785ebf' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_get_real' mangled-name='axibie_curve_get_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_get_real'>
      <parameter type-id='c027995e' name='curve'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='7408d286' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_get_string' mangled-name='axibie_curve_get_string' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_get_string'>
      <parameter type-id='c027995e' name='curve'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='9da381c4' name='capacity'/>
      <parameter type-id='26a90f95' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_curve_get_corners' mangled-name='axibie_curve_get_corners' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_curve_get_corners'>
      <parameter type-id='c027995e' name='curve'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='7408d286' name='r'/>
      <parameter type-id='7408d286' name='z'/>
      <parameter type-id='7408d286' name='angles'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <class-decl name='axibie_curve' is-struct='yes' visibility='default' is-declaration-only='yes' id='1418e621'/>
    <function-type size-in-bits='64' id='f8f23c93'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='95e97e5e'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='loads.cpp' language='LANG_C_plus_plus_14'>
    <typedef-decl name='axibie_data_fn' type-id='5d320e93' id='d6e1f8de'/>
    <typedef-decl name='axibie_solution' type-id='82e21975' id='1f73f3aa'/>
    <typedef-decl name='axibie_solver' type-id='51d65849' id='fb7b6012'/>
    <pointer-type-def type-id='1f73f3aa' size-in-bits='64' id='3020e545'/>
    <pointer-type-def type-id='3020e545' size-in-bits='64' id='32c92dbd'/>
    <pointer-type-def type-id='fb7b6012' size-in-bits='64' id='8a4acea1'/>
    <pointer-type-def type-id='5d5b27a7' size-in-bits='64' id='5d320e93'/>
    <class-decl name='axibie_solver' is-struct='yes' visibility='default' is-declaration-only='yes' id='51d65849'/>
    <class-decl name='axibie_solution' is-struct='yes' visibility='default' is-declaration-only='yes' id='82e21975'/>
    <function-decl name='axibie_set_value' mangled-name='axibie_set_value' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_set_value'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='load'/>
      <parameter type-id='80f4b756' name='surface'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='a6370261' name='values'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_set_function' mangled-name='axibie_set_function' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_set_function'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='load'/>
      <parameter type-id='80f4b756' name='surface'/>
      <parameter type-id='d6e1f8de' name='data'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_add_source' mangled-name='axibie_add_source' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_add_source'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='load'/>
      <parameter type-id='80f4b756' name='kind'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='a6370261' name='parameters'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_clear_loads' mangled-name='axibie_clear_loads' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_clear_loads'>
      <parameter type-id='8a4acea1' name='solver'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_run' mangled-name='axibie_run' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_run'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='32c92dbd' name='solution'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_t_matrix' mangled-name='axibie_t_matrix' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_t_matrix'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='degree'/>
      <parameter type-id='9da381c4' name='size'/>
      <parameter type-id='7408d286' name='matrix'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_average_cross_sections' mangled-name='axibie_average_cross_sections' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_average_cross_sections'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='7408d286' name='extinction'/>
      <parameter type-id='7408d286' name='scattering'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-type size-in-bits='64' id='5d5b27a7'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='95e97e5e'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='new_solutions.cpp' language='LANG_C_plus_plus_14'>
    <qualified-type-def type-id='1f73f3aa' const='yes' id='ad3e413a'/>
    <pointer-type-def type-id='ad3e413a' size-in-bits='64' id='c9006c30'/>
    <qualified-type-def type-id='c9006c30' const='yes' id='9847e1c3'/>
    <pointer-type-def type-id='9847e1c3' size-in-bits='64' id='a228a1cb'/>
    <qualified-type-def type-id='9da381c4' const='yes' id='f07b7694'/>
    <pointer-type-def type-id='f07b7694' size-in-bits='64' id='505bed1a'/>
    <function-decl name='axibie_solution_combine' mangled-name='axibie_solution_combine' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_combine'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='a6370261' name='weights'/>
      <parameter type-id='32c92dbd' name='sum'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_select' mangled-name='axibie_solution_select' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_select'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='505bed1a' name='loads'/>
      <parameter type-id='32c92dbd' name='part'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_scale' mangled-name='axibie_solution_scale' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_scale'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='a6370261' name='factor'/>
      <parameter type-id='32c92dbd' name='product'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_add' mangled-name='axibie_solution_add' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_add'>
      <parameter type-id='c9006c30' name='first'/>
      <parameter type-id='c9006c30' name='second'/>
      <parameter type-id='32c92dbd' name='sum'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_merge' mangled-name='axibie_solution_merge' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_merge'>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='a228a1cb' name='shares'/>
      <parameter type-id='32c92dbd' name='whole'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_save' mangled-name='axibie_solution_save' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_save'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='80f4b756' name='path'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_save_bytes' mangled-name='axibie_solution_save_bytes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_save_bytes'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='9da381c4' name='size'/>
      <parameter type-id='eaa32e2f' name='bytes'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_load' mangled-name='axibie_solution_load' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_load'>
      <parameter type-id='32c92dbd' name='solution'/>
      <parameter type-id='80f4b756' name='path'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_load_bytes' mangled-name='axibie_solution_load_bytes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_load_bytes'>
      <parameter type-id='32c92dbd' name='solution'/>
      <parameter type-id='9da381c4' name='size'/>
      <parameter type-id='eaa32e2f' name='bytes'/>
      <return type-id='95e97e5e'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='placing.cpp' language='LANG_C_plus_plus_14'>
    <function-decl name='axibie_add_body' mangled-name='axibie_add_body' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_add_body'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='c027995e' name='curve'/>
      <parameter type-id='a6370261' name='origin'/>
      <parameter type-id='a6370261' name='axis'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_add_surface' mangled-name='axibie_add_surface' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_add_surface'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='name'/>
      <parameter type-id='c027995e' name='curve'/>
      <parameter type-id='a6370261' name='origin'/>
      <parameter type-id='a6370261' name='axis'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_add_plane' mangled-name='axibie_add_plane' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_add_plane'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='name'/>
      <parameter type-id='a0eb0f08' name='z'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_add_region' mangled-name='axibie_add_region' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_add_region'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='name'/>
      <parameter type-id='a6370261' name='point'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_move' mangled-name='axibie_move' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_move'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='surface'/>
      <parameter type-id='a6370261' name='origin'/>
      <parameter type-id='a6370261' name='axis'/>
      <return type-id='95e97e5e'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='problems.cpp' language='LANG_C_plus_plus_14'>
    <typedef-decl name='axibie_kernel_fn' type-id='4a0e41d3' id='58f42511'/>
    <typedef-decl name='axibie_progress_fn' type-id='d16b01c9' id='57fbe23f'/>
    <pointer-type-def type-id='8a4acea1' size-in-bits='64' id='3ec324d1'/>
    <pointer-type-def type-id='1a25d385' size-in-bits='64' id='d16b01c9'/>
    <pointer-type-def type-id='77a3a447' size-in-bits='64' id='4a0e41d3'/>
    <function-decl name='axibie_create' mangled-name='axibie_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_create'>
      <parameter type-id='3ec324d1' name='solver'/>
      <parameter type-id='80f4b756' name='problem'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_destroy' mangled-name='axibie_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_destroy'>
      <parameter type-id='8a4acea1' name='solver'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='axibie_set_int' mangled-name='axibie_set_int' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_set_int'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='9da381c4' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_set_real' mangled-name='axibie_set_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_set_real'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='a0eb0f08' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_set_string' mangled-name='axibie_set_string' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_set_string'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='80f4b756' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_get_int' mangled-name='axibie_get_int' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_get_int'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='cb785ebf' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_get_real' mangled-name='axibie_get_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_get_real'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='7408d286' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_get_string' mangled-name='axibie_get_string' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_get_string'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='9da381c4' name='capacity'/>
      <parameter type-id='26a90f95' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_get_body_int' mangled-name='axibie_get_body_int' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_get_body_int'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='body'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='cb785ebf' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_get_points' mangled-name='axibie_get_points' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_get_points'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='7408d286' name='xyz'/>
      <parameter type-id='7408d286' name='normals'/>
      <parameter type-id='7408d286' name='weights'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_get_labels' mangled-name='axibie_get_labels' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_get_labels'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='cb785ebf' name='body'/>
      <parameter type-id='cb785ebf' name='segment'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_set_kernel' mangled-name='axibie_set_kernel' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_set_kernel'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='58f42511' name='kernel'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_set_progress' mangled-name='axibie_set_progress' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_set_progress'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='57fbe23f' name='progress'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-type size-in-bits='64' id='1a25d385'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='77a3a447'>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='95e97e5e'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='solutions.cpp' language='LANG_C_plus_plus_14'>
    <function-decl name='axibie_solution_destroy' mangled-name='axibie_solution_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_destroy'>
      <parameter type-id='3020e545' name='solution'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='axibie_solution_eval' mangled-name='axibie_solution_eval' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_eval'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='80f4b756' name='quantity'/>
      <parameter type-id='9da381c4' name='n_targets'/>
      <parameter type-id='a6370261' name='targets'/>
      <parameter type-id='9da381c4' name='size'/>
      <parameter type-id='7408d286' name='values'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_get' mangled-name='axibie_solution_get' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_get'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='80f4b756' name='quantity'/>
      <parameter type-id='80f4b756' name='surface'/>
      <parameter type-id='9da381c4' name='size'/>
      <parameter type-id='7408d286' name='values'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_size' mangled-name='axibie_solution_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_size'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='80f4b756' name='quantity'/>
      <parameter type-id='80f4b756' name='surface'/>
      <parameter type-id='cb785ebf' name='size'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_write_vtk' mangled-name='axibie_solution_write_vtk' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_write_vtk'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='9da381c4' name='load'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_get_int' mangled-name='axibie_solution_get_int' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_get_int'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='cb785ebf' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_get_real' mangled-name='axibie_solution_get_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_get_real'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='7408d286' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_get_string' mangled-name='axibie_solution_get_string' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_get_string'>
      <parameter type-id='c9006c30' name='solution'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='9da381c4' name='capacity'/>
      <parameter type-id='26a90f95' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_set_real' mangled-name='axibie_solution_set_real' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_set_real'>
      <parameter type-id='3020e545' name='solution'/>
      <parameter type-id='80f4b756' name='key'/>
      <parameter type-id='a0eb0f08' name='value'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solution_set_progress' mangled-name='axibie_solution_set_progress' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solution_set_progress'>
      <parameter type-id='3020e545' name='solution'/>
      <parameter type-id='57fbe23f' name='progress'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='95e97e5e'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='solving.cpp' language='LANG_C_plus_plus_14'>
    <pointer-type-def type-id='95e97e5e' size-in-bits='64' id='7292109c'/>
    <function-decl name='axibie_setup' mangled-name='axibie_setup' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_setup'>
      <parameter type-id='8a4acea1' name='solver'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_solve' mangled-name='axibie_solve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_solve'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='length'/>
      <parameter type-id='9da381c4' name='n_rhs'/>
      <parameter type-id='a6370261' name='data'/>
      <parameter type-id='7408d286' name='density'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_refine' mangled-name='axibie_refine' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_refine'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='length'/>
      <parameter type-id='9da381c4' name='n_rhs'/>
      <parameter type-id='a6370261' name='values'/>
      <parameter type-id='7292109c' name='changed'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_adapt' mangled-name='axibie_adapt' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_adapt'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='d6e1f8de' name='data'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_keep' mangled-name='axibie_keep' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_keep'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='length'/>
      <parameter type-id='9da381c4' name='n_rhs'/>
      <parameter type-id='a6370261' name='density'/>
      <parameter type-id='32c92dbd' name='solution'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_eval' mangled-name='axibie_eval' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_eval'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='length'/>
      <parameter type-id='9da381c4' name='n_rhs'/>
      <parameter type-id='a6370261' name='density'/>
      <parameter type-id='9da381c4' name='n_targets'/>
      <parameter type-id='a6370261' name='targets'/>
      <parameter type-id='7408d286' name='values'/>
      <parameter type-id='7408d286' name='gradients'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_eval_surface' mangled-name='axibie_eval_surface' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_eval_surface'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='length'/>
      <parameter type-id='9da381c4' name='n_rhs'/>
      <parameter type-id='a6370261' name='density'/>
      <parameter type-id='7408d286' name='values'/>
      <parameter type-id='7408d286' name='normal_derivatives'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_eval_flux' mangled-name='axibie_eval_flux' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_eval_flux'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='length'/>
      <parameter type-id='9da381c4' name='n_rhs'/>
      <parameter type-id='a6370261' name='density'/>
      <parameter type-id='7408d286' name='fluxes'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_eval_far_field' mangled-name='axibie_eval_far_field' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_eval_far_field'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='length'/>
      <parameter type-id='9da381c4' name='n_rhs'/>
      <parameter type-id='a6370261' name='density'/>
      <parameter type-id='9da381c4' name='n_directions'/>
      <parameter type-id='a6370261' name='directions'/>
      <parameter type-id='7408d286' name='values'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_get_singular_values' mangled-name='axibie_get_singular_values' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_get_singular_values'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='9da381c4' name='mode'/>
      <parameter type-id='7408d286' name='smallest'/>
      <parameter type-id='7408d286' name='largest'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='axibie_write_vtk' mangled-name='axibie_write_vtk' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='axibie_write_vtk'>
      <parameter type-id='8a4acea1' name='solver'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='9da381c4' name='length'/>
      <parameter type-id='a6370261' name='density'/>
      <return type-id='95e97e5e'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
