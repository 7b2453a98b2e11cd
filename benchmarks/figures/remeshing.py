"""The mesh of data/star made finer and coarser, and smoothed after a shaking."""

import math
from collections.abc import Iterator

import meshio
import numpy as np

import meshes
from bench import DATA, Bench
from grains import STAR
from tables import Row, angles, percent

START = DATA / "star/grain.msh"

# The tag of that region, since meshio drops the names.
SOLID = 1

# In mean edges: enough to tangle the mesh.
SHAKE = 0.6


def rows(bench: Bench) -> Iterator[Row]:
    bench.meshlake("convert", START, "gmsh.vtu")
    yield _row(bench, "As Gmsh made it", "gmsh.vtu")

    for old, new, size, tolerance in (
        ("gmsh.vtu", "fine.vtu", 0.006, 0.0003),
        ("fine.vtu", "coarse.vtu", 0.015, 0.001),
    ):
        options = f"--size {size} --tolerance {tolerance}"
        bench.meshlake("remesh", old, new, *options.split(), "--partitions", 8)
        yield _row(bench, f"Then `remesh {options}`", new, size)

    _shake(bench, "gmsh.vtu", "shaken.vtu")
    yield _row(bench, "Gmsh's, shaken", "shaken.vtu")
    for partitions in (1, 16):
        bench.meshlake("smooth", "shaken.vtu", "smooth.vtu", "--partitions", partitions)
        yield _row(bench, f"Then `smooth --partitions {partitions}`", "smooth.vtu")


def _row(bench: Bench, title: str, file: str, size: float | None = None) -> Row:
    info = bench.info(file)
    inverted = info["inverted_cells"]
    solid = next(region for region in info["regions"] if region["tag"] == SOLID)
    return {
        "Mesh": title,
        "Cells": f"{info['cells']:,}",
        "Angles": f"{inverted:,} cells inverted" if inverted else angles(info),
        "IMR": "" if inverted else f"{info['mean_imr']:.4f}",
        "Edges within √2 of the size": _share_of_edges(meshes.read(bench.folder / file), size) if size else "",
        "Solid's volume": percent(solid["volume"] / STAR.volume(0) - 1),
    }


def _share_of_edges(mesh: meshes.Mesh, size: float) -> str:
    return f"{np.mean(np.abs(np.log(mesh.edge_lengths() / size)) <= math.log(2) / 2):.1%}"


def _shake(bench: Bench, old: str, new: str) -> None:
    """Moves each node that is on no patch in a random direction, by a random length."""
    mesh = meshes.read(bench.folder / old)
    random = np.random.RandomState(1)
    moves = random.normal(size=mesh.points.shape)
    lengths = random.uniform(0, SHAKE * mesh.edge_lengths().mean(), len(moves))
    lengths[mesh.faces] = 0
    whole = meshio.read(bench.folder / old)
    whole.points = mesh.points + moves * (lengths / np.linalg.norm(moves, axis=1))[:, None]
    meshio.write(bench.folder / new, whole)
