"""Executes the notebooks on a run of the example in data/star, whose lake LAKE names."""

import math
import os
import re
import unittest
from pathlib import Path

import nbformat
import numpy as np
from nbconvert.preprocessors import ExecutePreprocessor

import star
from angles import cell_angles
from lake import Lake, MeshlakeError

FOLDER = Path(__file__).resolve().parent


def execute(name: str) -> tuple[int, str]:
    """How many pictures a notebook draws, and what it prints. A warning counts as a failure."""
    notebook = nbformat.read(FOLDER / name, as_version=4)  # type: ignore[no-untyped-call]
    ExecutePreprocessor(timeout=None).preprocess(notebook, {"metadata": {"path": FOLDER}})
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    warnings = [output.text for output in outputs if output.get("name") == "stderr"]
    assert not warnings, warnings
    pictures = sum("image/png" in output.get("data", {}) for output in outputs)
    return pictures, "".join(output.get("text", "") for output in outputs)


class NotebooksTest(unittest.TestCase):
    def test_quality_draws_all_its_charts(self) -> None:
        self.assertEqual(execute("quality.ipynb")[0], 4)

    def test_burn_back_follows_the_exact_answer(self) -> None:
        pictures, printed = execute("burn-back.ipynb")
        mean_errors = [float(error) for error in re.findall(r"mean ([\d.]+)%", printed)]
        self.assertEqual((pictures, len(mean_errors)), (2, 2))
        self.assertLess(max(mean_errors), 2)

    def test_angles_in_sql_are_those_of_the_history(self) -> None:
        lake = Lake(os.environ["LAKE"])
        extremes = lake.query(f"SELECT count(*), min(smallest), max(largest) FROM ({cell_angles([2])})")
        np.testing.assert_allclose(extremes.iloc[0], lake.history()[["cells", "min_dihedral", "max_dihedral"]].iloc[2])

    def test_exact_area_starts_as_the_ports_sides_and_the_aft_face(self) -> None:
        area = star.PORT.length * star.LENGTH + math.pi * star.RADIUS**2 - star.PORT.area
        self.assertAlmostEqual(star.burning_area(0) / area, 1, places=5)

    def test_exact_burn_sends_all_the_propellant_through_the_throat(self) -> None:
        burn = star.burn()
        mass = 1750 * star.LENGTH * (star.CASE.area - star.PORT.area)
        self.assertAlmostEqual(np.trapz(burn.pressure, burn.time) * 0.00196 / 1500 / mass, 1, places=2)

    def test_a_mistake_is_told_in_meshlakes_words(self) -> None:
        with self.assertRaisesRegex(MeshlakeError, "no such lake"):
            Lake(str(FOLDER / "absent")).history()
