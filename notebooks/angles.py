"""Spark SQL for the dihedral angles of cells, so that a mesh of any size is measured where it is stored."""

from collections.abc import Iterable
from itertools import combinations

CORNERS = range(4)
AXES = "xyz"

# Each side's corners, anticlockwise seen from outside.
SIDES = ((1, 2, 3), (0, 3, 2), (0, 1, 3), (0, 2, 1))


def cell_angles(checkpoints: Iterable[int]) -> str:
    """A query with a row for each cell: checkpoint, id, name (of its region), part, x, y, z, smallest, largest."""
    nodes = " ".join(f"JOIN nodes p{k} ON p{k}.checkpoint = c.checkpoint AND p{k}.id = c.n{k}" for k in CORNERS)
    centre = ", ".join(f"({' + '.join(f'p{k}.{axis}' for k in CORNERS)}) / 4 AS {axis}" for axis in AXES)
    normals = ", ".join(f"{_normal(side, axis)} AS {AXES[axis]}{side}" for side in CORNERS for axis in range(3))
    cosines = ", ".join(f"-{_dot(a, b)} / sqrt({_dot(a, a)} * {_dot(b, b)})" for a, b in combinations(CORNERS, 2))
    return f"""
        SELECT checkpoint, id, name, part, x, y, z,
               degrees(acos(least(1, greatest({cosines})))) AS smallest,
               degrees(acos(greatest(-1, least({cosines})))) AS largest
        FROM (SELECT c.checkpoint, c.id, r.name, c.part, {centre}, {normals}
              FROM cells c JOIN regions r USING (checkpoint, region) {nodes}
              WHERE c.checkpoint IN ({", ".join(map(str, checkpoints))}))"""


def _normal(side: int, axis: int) -> str:
    a, b, c = SIDES[side]
    u, v = AXES[(axis + 1) % 3], AXES[(axis + 2) % 3]
    return f"(p{b}.{u} - p{a}.{u}) * (p{c}.{v} - p{a}.{v}) - (p{b}.{v} - p{a}.{v}) * (p{c}.{u} - p{a}.{u})"


def _dot(side: int, other: int) -> str:
    return "(" + " + ".join(f"{axis}{side} * {axis}{other}" for axis in AXES) + ")"
