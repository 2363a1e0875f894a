"""Methods that share nothing with the library, for the cases that have no closed form."""

import numpy as np
from scipy import special


def line(start, end):
    """A piece is a function from t in [0, 1] to r + i z."""
    return lambda t: start + t * (end - start)


def arc(centre, radius, first, last):
    return lambda t: centre + radius * np.exp(1j * np.radians(first + t * (last - first)))


def ring(x, y):
    """The potential at x of a ring at y with a unit charge on each unit of area, and its gradient, for a unit width."""
    r, a, dz = x.real, y.real, x.imag - y.imag
    far, near = (r + a) ** 2 + dz**2, (r - a) ** 2 + dz**2
    k, e, scale = special.ellipkm1(near / far), special.ellipe(1 - near / far), a / (np.pi * np.sqrt(far))
    return scale * k, -scale * ((k - e * (a**2 - r**2 + dz**2) / near) / (2 * r) + 1j * e * dz / near)


class RingCharges:
    """Electrostatics with a constant density of all charge, free and bound, on each of many short bands.

    A wall is (piece, potential, permittivity beside it), or (piece, None, (permittivity on its left, on its right)).
    """

    def __init__(self, walls, spacing, grounded_plane=False):
        self.grounded_plane = grounded_plane
        nodes, weights = np.polynomial.legendre.leggauss(4)
        fine_nodes, fine_weights = np.polynomial.legendre.leggauss(20)
        s, ds = (fine_nodes + 1) / 2, fine_weights / 2
        # A band's own integral is graded towards its middle, where the kernel has a logarithm.
        own_nodes, own_weights = np.r_[-(s**3), s**3] / 2, np.tile(1.5 * s**2 * ds, 2)
        bands = []
        for number, (piece, _, _) in enumerate(walls):
            length = np.abs(np.diff(piece(np.linspace(0, 1, 2001)))).sum()
            count = int(np.ceil(np.sqrt(length / spacing)))
            for middle in (np.arange(count) + 0.5) / count:
                tangent = piece(middle + 1e-4) - piece(middle - 1e-4)
                bands.append(
                    (
                        number,
                        piece(middle),
                        1j * tangent / abs(tangent),
                        length / count,
                        piece(middle + nodes / 2 / count),
                        piece(middle + own_nodes / count),
                    )
                )
        self.walls, self.points, normals, widths, self.sources, own = map(np.array, zip(*bands, strict=True))
        self.weights, self.areas = np.outer(widths, weights / 2), 2 * np.pi * self.points.real * widths

        potentials, gradients = self.influence(self.points)
        for matrix, coarse, fine in zip(
            (potentials, gradients),
            ring(self.points[:, None], self.sources),
            ring(self.points[:, None], own),
            strict=True,
        ):
            matrix[np.diag_indices_from(matrix)] += widths * (fine @ own_weights - coarse @ weights / 2)
        data, self.permittivities = np.zeros(len(bands)), np.zeros(len(bands))
        for i, number in enumerate(self.walls):
            _, potential, material = walls[number]
            if potential is None:
                potentials[i] = (material[0] - material[1]) * (gradients[i] * normals[i].conjugate()).real
                potentials[i, i] -= (material[0] + material[1]) / 2
            else:
                data[i], self.permittivities[i] = potential, material
        self.density = np.linalg.solve(potentials, data)

    def influence(self, targets):
        direct = ring(targets[:, None, None], self.sources)
        image = ring(targets[:, None, None], self.sources.conj()) if self.grounded_plane else (0, 0)
        return [((own - mirrored) * self.weights).sum(axis=2) for own, mirrored in zip(direct, image, strict=True)]

    def charge(self, walls):
        """Over the permittivity of the vacuum."""
        return (self.density * self.permittivities * self.areas)[np.isin(self.walls, walls)].sum()

    def peak(self, walls):
        return np.abs(self.density[np.isin(self.walls, walls)]).max()

    def field(self, targets):
        return np.abs(self.influence(targets)[1] @ self.density)


