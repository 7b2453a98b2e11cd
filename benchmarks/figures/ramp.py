"""The shock of data/ramp beside the oblique-shock relations, and its picture."""

import math
from collections.abc import Iterator

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import PolyCollection
from scipy.optimize import brentq

import meshes
from bench import DATA, Bench
from tables import Row, percent, round_off

# As in data/ramp.
GAMMA, MACH, RAMP, FOOT, DENSITY = 1.4, 2.0, math.radians(10), 0.3, 1e5 / (287 * 288)

PICTURED_STEPS = (3, 20)


def rows(bench: Bench) -> Iterator[Row]:
    ramp = bench.copy(DATA / "ramp", "ramp")
    history = ramp.run().history()
    solves = history[history.stage == "solve"].set_index("step").checkpoint
    shown = []
    for step in PICTURED_STEPS:
        ramp.meshlake("convert", f"lake@{solves[step]}", "step.vtu")
        shown.append(meshes.read(ramp.folder / "step.vtu"))
    _draw(shown, bench)

    mesh = shown[-1]
    angle = brentq(lambda shock: _turn(shock) - RAMP, math.asin(1 / MACH), math.radians(60))
    normal_mach = (MACH * math.sin(angle)) ** 2
    behind = DENSITY * (GAMMA + 1) * normal_mach / ((GAMMA - 1) * normal_mach + 2)
    x, y, _ = mesh.points[mesh.cells].mean(axis=1).T
    depth = (x - FOOT) * math.sin(angle) - y * math.cos(angle)
    density, volumes = mesh.fields["density"], mesh.volumes()
    plateau = (depth > 0.03) & (x < 0.95)
    rise = (density - DENSITY) / (behind - DENSITY)
    within = (rise > 0.1) & (rise < 0.9) & (y > 0.1) & (y < 0.5) & (x < 0.95)
    area = 0.1 * 0.4 / math.sin(angle)
    offset = abs(np.average(depth[within], weights=volumes[within]))
    remeshed = (history.stage == "remesh") & (history.time > 0)
    figures = {
        "Cells at the end": f"{len(mesh.cells):,}",
        "Error in the density behind the first shock": percent(
            np.average(density[plateau], weights=volumes[plateau]) / behind - 1
        ),
        "That shock's thickness, from 10% to 90% of its rise": f"{1e3 * volumes[within].sum() / area:.2f} mm",
        "Its mean distance from the exact place": f"{1e3 * offset:.2f} mm",
        "Relative change in mass or energy, at the worst remesh": round_off(
            history[["flow_mass", "flow_energy"]].pct_change()[remeshed]
        ),
    }
    return ({"Figure": figure, "Value": value} for figure, value in figures.items())


def _turn(shock: float) -> float:
    """By how much a shock at an angle to the stream turns it."""
    rise = (MACH * math.sin(shock)) ** 2 - 1
    return math.atan(2 * rise / math.tan(shock) / (MACH**2 * (GAMMA + math.cos(2 * shock)) + 2))


def _draw(shown: list[meshes.Mesh], bench: Bench) -> None:
    """The faces on the side wall, coloured by the density of their cells."""
    figure, charts = plt.subplots(len(shown), figsize=(10, 3.1 * len(shown)), layout="constrained")
    for mesh, chart in zip(shown, charts):
        on_wall = np.abs(mesh.points[mesh.cells, 2]) < 1e-9
        hosts = on_wall.sum(axis=1) == 3
        triangles = mesh.points[mesh.cells[hosts][on_wall[hosts]].reshape(-1, 3), :2]
        faces = PolyCollection(list(triangles), cmap="YlOrRd", edgecolors="black", linewidths=0.25, clim=(1.1, 2.9))
        faces.set_array(mesh.fields["density"][hosts])
        chart.add_collection(faces)
        chart.set(xlim=(0, 2), ylim=(0, 0.6), aspect=1)
        chart.axis("off")
    figure.savefig(bench.folder / "ramp.jpg", dpi=120)
