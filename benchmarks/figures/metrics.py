"""The metrics and a function of the Unstructured Grid Adaptation Working Group, github.com/UGAWG."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations

import meshio
import numpy as np

import meshes
from bench import CASES, Bench
from meshes import Reals
from tables import Row, percent

OnPoints = Callable[[Reals], Reals]

ROUNDS = 7

# The rows and columns of xx, yy, zz, xy, yz and xz.
ROWS, COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]

VOLUMES = {"cube": 1.0, "notch": 1 - math.pi / 16}


def metric_rows(bench: Bench) -> Iterator[Row]:
    yield _row(bench, "Linear, in the cube", "cube", partial(_linear, thinnest=1e-3))
    yield _row(bench, "Linear, round the cylinder", "notch", partial(_linear, thinnest=1e-3))
    yield _row(bench, "The same, stretched by 10,000", "notch", partial(_linear, thinnest=1e-5))
    yield _row(bench, "Polar-1", "notch", partial(_polar, on_wall=0.1))
    yield _row(bench, "Polar-2", "notch", partial(_polar, on_wall=0.025))


def hessian_rows(bench: Bench) -> Iterator[Row]:
    for cells in (6_000, 60_000):
        mesh = _adapted(bench, "cube", _sinfun3, "--adapt", "given", "--cells", cells)
        weights = np.random.RandomState(1).dirichlet(np.ones(4), 64)
        corners, values = mesh.points[mesh.cells], _sinfun3(mesh.points)[mesh.cells]
        squares = np.mean([(_sinfun3(at @ corners) - values @ at) ** 2 for at in weights], axis=0)
        error = math.sqrt(mesh.volumes() @ squares)
        yield {
            "Cells asked": f"{cells:,}",
            "Cells": f"{len(mesh.cells):,}",
            "Error": f"{error:.2g}",
            "Error times nodes^(2/3)": f"{error * len(mesh.points) ** (2 / 3):.2f}",
        }


def _row(bench: Bench, title: str, shape: str, metric: OnPoints) -> Row:
    mesh = _adapted(bench, shape, lambda points: metric(points)[:, ROWS, COLUMNS], "--metric", "given")
    tensors = metric(mesh.points)
    pairs = mesh.cells[:, list(combinations(range(4), 2))]
    edges = np.unique(np.sort(pairs.reshape(-1, 2)), axis=0)
    chords = mesh.points[edges[:, 1]] - mesh.points[edges[:, 0]]
    first, second = (np.sqrt(np.einsum("ni,nij,nj->n", chords, tensors[end], chords)) for end in edges.T)
    # The logarithmic mean, in a form that holds for equal ends too.
    lengths = np.sqrt(first * second) * np.sinc(0.5j * np.log(first / second) / math.pi).real

    determinants = np.linalg.det(tensors)
    finest = np.take_along_axis(mesh.cells, determinants[mesh.cells].argmax(axis=1)[:, None], axis=1)[:, 0]
    sides = mesh.points[pairs[..., 1]] - mesh.points[pairs[..., 0]]
    squares = np.einsum("nki,nij,nkj->n", sides, tensors[finest], sides)
    ratios = 12 * np.cbrt(9 * mesh.volumes() ** 2 * determinants[finest]) / squares
    return {
        "Metric": title,
        "Cells": f"{len(mesh.cells):,}",
        "Edges in band": f"{np.mean(np.abs(np.log2(lengths)) <= 0.5):.1%}",
        "Longest": f"{lengths.max():.2f}",
        "Least mean ratio": f"{ratios.min():.2f}",
        "Volume": percent(mesh.volumes().sum() / VOLUMES[shape] - 1),
    }


def _adapted(bench: Bench, shape: str, given: OnPoints, *options: object) -> meshes.Mesh:
    """Remeshes again and again, each time with the exact values at the nodes."""
    file = bench.folder / "adapted.vtu"
    bench.meshlake("convert", bench.gmsh(CASES / shape / f"{shape}.geo", "start.msh", size=0.15), file)
    for _ in range(ROUNDS):
        mesh = meshio.read(file)
        mesh.point_data = {"given": given(mesh.points)}
        meshio.write(file, mesh)
        bench.meshlake("remesh", file, file, *options, "--partitions", 4)
    return meshes.read(file)


def _tensors(*axes_and_sizes: tuple[Reals, Reals]) -> Reals:
    return np.asarray(sum(np.einsum("ni,nj,n->nij", axis, axis, size**-2) for axis, size in axes_and_sizes))


def _linear(points: Reals, thinnest: float) -> Reals:
    x, y, z = (np.tile(axis, (len(points), 1)) for axis in np.eye(3))
    wide = np.full(len(points), 0.1)
    return _tensors((x, wide), (y, wide), (z, thinnest + 2 * (0.1 - thinnest) * np.abs(points[:, 2] - 0.5)))


def _polar(points: Reals, on_wall: float) -> Reals:
    radii = np.hypot(points[:, 0], points[:, 1])
    outward, z = points * [1, 1, 0] / radii[:, None], np.tile([0.0, 0, 1], (len(points), 1))
    return _tensors(
        (outward, 0.001 + 0.198 * np.abs(radii - 0.5)),
        (np.cross(z, outward), np.interp(radii, [0.5, 0.6], [on_wall, 0.1])),
        (z, np.full(len(points), 0.1)),
    )


def _sinfun3(points: Reals) -> Reals:
    phase = 50 * np.prod(points - 0.4, axis=1)
    return np.asarray(np.sin(phase) * np.where((phase > -math.pi) & (phase <= 2 * math.pi), 1, 0.1))
