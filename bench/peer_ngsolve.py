"""The polarisability of a dielectric cylinder by NGSolve. Runs in the peer's environment, and prints JSON.

The potential is z + w, with w = 0 on the middle plane and far away. The quarter plane is cut into quadrilaterals:
square rings shrink towards the edge at (1, 1), and others grow outward. The order falls towards both ends.
"""

import json
import math
from functools import partial
from importlib import import_module
from itertools import pairwise
from typing import Any

from exact import CYLINDER_CONTRAST, CYLINDER_POLARISABILITY
from measure import Record, checked_error, least, timed

# By name, since NGSolve is absent where the types are checked.
ng: Any = import_module("ngsolve")
meshing: Any = import_module("netgen.meshing")

Place = tuple[float, float]
SHRINKING, GROWTH = 0.2, 2.0  # from one ring to the next; the fastest of those tried
ROUND_EDGE = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
ROUND_BODY = [(2, 0), (2, 1), (2, 2), (1, 2), (0, 2)]


def _cells(order: int, inward: int, outward: int) -> list[tuple[list[Place], int]]:
    """The corners of each quadrilateral, anticlockwise, and its order."""
    cells = []
    near = [[(1 + SHRINKING**i * r, 1 + SHRINKING**i * z) for r, z in ROUND_EDGE] for i in range(inward + 1)]
    far = [[(GROWTH**i * r, GROWTH**i * z) for r, z in ROUND_BODY] for i in range(outward + 1)]
    for rings, is_outward in ((near, False), (far, True)):
        for depth, (one, other) in enumerate(pairwise(rings)):
            inner, outer = (one, other) if is_outward else (other, one)
            own = round(order - (order - 2) * depth / (len(rings) - 1))
            cells += [([inner[j], outer[j], outer[j + 1], inner[j + 1]], own) for j in range(len(one) - 1)]
    return cells + [([(1.0, 1.0), *near[-1][j : j + 3]], 2) for j in (0, 2, 4, 6)]


def _mesh(cells: list[list[Place]]) -> Any:
    mesh = meshing.Mesh(dim=2)
    places = dict.fromkeys(place for cell in cells for place in cell)
    points = {place: mesh.Add(meshing.MeshPoint(meshing.Pnt(*place, 0))) for place in places}
    body, air, ground = mesh.AddRegion("body", dim=2), mesh.AddRegion("air", dim=2), mesh.AddRegion("ground", dim=1)
    reach = max(map(max, places))
    for cell in cells:
        mesh.Add(meshing.Element2D(body if max(map(max, cell)) <= 1 else air, [points[place] for place in cell]))
        for a, b in pairwise([*cell, cell[0]]):
            if a[1] == b[1] == 0 or max(a) == max(b) == reach:
                mesh.Add(meshing.Element1D([points[a], points[b]], index=ground))
    return ng.Mesh(mesh)


def polarisability(order: int, inward: int, outward: int) -> tuple[int, float]:
    """The number of elements, and (contrast - 1) times the integral of du/dz over the body."""
    cells = _cells(order, inward, outward)
    mesh = _mesh([corners for corners, _ in cells])
    space = ng.H1(mesh, order=order, dirichlet="ground")
    edge_orders: dict[int, int] = {}
    for element, (_, own) in zip(mesh.Elements(), cells, strict=True):
        space.SetOrder(ng.NodeId(ng.FACE, element.faces[0].nr), own)
        edge_orders |= {edge.nr: min(own, edge_orders.get(edge.nr, own)) for edge in element.edges}
    for edge, own in edge_orders.items():
        space.SetOrder(ng.NodeId(ng.EDGE, edge), own)
    space.UpdateDofTables()

    (u, v), excess = space.TnT(), CYLINDER_CONTRAST - 1
    weight = ng.x * mesh.MaterialCF({"body": CYLINDER_CONTRAST}, default=1)
    matrix = ng.BilinearForm(weight * ng.grad(u) * ng.grad(v) * ng.dx(bonus_intorder=2), symmetric=True).Assemble().mat
    load = ng.LinearForm(excess * ng.x * ng.grad(v)[1] * ng.dx("body", bonus_intorder=2)).Assemble().vec
    response = load.CreateVector()
    response.data = matrix.Inverse(space.FreeDofs(), inverse="sparsecholesky") * load
    return len(cells), 2 * math.pi * excess - 4 * math.pi * ng.InnerProduct(load, response)


def _run(order: int, inward: int, outward: int) -> Record:
    """On all cores or on one, whichever is faster."""
    job = partial(polarisability, order, inward, outward)
    with ng.TaskManager():
        threaded = timed(job)
    seconds, (elements, found) = min(threaded, timed(job))
    return {"unknowns": elements, "seconds": seconds, "error": checked_error(found, CYLINDER_POLARISABILITY, 1e-3)}


if __name__ == "__main__":
    meshes = [(5, 4, 7), (9, 8, 11)]
    print(json.dumps([{"job": "cylinder polarisability"} | least(partial(_run, *each)) for each in meshes]))
