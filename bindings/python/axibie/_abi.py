# Written by scripts/generate_bindings.py from include/axibie.h. Do not edit.
# ruff: noqa: E501
# fmt: off
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int, c_int64, c_void_p
from typing import Any

OK = 0
WARNING_UNRESOLVED = 1
WARNING_OUTSIDE_DOMAIN = 2
WARNING_ILL_CONDITIONED = 3
WARNING_NOT_CONVERGED = 4
WARNING_NEAR_CORNER = 5
ERROR_ARGUMENT = -1
ERROR_KEY = -2
ERROR_STATE = -3
ERROR_GEOMETRY = -4
ERROR_MEMORY = -5
ERROR_FILE = -6
ERROR_CANCELLED = -7
ERROR_UNSUPPORTED = -8
ERROR_SINGULAR = -9
ERROR_INTERNAL = -10

axibie_curve_fn = CFUNCTYPE(c_int, c_double, POINTER(c_double), c_void_p)
axibie_kernel_fn = CFUNCTYPE(c_int, c_int64, POINTER(c_double), POINTER(c_double), POINTER(c_double), POINTER(c_double), POINTER(c_double), c_void_p)
axibie_progress_fn = CFUNCTYPE(c_int, c_char_p, c_double, c_void_p)
axibie_data_fn = CFUNCTYPE(c_int, c_int64, POINTER(c_double), POINTER(c_double), POINTER(c_double), c_void_p)

