"""Reads the stored solutions by docs/format.md alone, with no use of the library, and sums their fields."""

import struct
import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial import chebyshev, legendre
from scipy.special import eval_legendre, spherical_jn, spherical_yn

HERE = Path(__file__).parent


class Reader:
    def __init__(self, data):
        assert data[:16] == b"\x89AXIBIE\nsolution"
        self.version, size = struct.unpack("<2q", data[16:32])
        assert self.version in (1, 2, 3, 4, 5)
        assert size == len(data)
        assert struct.unpack("<q", data[-8:]) == (zlib.crc32(data[:-8]),)
        self.rest = memoryview(data[32:-8])

    def take(self, size):
        taken, self.rest = self.rest[:size], self.rest[size:]
        return taken

    def integer(self):
        return struct.unpack("<q", self.take(8))[0]

    def numbers(self, count):
        return np.frombuffer(self.take(8 * count), "<f8")

    def complexes(self, count):
        return self.numbers(2 * count).view(complex)

    def word(self):
        return bytes(self.take(self.integer())).decode()

    def skip(self, fields):
        self.take(8 * fields)

    def list(self, read):
        return [read() for _ in range(self.integer())]

    def skip_list(self, fields_each):
        self.skip(fields_each * self.integer())


@dataclass
class Surface:
    name: str
    media: list  # of its faces
    evened: bool
    factors: np.ndarray
    is_image: bool = False
    fluxes: np.ndarray | None = None


def read_surface(reader, unknowns, media):
    name, _ = reader.word(), reader.skip(2)
    faces = reader.list(lambda: (reader.integer(), reader.integer()))
    for fields_each in (1, 1, 3):
        reader.skip_list(fields_each)
    evened, factors = reader.integer(), reader.complexes(2 * unknowns * media)
    reader.skip(4), reader.skip_list(2)
    return Surface(name, [medium for medium, _ in faces], evened, factors.reshape(unknowns, media, 2))


def read_panel(reader, order):
    """For each node: r, z, the normal's r and z, the weight r ds, and the evenness."""
    reader.skip(4)
    series = reader.numbers(2 * reader.integer()).reshape(-1, 2)
    start = reader.numbers(4).reshape(2, 2).sum(axis=1)
    reader.skip(8)
    sign, (_, mean_speed) = 2 * reader.integer() - 1, reader.numbers(2)
    u, weights = legendre.leggauss(order)
    if rate := reader.version >= 3 and reader.numbers(1)[0]:
        u, weights = 2 * np.expm1(rate * (u + 1)) / np.expm1(2 * rate) - 1, weights * rate * np.exp(rate * u)
        weights /= np.sinh(rate)
    r, z = start[:, None] + chebyshev.chebval(u, chebyshev.chebint(series, lbnd=-1))
    dr, dz = chebyshev.chebval(u, series)
    speed = np.hypot(dr, dz)
    return np.c_[r, z, sign * dz / speed, -sign * dr / speed, weights * speed * r, mean_speed / speed]


def read_source(reader):
    kind, parameters, (weight,) = reader.word(), reader.numbers(reader.integer()), reader.complexes(1)
    medium, _ = reader.integer(), reader.integer()
    return kind, parameters, weight, medium


def free_field(kind, parameters, k, target):
    if kind == "point":
        distance = np.linalg.norm(target - parameters[:3])
        return parameters[3] * np.exp(1j * k * distance) / (4 * np.pi * distance)
    return {"uniform": parameters @ target, "plane-wave": np.exp(1j * k * (parameters @ target))}[kind]


