"""Grains burnt to the end with ballistics, beside the exact answer."""

from collections.abc import Iterator

import numpy as np

from bench import CASES, DATA, Bench
from grains import SEGMENTED, STAR, TUBE, Grain
from lake import last_of_each_time
from tables import Row, angles, percent

# A run ends below this share of the starting area.
BURNT_OUT = 1e-3


def rows(bench: Bench) -> Iterator[Row]:
    tube = bench.copy(CASES / "tube", "tube")
    tube.gmsh(tube.folder / "grain.geo", "grain.msh")
    unsparing = bench.copy(DATA / "star", "unsparing")
    with (unsparing.folder / "case.toml").open("a") as case:
        case.write("\n[remesh]\nrings = 3\n")
    columns = {
        "`data/star`": _figures(bench.copy(DATA / "star", "star"), STAR),
        "With `rings = 3`": _figures(unsparing, STAR),
        "`data/segmented`": _figures(bench.copy(DATA / "segmented", "segmented"), SEGMENTED),
        "`cases/tube`": _figures(tube, TUBE),
    }
    for figure in next(iter(columns.values())):
        yield {"Figure": figure} | {title: column[figure] for title, column in columns.items()}


def _figures(motor: Bench, grain: Grain) -> dict[str, str]:
    lake = motor.run()
    whole, solid, gas = (last_of_each_time(lake.history(region)) for region in (None, "solid", "gas"))
    burning, last = solid[solid.burning_area > 0], solid.iloc[-1]
    volume, area = burning.web.map(grain.volume), burning.web.map(grain.area)
    area_errors = (burning.burning_area - area) / area.max()
    before_contact = burning.web < 0.99 * grain.first_contact
    stages = lake.history()
    exact = grain.burn(motor.folder / "case.toml")
    pressure_errors = (burning.pressure - np.interp(burning.time, exact.time, exact.pressure)) / exact.pressure.max()
    ending = f"{'After ' if last.burning_area > BURNT_OUT * area.iloc[0] else ''}{last.time:#.3g} s"
    return {
        "Cells": f"{whole.cells.min():,} to {whole.cells.max():,}",
        "Steps": str(whole.step.max()),
        "Solid's volume": percent((burning.volume - volume) / grain.volume(0)),
        "Burning area, before contact": percent(area_errors[before_contact]),
        "Burning area, to the end": percent(area_errors),
        "Pressure, before contact": percent(pressure_errors[before_contact]),
        "Pressure, to the end": percent(pressure_errors),
        "Time of burn-out": f"{ending}, against {exact.time.iloc[-1]:#.3g} s",
        "Angles of the gas": angles(gas),
        "Mean IMR of the gas": f"{gas.mean_imr.mean():.3f}",
        "Cells remeshed in a step": percent([(stages.cells_touched / stages.cells).sum() / whole.step.max()]),
    }