# The type of each function's result, then those of its arguments.
SIGNATURES: dict[str, list[Any]] = {
    "axibie_last_message": [c_char_p],
    "axibie_version": [c_char_p],
    "axibie_curve_create": [c_int, POINTER(c_void_p)],
    "axibie_curve_add_line": [c_int, c_void_p, c_double, c_double, c_double, c_double],
    "axibie_curve_add_arc": [c_int, c_void_p, c_double, c_double, c_double, c_double, c_double, c_double],
    "axibie_curve_add_function": [c_int, c_void_p, axibie_curve_fn, c_void_p, c_double, c_double],
    "axibie_curve_add_points": [c_int, c_void_p, c_int64, POINTER(c_double), POINTER(c_double), c_double],
    "axibie_curve_add_file": [c_int, c_void_p, c_char_p, c_char_p],
    "axibie_curve_add_polygon_file": [c_int, c_void_p, c_char_p, c_char_p],
    "axibie_curve_close": [c_int, c_void_p],
    "axibie_curve_convert": [c_int, c_void_p, c_char_p],
    "axibie_curve_save_bytes": [c_int, c_void_p, c_int64, c_void_p],
    "axibie_curve_load_bytes": [c_int, POINTER(c_void_p), c_int64, c_void_p],
    "axibie_curve_get_int": [c_int, c_void_p, c_char_p, POINTER(c_int64)],
    "axibie_curve_get_real": [c_int, c_void_p, c_char_p, POINTER(c_double)],
    "axibie_curve_get_string": [c_int, c_void_p, c_char_p, c_int64, c_char_p],
    "axibie_curve_get_corners": [c_int, c_void_p, c_int64, POINTER(c_double), POINTER(c_double), POINTER(c_double)],
    "axibie_curve_destroy": [None, c_void_p],
    "axibie_create": [c_int, POINTER(c_void_p), c_char_p],
    "axibie_add_body": [c_int, c_void_p, c_void_p, POINTER(c_double), POINTER(c_double)],
    "axibie_destroy": [None, c_void_p],
    "axibie_set_int": [c_int, c_void_p, c_char_p, c_int64],
    "axibie_set_real": [c_int, c_void_p, c_char_p, c_double],
    "axibie_set_string": [c_int, c_void_p, c_char_p, c_char_p],
    "axibie_get_int": [c_int, c_void_p, c_char_p, POINTER(c_int64)],
    "axibie_get_real": [c_int, c_void_p, c_char_p, POINTER(c_double)],
    "axibie_get_string": [c_int, c_void_p, c_char_p, c_int64, c_char_p],
    "axibie_get_body_int": [c_int, c_void_p, c_int64, c_char_p, POINTER(c_int64)],
    "axibie_get_points": [c_int, c_void_p, c_int64, POINTER(c_double), POINTER(c_double), POINTER(c_double)],
    "axibie_get_labels": [c_int, c_void_p, c_int64, POINTER(c_int64), POINTER(c_int64)],
    "axibie_set_kernel": [c_int, c_void_p, axibie_kernel_fn, c_void_p],
    "axibie_set_progress": [c_int, c_void_p, axibie_progress_fn, c_void_p],
    "axibie_add_surface": [c_int, c_void_p, c_char_p, c_void_p, POINTER(c_double), POINTER(c_double)],
    "axibie_add_plane": [c_int, c_void_p, c_char_p, c_double],
    "axibie_add_region": [c_int, c_void_p, c_char_p, POINTER(c_double)],
    "axibie_move": [c_int, c_void_p, c_char_p, POINTER(c_double), POINTER(c_double)],
    "axibie_set_value": [c_int, c_void_p, c_int64, c_char_p, c_int64, POINTER(c_double)],
    "axibie_set_function": [c_int, c_void_p, c_int64, c_char_p, axibie_data_fn, c_void_p],
    "axibie_add_source": [c_int, c_void_p, c_int64, c_char_p, c_int64, POINTER(c_double)],
    "axibie_clear_loads": [c_int, c_void_p],
    "axibie_run": [c_int, c_void_p, POINTER(c_void_p)],
    "axibie_keep": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double), POINTER(c_void_p)],
    "axibie_solution_destroy": [None, c_void_p],
    "axibie_solution_eval": [c_int, c_void_p, c_char_p, c_int64, POINTER(c_double), c_int64, POINTER(c_double)],
    "axibie_solution_get": [c_int, c_void_p, c_char_p, c_char_p, c_int64, POINTER(c_double)],
    "axibie_solution_size": [c_int, c_void_p, c_char_p, c_char_p, POINTER(c_int64)],
    "axibie_solution_write_vtk": [c_int, c_void_p, c_char_p, c_int64],
    "axibie_solution_get_int": [c_int, c_void_p, c_char_p, POINTER(c_int64)],
    "axibie_solution_get_real": [c_int, c_void_p, c_char_p, POINTER(c_double)],
    "axibie_solution_get_string": [c_int, c_void_p, c_char_p, c_int64, c_char_p],
    "axibie_solution_set_real": [c_int, c_void_p, c_char_p, c_double],
    "axibie_solution_set_progress": [c_int, c_void_p, axibie_progress_fn, c_void_p],
    "axibie_solution_combine": [c_int, c_void_p, c_int64, POINTER(c_double), POINTER(c_void_p)],
    "axibie_solution_select": [c_int, c_void_p, c_int64, POINTER(c_int64), POINTER(c_void_p)],
    "axibie_solution_scale": [c_int, c_void_p, c_int64, POINTER(c_double), POINTER(c_void_p)],
    "axibie_solution_add": [c_int, c_void_p, c_void_p, POINTER(c_void_p)],
    "axibie_solution_merge": [c_int, c_int64, POINTER(c_void_p), POINTER(c_void_p)],
    "axibie_solution_save": [c_int, c_void_p, c_char_p],
    "axibie_solution_load": [c_int, POINTER(c_void_p), c_char_p],
    "axibie_solution_save_bytes": [c_int, c_void_p, c_int64, c_void_p],
    "axibie_solution_load_bytes": [c_int, POINTER(c_void_p), c_int64, c_void_p],
    "axibie_t_matrix": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double)],
    "axibie_average_cross_sections": [c_int, c_void_p, POINTER(c_double), POINTER(c_double)],
    "axibie_setup": [c_int, c_void_p],
    "axibie_solve": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double), POINTER(c_double)],
    "axibie_refine": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double), POINTER(c_int)],
    "axibie_adapt": [c_int, c_void_p, axibie_data_fn, c_void_p],
    "axibie_eval": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double), c_int64, POINTER(c_double), POINTER(c_double), POINTER(c_double)],
    "axibie_eval_surface": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double), POINTER(c_double), POINTER(c_double)],
    "axibie_eval_flux": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double), POINTER(c_double)],
    "axibie_eval_far_field": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double), c_int64, POINTER(c_double), POINTER(c_double)],
    "axibie_get_singular_values": [c_int, c_void_p, c_int64, POINTER(c_double), POINTER(c_double)],
    "axibie_write_vtk": [c_int, c_void_p, c_char_p, c_int64, POINTER(c_double)],
}