class Solution:
    def __init__(self, name):
        reader = Reader((HERE / f"solution-{name}.axibie").read_bytes())
        _, self.physics = reader.word(), reader.word()
        self.parts = 1 + reader.integer()
        reader.skip(7), reader.word(), reader.skip(2)
        self.unknowns, media = reader.integer(), np.array(reader.list(lambda: reader.numbers(3)))
        self.wavenumbers, self.coefficients = media[:, 0] + 1j * media[:, 1], media[:, 2] + 0j
        self.surfaces = reader.list(lambda: read_surface(reader, self.unknowns, len(media)))
        self.units, self.order = reader.numbers(reader.integer()), reader.integer()
        self.rings = [ring for _ in range(reader.integer()) for ring in self.read_group(reader)]
        self.media_above, self.sources = 0, [[] for _ in self.units]
        if reader.version >= 2:
            self.read_model(reader)
        assert len(reader.rest) == 0

    def read_group(self, reader):
        """For each node: its surface, its ring's points and normals, their weight, the evenness, and the densities."""
        origin, first, second, axis = reader.numbers(12).reshape(4, 3)
        modes, bodies = reader.integer() // 2 + 1, reader.list(reader.integer)
        nodes = [
            (self.surfaces[body], node)
            for body in bodies
            for panel in reader.list(lambda: read_panel(reader, self.order))
            for node in panel
        ]
        reader.skip(2 * len(nodes) // self.order), reader.skip_list(4)
        shape = (modes, len(self.units), 2, self.unknowns, self.parts, len(nodes))
        stored = reader.numbers(np.prod(shape)).reshape(shape)
        theta, step = np.linspace(0, 2 * np.pi, 64, endpoint=False, retstep=True)
        phases = np.outer(np.arange(modes), theta)
        waves = np.stack([np.cos(phases), np.sin(phases)], axis=1)
        densities = np.einsum("nlsupi,nst,p,l->ilut", stored, waves, np.array([1, 1j])[: self.parts], self.units)
        outward = np.outer(np.cos(theta), first) + np.outer(np.sin(theta), second)
        if self.physics == "stokes":
            directions = np.array([outward, np.cross(axis, outward), np.broadcast_to(axis, outward.shape)])
            vectors = densities.real.reshape(len(nodes), len(self.units), -1, 3, len(theta))
            densities = np.einsum("ilvct,ctx->ilvtx", vectors, directions)
        return [
            (surface, origin + r * outward + z * axis, nr * outward + nz * axis, weight * step, evenness, density)
            for (surface, (r, z, nr, nz, weight, evenness)), density in zip(nodes, densities, strict=True)
        ]

    def read_model(self, reader):
        self.coefficients += 1j * reader.numbers(len(self.coefficients))
        _, is_model = reader.integer(), reader.integer()
        if reader.integer():
            _, (self.plane_z,) = reader.word(), reader.numbers(1)
            self.parity, self.media_above = 2 * reader.integer() - 1, reader.integer()
        for surface in self.surfaces:
            surface.is_image, _ = reader.integer(), reader.skip(len(surface.media))
            if is_model:
                surface.fluxes = reader.complexes(len(surface.media) * self.unknowns).reshape(-1, self.unknowns)
        for surface in self.surfaces if self.physics == "stokes" else []:
            reader.skip(4 + 2 * len(surface.media))
        self.components = [reader.integer() for _ in range(self.unknowns if self.physics == "maxwell" else 0)]
        for sources in self.sources:
            reader.skip(1)
            sources += reader.list(lambda: read_source(reader))

    def field(self, target, medium=0):
        k = self.wavenumbers[medium]
        field = np.zeros(len(self.units), complex)
        for surface, points, normals, weight, evenness, density in self.rings:
            apart = target - points
            distance = np.linalg.norm(apart, axis=1)
            single = np.exp(1j * k * distance) / (4 * np.pi * distance)
            double = single * (1 - 1j * k * distance) * (apart * normals).sum(axis=1) / distance**2
            layers = surface.factors[:, medium] @ np.array([single * (evenness if surface.evened else 1), double])
            field += weight * np.einsum("lut,ut->l", density, layers)
        views = [(1, target)]
        if medium < self.media_above:
            views.append((self.parity, np.r_[target[:2], 2 * self.plane_z - target[2]]))
        for load, sources in enumerate(self.sources):
            for kind, parameters, weight, home in sources:
                if home == medium:
                    field[load] += weight * sum(sign * free_field(kind, parameters, k, x) for sign, x in views)
        return field

    def layers_velocity(self, target):
        """Of a flow's first load, in its first medium."""
        velocity = np.zeros(3)
        for surface, points, normals, weight, _, density in self.rings:
            single, double = np.einsum("vk,vtx->ktx", surface.factors[::3, 0].real, density[0])
            d = target - points
            distance = np.linalg.norm(d, axis=1, keepdims=True)
            force, dipole, facing = ((d * vectors).sum(axis=1, keepdims=True) for vectors in (single, double, normals))
            terms = single / distance + d * (force / distance**3 + 6 * dipole * facing / distance**5)
            velocity += weight * terms.sum(axis=0) / (8 * np.pi)
        return velocity

    def pattern(self, direction):
        """Of a maxwell model's first load."""
        k, sums = self.wavenumbers[0], np.zeros((2, 3), complex)
        for surface, points, normals, weight, _, density in self.rings:
            around = np.cross(np.cross(points[1] - points[0], points[2] - points[1]), points - points.mean(axis=0))
            around /= np.linalg.norm(around, axis=1, keepdims=True)
            along = np.cross(around, normals)
            for component, (single, double), values in zip(
                self.components, surface.factors[:, 0], density[0], strict=True
            ):
                if component < 2:
                    currents = [double * (along, around)[component], single * (around, -along)[component]]
                    sums += weight * (values * np.exp(-1j * k * points @ direction)) @ np.array(currents) / (4 * np.pi)
        return -1j * k * np.cross(direction, sums[1] + np.cross(direction, sums[0]))

    def charges(self, name):
        """Of each face of a model's surface, for the first load."""
        return sum(
            -weight * self.coefficients[surface.media] * (surface.fluxes @ density[0].sum(axis=1))
            for surface, _, _, weight, _, density in self.rings
            if surface.name == name and not surface.is_image
        )


@pytest.mark.parametrize(
    ("name", "k", "sources"),
    [("laplace", 0, [(0.1, 0, 0.1), (6, 0, 1)]), ("helmholtz", 2 + 0.1j, [(0.1, 0, 0.2)])],
)
def test_the_page_suffices_to_read_version_1(name, k, sources):
    target = np.array([2.5, 2, -1])
    distances = np.linalg.norm(target - np.array(sources), axis=1)
    got = Solution(f"1-{name}").field(target)
    assert got == pytest.approx(np.exp(1j * k * distances) / distances, rel=1e-4)


def test_the_page_suffices_to_read_a_real_model():
    """Over a grounded plane and in a coefficient of 2, a floating ball has the charge 3, and a point source has -1."""
    centre, radius, source = np.array([0, 0, 1.5]), 0.5, (np.array([0.1, 0, 3.5]), -1.0)

    def mirrored(x, q):
        return x * [1, 1, -1], -q

    def inverted(x, q):
        ratio = radius / np.linalg.norm(x - centre)
        return centre + ratio**2 * (x - centre), -ratio * q

    def reflections(charge):
        for _ in range(20):
            yield charge
            charge = inverted(*mirrored(*charge))

    induced = [*reflections(inverted(*source)), *reflections(inverted(*mirrored(*source)))]
    own = (3 - sum(q for _, q in induced)) / sum(q for _, q in reflections((centre, 1.0)))
    above = [source, *induced, *reflections((centre, own))]
    target = np.array([1, 0.5, 2])
    want = sum(q / (8 * np.pi * np.linalg.norm(target - x)) for x, q in above + [mirrored(*c) for c in above])
    solution = Solution("2-laplace")
    assert solution.field(target) == pytest.approx([want], rel=1e-4)
    assert solution.charges("ball") == pytest.approx([3], rel=1e-4)


def test_the_page_suffices_to_read_a_complex_model():
    """A plane wave along z with k = 1, on a unit ball with k = 1.5 and a coefficient of 2 - 0.5i, by Mie's series."""
    n, coefficient = np.arange(20), 2 - 0.5j

    def hankel(x, derivative=False):
        return spherical_jn(n, x, derivative) + 1j * spherical_yn(n, x, derivative)

    def series(radial, x):
        return ((2 * n + 1) * 1j**n * radial) @ eval_legendre(n, x[2] / np.linalg.norm(x))

    value, flux = spherical_jn(n, 1.5), coefficient * 1.5 * spherical_jn(n, 1.5, True)
    mismatch = hankel(1, True) * value - hankel(1) * flux
    outer, inner = -(hankel(1, True).real * value - hankel(1).real * flux) / mismatch, 1j / mismatch
    solution, far, near = Solution("2-helmholtz"), np.array([2, 1, -2]), np.array([0.2, 0.1, 0.2])
    assert solution.field(far) == pytest.approx([np.exp(-2j) + series(outer * hankel(3), far)], rel=1e-4)
    assert solution.field(near, 1) == pytest.approx([series(inner * spherical_jn(n, 0.45), near)], rel=1e-4)
    charge = 4 * np.pi * inner[0] * flux[0]
    assert solution.charges("skin") == pytest.approx([-charge, charge], rel=1e-4)


def test_the_page_suffices_to_read_graded_panels():
    """A unit disk at the potential 1."""
    r, z = 2.0, 1.5
    want = 2 / np.pi * np.arcsin(2 / (np.hypot(r - 1, z) + np.hypot(r + 1, z)))
    assert Solution("3-laplace").field(np.array([r, 0, z])) == pytest.approx([want], rel=1e-6)


def test_the_page_suffices_to_read_a_flow():
    """A free unit ball at (1, 0, 0) under a force, in a viscosity of 2. It drifts with a uniform flow."""
    force, d = np.array([0, 0, -3.0]), np.array([1.0, 2, 2])
    along = d * (d @ force) / 9
    want = ((force + along) / 3 + (force - 3 * along) / 81) / (16 * np.pi)
    solution = Solution("4-stokes")
    assert solution.layers_velocity(np.array([2.0, 2, 2])) == pytest.approx(want, rel=1e-4)
    ((kind, parameters, weight, _),) = solution.sources[0]
    assert (kind, list(weight * parameters)) == ("uniform", [0.5, 0, 0])


def test_the_page_suffices_to_read_a_maxwell_model():
    """A coated ball at k = 0.5 under a wave along z. It has no loss, so the optical theorem gives what it scatters."""
    solution = Solution("5-maxwell")
    cosines, weights = legendre.leggauss(8)
    angles = np.arange(4) * np.pi / 2
    rings = [[[np.sqrt(1 - z * z) * np.cos(a), np.sqrt(1 - z * z) * np.sin(a), z] for a in angles] for z in cosines]
    powers = [np.mean([np.linalg.norm(solution.pattern(np.array(d))) ** 2 for d in ring]) for ring in rings]
    forward = solution.pattern(np.array([0, 0, 1.0]))[0]
    assert 2 * np.pi * weights @ powers == pytest.approx(8 * np.pi * forward.imag, rel=1e-3)
    assert forward.imag > 0.01
