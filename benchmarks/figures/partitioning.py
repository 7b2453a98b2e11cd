"""The faces that each method cuts, over those that METIS cuts."""

from collections.abc import Iterator

import numpy as np

import meshes
from bench import CASES, DATA, Bench
from meshes import Indices, Reals
from tables import Row


def rows(bench: Bench) -> Iterator[Row]:
    for title, file, counts in (
        ("`data/star`", DATA / "star/grain.msh", (2, 16, 64, 1000)),
        ("`cases/branches`", bench.gmsh(CASES / "branches/ball.geo", "ball.msh"), (2, 3, 5, 16)),
    ):
        mesh = meshes.read(file)
        neighbours = mesh.neighbours()
        np.savetxt(bench.folder / "cells.txt", mesh.cells + 1, "%d", header=str(len(mesh.cells)), comments="")
        for count in counts:
            cut, connected = _metis_cut(bench, neighbours, count), _metis_cut(bench, neighbours, count, "-contig")
            row = {"Mesh": title, "Cells": f"{len(mesh.cells):,}", "Partitions": f"{count:,}", "METIS cuts": f"{cut:,}"}
            row["METIS `-contig`"] = f"{connected / cut:.2f}"
            for method in ("hybrid", "dissection"):
                bench.meshlake("partition", file, "divided.vtu", "--partitions", count, "--method", method)
                divided = meshes.read(bench.folder / "divided.vtu")
                row[f"`{method}`"] = f"{_cut(divided.fields['partition'], divided.neighbours()) / cut:.2f}"
            yield row


def _metis_cut(bench: Bench, neighbours: Indices, count: int, *options: str) -> int:
    bench.call("mpmetis", "-ncommon=3", *options, "cells.txt", count)
    return _cut(np.loadtxt(bench.folder / f"cells.txt.epart.{count}"), neighbours)


def _cut(partitions: Reals, neighbours: Indices) -> int:
    return int(np.count_nonzero(np.diff(partitions[neighbours])))
