"""Reads the stored solutions by docs/format.md alone, with no use of the library, and sums their fields."""

import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial import chebyshev, legendre

HERE = Path(__file__).parent


class Reader:
    def __init__(self, data):
        assert data[:16] == b"\x89AXIBIE\nsolution"
        assert struct.unpack("<2q", data[16:32]) == (1, len(data))
        assert struct.unpack("<q", data[-8:]) == (zlib.crc32(data[:-8]),)
        self.rest = memoryview(data[32:-8])

    def take(self, size):
        taken, self.rest = self.rest[:size], self.rest[size:]
        return taken

    def integer(self):
        return struct.unpack("<q", self.take(8))[0]

    def numbers(self, count):
        return np.frombuffer(self.take(8 * count), "<f8")

    def word(self):
        return bytes(self.take(self.integer())).decode()

    def skip(self, fields):
        self.take(8 * fields)

    def list(self, read):
        return [read() for _ in range(self.integer())]

    def skip_list(self, fields_each):
        self.skip(fields_each * self.integer())


def read_surface(reader, unknowns, media):
    reader.word(), reader.skip(2)
    for fields_each in (2, 1, 1, 3):
        reader.skip_list(fields_each)
    evened, factors = reader.integer(), reader.numbers(4 * unknowns * media).view(complex)
    reader.skip(4), reader.skip_list(2)
    return evened, factors.reshape(unknowns, media, 2)


def read_panel(reader, order):
    """For each node: r, z, the normal's r and z, the weight r ds, and the evenness."""
    reader.skip(4)
    series = reader.numbers(2 * reader.integer()).reshape(-1, 2)
    start = reader.numbers(4).reshape(2, 2).sum(axis=1)
    reader.skip(8)
    sign, (_, mean_speed) = 2 * reader.integer() - 1, reader.numbers(2)
    u, weights = legendre.leggauss(order)
    r, z = start[:, None] + chebyshev.chebval(u, chebyshev.chebint(series, lbnd=-1))
    dr, dz = chebyshev.chebval(u, series)
    speed = np.hypot(dr, dz)
    return np.c_[r, z, sign * dz / speed, -sign * dr / speed, weights * speed * r, mean_speed / speed]


def exterior_field(path, target):
    reader = Reader(path.read_bytes())
    reader.word(), reader.word()
    parts = 1 + reader.integer()
    reader.skip(7), reader.word(), reader.skip(2)
    unknowns, media = reader.integer(), reader.list(lambda: reader.numbers(3))
    k = complex(*media[0][:2])
    surfaces = reader.list(lambda: read_surface(reader, unknowns, len(media)))
    units, order = reader.numbers(reader.integer()), reader.integer()

    field = np.zeros(len(units), complex)
    theta = np.linspace(0, 2 * np.pi, 64, endpoint=False)
    for _ in range(reader.integer()):
        origin, first, second, axis = reader.numbers(12).reshape(4, 3)
        modes, bodies = reader.integer() // 2 + 1, reader.list(reader.integer)
        rings = [
            (body, node)
            for body in bodies
            for panel in reader.list(lambda: read_panel(reader, order))
            for node in panel
        ]
        reader.skip(2 * len(rings) // order), reader.skip_list(4)
        shape = (modes, len(units), 2, unknowns, parts, len(rings))
        stored = reader.numbers(np.prod(shape)).reshape(shape)
        phases = np.outer(np.arange(modes), theta)
        waves = np.stack([np.cos(phases), np.sin(phases)], axis=1)
        densities = np.einsum("nlsupi,nst,p->ilut", stored, waves, np.array([1, 1j])[:parts])
        outward = np.outer(np.cos(theta), first) + np.outer(np.sin(theta), second)
        for (body, (r, z, nr, nz, weight, evenness)), density in zip(rings, densities, strict=True):
            evened, factors = surfaces[body]
            apart = target - (origin + r * outward + z * axis)
            distance = np.linalg.norm(apart, axis=1)
            single = np.exp(1j * k * distance) / (4 * np.pi * distance)
            double = single * (1 - 1j * k * distance) * (apart * (nr * outward + nz * axis)).sum(axis=1) / distance**2
            layers = factors[:, 0] @ np.array([single * (evenness if evened else 1), double])
            field += units * weight * 2 * np.pi / len(theta) * np.einsum("lut,ut->l", density, layers)
    assert len(reader.rest) == 0
    return field


@pytest.mark.parametrize(
    ("name", "k", "sources"),
    [("laplace", 0, [(0.1, 0, 0.1), (6, 0, 1)]), ("helmholtz", 2 + 0.1j, [(0.1, 0, 0.2)])],
)
def test_the_page_suffices_to_read_version_1(name, k, sources):
    target = np.array([2.5, 2, -1])
    distances = np.linalg.norm(target - np.array(sources), axis=1)
    got = exterior_field(HERE / f"solution-1-{name}.axibie", target)
    assert got == pytest.approx(np.exp(1j * k * distances) / distances, rel=1e-4)
