"""The flight of data/store, beside its equations of motion."""

import math
import tomllib
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp
from scipy.spatial import KDTree
from scipy.spatial.transform import Rotation

import meshes
from bench import DATA, Bench
from lake import last_of_each_time
from meshes import Reals
from tables import Row, angles, percent, round_off

# As in data/store/air.geo: the corners of a box that holds the store and no other patch.
LOW, HIGH = (-1.6, -0.6, -0.3), (1.5, 0.6, 0.3)


def rows(bench: Bench) -> Iterator[Row]:
    store = bench.copy(DATA / "store", "store")
    history = store.run().history()
    case = tomllib.loads((store.folder / "case.toml").read_text("utf-8"))
    drop, pitch = _flight(case["patch"]["store"], history.time.iloc[-1])

    store.meshlake("convert", "lake@0", "start.vtu")
    store.meshlake("convert", "lake", "end.vtu")
    start, end = (meshes.read(store.folder / file) for file in ("start.vtu", "end.vtu"))
    nodes = start.points[np.unique(start.faces)]
    skin = nodes[((nodes > LOW) & (nodes < HIGH)).all(axis=1)]
    misses, _ = KDTree(end.points).query(Rotation.from_rotvec([0, pitch, 0]).apply(skin) + [0, 0, drop])

    steps, remeshes = last_of_each_time(history), history[history.stage == "remesh"]
    figures = {
        "Flight": f"{-drop:.2f} m down and {math.degrees(pitch):.1f}° of pitch, in {history.step.max()} steps",
        "Cells": f"{steps.cells.min():,} to {steps.cells.max():,}",
        "The body's nodes from their exact places, at the end": f"{round_off(misses)} m",
        "Relative change in the air's volume": round_off(history.volume / history.volume.iloc[0] - 1),
        "Relative change in the total of smoke": round_off(steps.total_smoke / steps.total_smoke.iloc[0] - 1),
        "Angles, at the worst step": angles(steps),
        "Remeshes": str(len(remeshes)),
        "Cells that a remesh replaces, on average": percent((remeshes.cells_touched / remeshes.cells).mean()),
    }
    return ({"Figure": figure, "Value": value} for figure, value in figures.items())


def _flight(body: Any, end: float) -> tuple[float, float]:
    """The height and pitch of a body that starts at rest, and that forces along z push until one same time."""
    forces = body["force"]
    release = forces[0]["end"]

    def rates(_: float, state: Reals) -> list[float]:
        turn = Rotation.from_rotvec([0, state[0], 0])
        torque = sum(np.cross(turn.apply(force["at"]), force["force"])[1] for force in forces)
        return [state[1], torque / body["inertia"][1]]

    pitch, spin = solve_ivp(rates, (0, release), [0, 0], method="DOP853", rtol=1e-13, atol=1e-15).y[:, -1]
    push = sum(force["force"][2] for force in forces) / body["mass"]
    return body["gravity"][2] * end**2 / 2 + push * release * (end - release / 2), pitch + spin * (end - release)
