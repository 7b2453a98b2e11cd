"""The exact burn of the example in data/star.

The port and the aft face burn, and the head end does not. After a web w, the solid is therefore a prism of length
LENGTH - w, whose section is what lies in the case and further than w from the port.
"""

import math
import tomllib
from pathlib import Path

import numpy as np
import numpy.typing as npt
import pandas as pd
from shapely.geometry import Point, Polygon

CASE_FILE = Path(__file__).resolve().parent.parent / "data/star/case.toml"

# As in data/star/grain.geo. A point of the star has three corners: their radii, and their angles in fifths of a turn.
RADIUS, LENGTH = 0.1, 0.2
POINT = ((0.028, -0.5), (0.062, -0.09), (0.062, 0.09))

# Arcs are drawn with this many chords in a quarter turn, which makes them 2e-6 too short.
CHORDS = 256

CASE = Point(0, 0).buffer(RADIUS, CHORDS)
PORT = Polygon(
    (radius * math.cos(0.4 * math.pi * (k + angle)), radius * math.sin(0.4 * math.pi * (k + angle)))
    for k in range(5)
    for radius, angle in POINT
)


def front(web: float) -> list[npt.NDArray[np.float64]]:
    """The front's section across the axis, as lines of x and y."""
    lines = PORT.buffer(web, CHORDS).exterior.intersection(CASE)
    return [np.array(line.coords) for line in getattr(lines, "geoms", [lines]) if not line.is_empty]


def burning_area(web: float) -> float:
    gas = PORT.buffer(web, CHORDS)
    return float(gas.exterior.intersection(CASE).length * (LENGTH - web) + CASE.difference(gas).area)


def burn(samples: int = 600) -> pd.DataFrame:
    """Time, web, area and pressure, with the ballistics of the example's case file."""
    motor = tomllib.loads(CASE_FILE.read_text("utf-8"))["solver"]["ballistics"]
    last_web = max(PORT.distance(Point(point)) for point in CASE.exterior.coords)
    edges = np.linspace(0, last_web, samples + 1)
    web = np.concatenate([[0], (edges[1:] + edges[:-1]) / 2])
    area = np.array([burning_area(w) for w in web])
    flux = motor["density"] * motor["rate"] * motor["cstar"] * area / motor["throat_area"]
    ratio = (flux / motor["reference_pressure"]) ** (1 / (1 - motor["exponent"]))
    rate = motor["rate"] * ratio ** motor["exponent"]
    # The midpoint rule, since the rate falls to nothing at the last web.
    durations = np.diff(edges) / rate[1:]
    time = np.concatenate([[0], np.cumsum(durations) - durations / 2])
    return pd.DataFrame({"time": time, "web": web, "area": area, "pressure": ratio * motor["reference_pressure"]})


def starts_like(history: pd.DataFrame) -> bool:
    """Whether a history is of this example, at any cell size and time step."""
    if not {"area_burning", "pressure"} <= set(history.columns):
        return False
    exact = burn(samples=1).iloc[0]
    return bool(np.allclose(history[["area_burning", "pressure"]].iloc[0], exact[["area", "pressure"]], rtol=0.005))
