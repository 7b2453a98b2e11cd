"""Grains whose shape is known exactly after any web, and the chamber pressure that follows from it."""

import math
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from shapely.geometry import Point, Polygon, box
from shapely.ops import unary_union

import star


@dataclass(frozen=True)
class Grain:
    """The webs at which the front first meets the case and at which it ends, and its measures after any web."""

    first_contact: float
    last_web: float
    area: Callable[[float], float]
    volume: Callable[[float], float]

    def burn(self, case: Path, samples: int = 1000) -> pd.DataFrame:
        """Time and pressure up to burn-out, with the ballistics of a case file."""
        motor = tomllib.loads(case.read_text("utf-8"))["solver"]["ballistics"]
        # The steps shrink towards the last web, where a sliver's rate falls to nothing.
        webs = self.last_web * (1 - np.linspace(1, 0, samples + 1) ** 2)
        area = np.array([self.area(web) for web in (webs[1:] + webs[:-1]) / 2])
        flux = motor["density"] * motor["rate"] * motor["cstar"] * area / motor["throat_area"]
        ratio = (flux / motor["reference_pressure"]) ** (1 / (1 - motor["exponent"]))
        durations = np.diff(webs) / (motor["rate"] * ratio ** motor["exponent"])
        return pd.DataFrame(
            {"time": np.cumsum(durations) - durations / 2, "pressure": ratio * motor["reference_pressure"]}
        )


def _revolved(radius: float, length: float, port: Polygon, first_contact: float, last_web: float) -> Grain:
    """A grain whose gas has this section, in radius and height. Its measures follow by Pappus's theorems."""
    case = box(0, 0, radius, length)

    def area(web: float) -> float:
        front = port.buffer(web, star.CHORDS).exterior.intersection(case)
        return 0 if front.is_empty else float(2 * math.pi * front.centroid.x * front.length)

    def volume(web: float) -> float:
        solid = case.difference(port.buffer(web, star.CHORDS))
        return 0 if solid.is_empty else float(2 * math.pi * solid.centroid.x * solid.area)

    return Grain(first_contact, last_web, area, volume)


# As in cases/tube/grain.geo. Gas that goes on beyond an end leaves that end inhibited.
TUBE = _revolved(0.05, 0.03, box(-1, -1, 0.015, 1), first_contact=0.035, last_web=0.035)

# As in data/segmented/grain.geo: the bore, the slot and the plenum.
SEGMENTED = _revolved(
    0.08,
    0.24,
    unary_union([box(-1, -1, 0.03, 1), box(-1, 0.11, 0.06, 0.13), box(-1, 0.24, 1, 1)]),
    first_contact=0.02,
    last_web=0.05,
)

STAR = Grain(
    first_contact=star.PORT.distance(star.CASE.exterior),
    last_web=max(star.PORT.distance(Point(point)) for point in star.CASE.exterior.coords),
    area=star.burning_area,
    volume=lambda web: float(star.CASE.difference(star.PORT.buffer(web, star.CHORDS)).area * (star.LENGTH - web)),
)
