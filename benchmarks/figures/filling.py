"""The STL of data/fluted filled with cells."""

import math
from collections.abc import Iterator

from bench import DATA, Bench
from tables import Row, angles, percent

# The smooth shape of data/fluted/make_surface.py: a length of 2, a case of radius 1, and a port of 0.4 ± 0.06.
VOLUME = 2 * math.pi * (1 - 0.4**2 - 0.06**2 / 2)


def rows(bench: Bench) -> Iterator[Row]:
    for options in ("--size 0.15", "--size 0.06", "--keep-surface"):
        bench.meshlake("mesh", DATA / "fluted/grain.stl", "filled.vtu", *options.split())
        info = bench.info("filled.vtu")
        yield {
            "Option": f"`{options}`",
            "Cells": f"{info['cells']:,}",
            "Angles": angles(info),
            "IMR": f"{info['mean_imr']:.3f}",
            "Volume": percent(info["volume"] / VOLUME - 1),
        }