def nested_spheroids_echo(spheroids, media, frequency, rings=48, angles=48, modes=8):
    """The far field back from a wave along x, by rings of point sources on confocal spheroids.

    The spheroids are (radius, half length, centre) from the outside in, and the media (density, speed) around them.
    """
    wavenumbers = [2 * np.pi * frequency / speed for _, speed in media]
    phi = 2 * np.pi * np.arange(angles) / angles

    def confocal(spheroid, factor, count):
        radius, half_length, centre = spheroid
        w = factor * np.arctanh(radius / half_length) + 1j * np.pi * (np.arange(count) + 0.5) / count
        focus = np.sqrt(half_length**2 - radius**2)
        return 1j * centre + 1j * focus * np.cosh(w).conj(), 1j * np.sinh(w).conj() / np.abs(np.sinh(w))

    def traces(value, slope, medium):
        """By mode: the pressure and then the normal acceleration, in units that make the two alike."""
        both = np.concatenate([value, slope * spheroids[-1][0] * media[0][0] / media[medium][0]])
        return np.moveaxis(np.fft.fft(both)[..., :modes], -1, 0) / angles

    def block(surface, sources, medium):
        x, n = (part[:, None, None] for part in confocal(spheroids[surface], 1, 2 * rings))
        y = sources[:, None]
        across, along = x.real - y.real * np.cos(phi), x.imag - y.imag
        distance = np.sqrt(across**2 + (y.real * np.sin(phi)) ** 2 + along**2)
        value = np.exp(1j * wavenumbers[medium] * distance) / distance
        return traces(
            value,
            value * (1j * wavenumbers[medium] - 1 / distance) * (across * n.real + along * n.imag) / distance,
            medium,
        )

    # The field of a medium comes from rings just beyond each of its surfaces.
    groups = [
        (i + side, confocal(own, 1.7 if side else 0.3, rings)[0]) for i, own in enumerate(spheroids) for side in (0, 1)
    ]
    empty = np.zeros((modes, 4 * rings, rings))
    matrix = np.block(
        [
            [
                (1 if medium == i else -1) * block(i, sources, medium) if medium - i in (0, 1) else empty
                for medium, sources in groups
            ]
            for i in range(len(spheroids))
        ]
    )
    x, n = (part[:, None] for part in confocal(spheroids[0], 1, 2 * rings))
    incident = np.exp(1j * wavenumbers[0] * x.real * np.cos(phi))
    data = np.zeros(matrix.shape[:2], complex)
    data[:, : 4 * rings] = -traces(incident, 1j * wavenumbers[0] * n.real * np.cos(phi) * incident, 0)

    echo = 0
    for m in range(modes):
        rows = 1 / np.abs(matrix[m]).max(axis=1)
        columns = 1 / np.linalg.norm(rows[:, None] * matrix[m], axis=0)
        strengths = columns * np.linalg.lstsq(rows[:, None] * matrix[m] * columns, rows * data[m], rcond=1e-13)[0]
        echo += (2 if m else 1) * 1j**m * special.jv(m, wavenumbers[0] * groups[0][1].real) @ strengths[:rings]
    return echo


class MieSphere:
    """Of the radius 1. With no permittivity it is a conductor. Its echo is the far field backwards, along E."""

    def __init__(self, k, permittivity=None, permeability=1):
        n = np.arange(1, 25)

        def riccati(x, share_of_y=0):
            value, slope = (special.spherical_jn(n, x, d) + share_of_y * special.spherical_yn(n, x, d) for d in (0, 1))
            return x * value, value + x * slope

        (psi, dpsi), (xi, dxi) = riccati(k), riccati(k, 1j)
        a, b = dpsi / dxi, psi / xi
        if permittivity is not None:
            index = np.sqrt(permittivity * permeability + 0j)
            (inner, dinner), ratio = riccati(index * k), index / permeability
            a, b = ((m * inner * dpsi - psi * dinner) / (m * inner * dxi - xi * dinner) for m in (ratio, 1 / ratio))
        self.echo = -0.5j / k * np.sum((2 * n + 1) * (-1) ** n * (a - b))
        self.extinction = 2 * np.pi / k**2 * np.sum((2 * n + 1) * (a + b).real)
        self.scattering = 2 * np.pi / k**2 * np.sum((2 * n + 1) * (abs(a) ** 2 + abs(b) ** 2))
