"""Jeffery's orbit: a free spheroid tumbles in the shear flow u = (z, 0, 0), here for half a period."""

import numpy as np
from numpy.typing import NDArray

import axibie

Vector = NDArray[np.float64]
ASPECT, STEPS = 3.0, 48
PERIOD = 2 * np.pi * (ASPECT + 1 / ASPECT)
START = np.array([0, 0.6, 0.8])

model = axibie.Model("stokes", tolerance=1e-8)
model.surface("grain", axibie.Curve.spheroid(1, ASPECT), "free").region("water")
shear = axibie.LinearFlow([[0, 0, 1], [0, 0, 0], [0, 0, 0]])


def turning_rate(axis: Vector) -> Vector:
    """A move keeps the factors, so each call costs only a solve."""
    model.move("grain", (0, 0, 0), axis)
    return np.cross(model.solve(shear).motion("grain")[3:], axis)


def runge_kutta_step(axis: Vector, step: float) -> Vector:
    first = turning_rate(axis)
    second = turning_rate(axis + step / 2 * first)
    third = turning_rate(axis + step / 2 * second)
    fourth = turning_rate(axis + step * third)
    return unit(axis + step / 6 * (first + 2 * second + 2 * third + fourth))


def exact_axis(time: float) -> Vector:
    phase = 2 * np.pi * time / PERIOD
    return unit(START[2] * np.array([ASPECT * np.sin(phase), START[1] / START[2], np.cos(phase)]))


def unit(vector: Vector) -> Vector:
    return vector / np.linalg.norm(vector)


print(" time   axis                           error")
axis, step = START, PERIOD / 2 / STEPS
for number in range(1, STEPS + 1):
    axis = runge_kutta_step(axis, step)
    if number % 8 == 0:
        error = np.linalg.norm(axis - exact_axis(number * step))
        print(f"{number * step:5.2f}  {axis[0]:9.6f} {axis[1]:9.6f} {axis[2]:9.6f}   {error:.0e}")
