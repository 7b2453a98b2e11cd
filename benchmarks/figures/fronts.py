"""Ports with sharp ridges, burnt in steps of several lengths."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from shapely.geometry import Polygon

from bench import CASES, Bench
from lake import last_of_each_time
from star import CHORDS
from tables import Row, percent

# As in cases/port/block.geo.
LENGTH = 0.45


@dataclass(frozen=True)
class Port:
    name: str
    corners: int
    outer: float
    inner: float

    def section(self) -> Polygon:
        turns = [(self.inner if k % 2 else self.outer, 2 * math.pi * k / self.corners) for k in range(self.corners)]
        return Polygon((radius * math.cos(angle), radius * math.sin(angle)) for radius, angle in turns)


SQUARE, TRIANGLE, STAR = Port("Square", 4, 0.45, 0.45), Port("Triangle", 3, 0.45, 0.45), Port("Star", 10, 0.6, 0.25)
BURNS = (
    (SQUARE, 3, 1e-6),
    (SQUARE, 2, 0.025),
    (SQUARE, 20, 0.0025),
    (SQUARE, 80, 0.000625),
    (TRIANGLE, 20, 0.0025),
    (STAR, 20, 0.0025),
)


def rows(bench: Bench) -> Iterator[Row]:
    for port, steps, step in BURNS:
        block = bench.copy(CASES / "port", f"port-{port.name.lower()}-{steps}")
        block.gmsh(block.folder / "block.geo", "block.msh", corners=port.corners, outer=port.outer, inner=port.inner)
        lake = block.run(step=step, end=steps * step)
        gas = last_of_each_time(lake.history("gas")).iloc[1:]
        sections = [port.section().buffer(time, CHORDS) for time in gas.time]
        area = [LENGTH * section.length for section in sections]
        burnt = [LENGTH * (section.area - port.section().area) for section in sections]
        yield {
            "Port": port.name,
            "Steps": f"{steps} of {step:g}",
            "Burnt volume": percent((gas.volume - LENGTH * port.section().area) / burnt - 1),
            "Meshed area": percent(gas.area_burning / area - 1),
            "Burning area": percent(gas.burning_area / area - 1),
            "Warns": "Yes" if "too large" in (block.folder / "run.log").read_text("utf-8") else "No",
        }
