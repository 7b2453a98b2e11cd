"""Measures of tetrahedra, which owe nothing to Meshlake's own."""

from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

import meshio
import numpy as np
import numpy.typing as npt

Reals = npt.NDArray[np.float64]
Indices = npt.NDArray[np.int64]


@dataclass(frozen=True)
class Mesh:
    points: Reals
    cells: Indices
    faces: Indices
    fields: dict[str, Reals]

    def volumes(self) -> Reals:
        corners = self.points[self.cells]
        return np.asarray(np.linalg.det(corners[:, 1:] - corners[:, :1]) / 6)

    def edge_lengths(self) -> Reals:
        ends = np.sort(self.cells[:, list(combinations(range(4), 2))].reshape(-1, 2))
        first, second = np.divmod(np.unique(ends[:, 0] * len(self.points) + ends[:, 1]), len(self.points))
        return np.asarray(np.linalg.norm(self.points[first] - self.points[second], axis=1))

    def neighbours(self) -> Indices:
        """The two cells at each inner face."""
        sides = np.sort(self.cells[:, list(combinations(range(4), 3))].reshape(-1, 3))
        order = np.lexsort(sides.T)
        twins = np.flatnonzero((sides[order[1:]] == sides[order[:-1]]).all(axis=1))
        return np.column_stack([order[twins], order[twins + 1]]) // 4


def read(file: Path) -> Mesh:
    mesh = meshio.read(file)
    cells, faces = (mesh.get_cells_type(kind).astype(np.int64) for kind in ("tetra", "triangle"))
    fields = {name: blocks["tetra"].ravel() for name, blocks in mesh.cell_data_dict.items() if "tetra" in blocks}
    return Mesh(mesh.points, cells, faces, fields)
