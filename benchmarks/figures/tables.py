"""Figures as Markdown."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import numpy.typing as npt

Row = dict[str, str]


def markdown(rows: Iterable[Row]) -> str:
    listed = list(rows)
    heading = list(listed[0])
    lines = ["| " + " | ".join(cells) + " |" for cells in [heading, *(row.values() for row in listed)]]
    return "\n".join([lines[0], "|---" * len(heading) + "|", *lines[1:]])


def _worst(errors: npt.ArrayLike) -> float:
    return float(np.max(np.abs(np.asarray(errors))))


def percent(errors: npt.ArrayLike) -> str:
    """The largest magnitude, to two digits."""
    value = 100 * _worst(errors)
    return "under 0.001%" if value < 0.001 else f"{value:.{max(0, 1 - math.floor(math.log10(value)))}f}%"


def round_off(errors: npt.ArrayLike) -> str:
    """The largest magnitude, to one digit."""
    return f"{_worst(errors):.0e}" if _worst(errors) else "0"


def angles(figures: Any) -> str:
    """The extremes of a history, or of what `info` gives."""
    return f"{np.min(figures['min_dihedral']):.1f}° to {np.max(figures['max_dihedral']):.1f}°"
