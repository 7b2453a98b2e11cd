"""A smooth cell field carried between two unrelated meshes of a cube, at two sizes."""

import math
from collections.abc import Iterator

import meshio
import numpy as np

import meshes
from bench import CASES, Bench
from meshes import Mesh, Reals
from tables import Row, round_off

# The rule of four points that is exact for quadratics, in barycentric coordinates.
QUADRATURE = (1 - 1 / math.sqrt(5)) / 4 + np.eye(4) / math.sqrt(5)


def rows(bench: Bench) -> Iterator[Row]:
    for old_size, new_size in ((0.1, 0.08), (0.05, 0.04)):
        old = meshes.read(bench.gmsh(CASES / "cube/cube.geo", "old.msh", size=old_size))
        meshio.write_points_cells(
            bench.folder / "old.vtu", old.points, [("tetra", old.cells)], cell_data={"wave": [_means(old)]}
        )
        bench.gmsh(CASES / "cube/cube.geo", "new.msh", size=new_size)
        row = {"Sizes": f"{old_size} to {new_size}"}
        changes = []
        for order in (1, 2):
            bench.meshlake("transfer", "old.vtu", "new.msh", "new.vtu", "--order", order, "--partitions", 4)
            new = meshes.read(bench.folder / "new.vtu")
            row["Cells"] = f"{len(old.cells):,} to {len(new.cells):,}"
            row[f"Error at order {order}"] = f"{_total(new, np.abs(new.fields['wave'] - _means(new))):.4f}"
            changes.append(_total(new, new.fields["wave"]) / _total(old, _means(old)) - 1)
        yield row | {"Relative change in the total": round_off(changes)}


def _means(mesh: Mesh) -> Reals:
    x, y, z = np.moveaxis(QUADRATURE @ mesh.points[mesh.cells], -1, 0)
    return np.asarray((2 + np.sin(5 * x) * np.cos(4 * y) * np.sin(3 * z)).mean(axis=1))


def _total(mesh: Mesh, values: Reals) -> float:
    return math.fsum(values * mesh.volumes())
