"""Generating curves."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._convert import FilePath, Reals, numbers, pointer, real, shaped, store, text
from ._handle import Function, Handle
from ._library import library
from ._operation import callback
from ._statuses import ArgumentError


class Corners(NamedTuple):
    """Edges and conical tips, with the angles inside the solid in radians."""

    r: Reals
    z: Reals
    angles: Reals


class Curve(Handle):
    """A curve in the half plane r >= 0, as segments joined end to end.

    It bounds a solid if it is a loop or has both ends on the axis, and is an open sheet otherwise. Each `add_` method
    adds one segment and returns the curve, so calls chain. Curves can be copied and pickled.
    """

    def __init__(self) -> None:
        super().__init__(library.axibie_curve_create, library.axibie_curve_destroy)

    def __getstate__(self) -> dict[str, Any]:
        with self._operation(query=True) as operation:
            stored = np.empty(self.get("bytes"), np.uint8)
            operation.call(library.axibie_curve_save_bytes, self._pointer, stored.size, stored.ctypes.data)
        attributes = {name: value for name, value in vars(self).items() if name not in self._FIELDS}
        return {"bytes": stored.tobytes(), "attributes": attributes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        stored = state["bytes"]
        Handle.__init__(self, library.axibie_curve_load_bytes, library.axibie_curve_destroy, len(stored), stored)
        vars(self).update(state["attributes"])

    @staticmethod
    def sphere(radius: float = 1.0) -> Curve:
        """A sphere about the origin."""
        return Curve.spheroid(radius, radius)

    @staticmethod
    def spheroid(a: float, b: float) -> Curve:
        """A spheroid about the origin, with the semi-axes a in r and b in z."""
        return Curve().add_arc(0, 0, a, b, -math.pi / 2, math.pi / 2)

    @staticmethod
    def torus(major: float, minor: float) -> Curve:
        """A torus about the origin: a circle of radius minor about r = major."""
        return Curve().add_arc(major, 0, minor, minor, 0, 2 * math.pi)

    @staticmethod
    def cylinder(radius: float, height: float) -> Curve:
        """A solid cylinder about the origin, whose segments are its bottom, side and top."""
        top = real(height, "the height") / 2
        if not top > 0:
            raise ArgumentError(f"the height must be positive, not {height}")
        return Curve().add_line(0, -top, radius, -top).add_line(radius, -top, radius, top).add_line(radius, top, 0, top)

    def add_line(self, r0: float, z0: float, r1: float, z1: float) -> Curve:
        """Adds the line from (r0, z0) to (r1, z1)."""
        return self._add(library.axibie_curve_add_line, *shaped([r0, z0, r1, z1], "a line's arguments", (4,)))

    def add_arc(self, rc: float, zc: float, a: float, b: float, t0: float, t1: float) -> Curve:
        """Adds r = rc + a cos t, z = zc + b sin t, for t from t0 to t1."""
        return self._add(library.axibie_curve_add_arc, *shaped([rc, zc, a, b, t0, t1], "an arc's arguments", (6,)))

    def add_function(self, function: Callable[[float], ArrayLike], t0: float, t1: float) -> Curve:
        """Adds the segment for which function(t) is (r, z, dr/dt, dz/dt). It is sampled now, and not kept."""

        def sample(t: float, out: Any) -> None:
            store(out, shaped(function(t), "the curve function's result (r, z, dr/dt, dz/dt)", (4,)))

        sampler = callback(_abi.axibie_curve_fn, sample)
        return self._add(library.axibie_curve_add_function, sampler, None, real(t0, "t0"), real(t1, "t1"))

    def add_points(self, r: ArrayLike, z: ArrayLike, corner_angle: float) -> Curve:
        """Adds a spline, broken where the points turn by more than corner_angle radians; 0 gives a polygon."""
        radii, heights = numbers(r, "r"), numbers(z, "z")
        if radii.ndim != 1 or radii.shape != heights.shape:
            raise ArgumentError(f"r and z must be vectors of one length, not {radii.shape} and {heights.shape}")
        angle = real(corner_angle, "corner_angle")
        return self._add(library.axibie_curve_add_points, radii.size, pointer(radii), pointer(heights), angle)

    def add_file(self, path: FilePath, columns: str | None = None) -> Curve:
        """Adds a spline through a text table. columns is like "z,r", "z,-,-,r" or "z,d", or None to infer it."""
        layout = None if columns is None else text(columns, "columns")
        return self._add(library.axibie_curve_add_file, text(path, "the path"), layout)

    def add_polygon_file(self, path: FilePath, columns: str | None = None) -> Curve:
        """Adds straight lines from row to row of a text table, which is read as by `add_file`."""
        layout = None if columns is None else text(columns, "columns")
        return self._add(library.axibie_curve_add_polygon_file, text(path, "the path"), layout)

    def close(self) -> Curve:
        """Joins the ends of a ring, or else adds a flat cap from each end that is off the axis."""
        return self._add(library.axibie_curve_close)

    def convert(self, unit: str) -> Curve:
        """Rescales the curve from the unit that its table names to another, such as "m" or "in"."""
        return self._add(library.axibie_curve_convert, text(unit, "the unit"))

    def get(self, key: str) -> Any:
        """A query, such as "segments", "closed", "area", "volume" or "columns"."""
        return self._query(
            key, library.axibie_curve_get_int, library.axibie_curve_get_real, library.axibie_curve_get_string
        )

    def corners(self) -> Corners:
        """The edges and conical tips."""
        with self._operation(query=True) as operation:
            count = self.get("corners")
            corners = Corners(np.empty(count), np.empty(count), np.empty(count))
            operation.call(library.axibie_curve_get_corners, self._pointer, count, *map(pointer, corners))
        return corners

    def _add(self, function: Function, *arguments: object) -> Curve:
        with self._operation() as operation:
            operation.call(function, self._pointer, *arguments)
        return self
