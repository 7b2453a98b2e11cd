"""The grain of data/bulging, coupled to its flow."""

from collections.abc import Iterator

from bench import DATA, Bench
from tables import Row, angles, round_off


def rows(bench: Bench) -> Iterator[Row]:
    lake = bench.copy(DATA / "bulging", "bulging").run()
    history, gas = lake.history(), lake.history("gas")
    solved = history[(history.stage == "solve") & (history.time > 0)]
    reshaped = history.stage.isin(["cut", "remesh"]) & (history.time > 0)
    iterations = solved.structure_iterations
    figures = {
        "Passes of a move": f"{solved.passes.min():.0f} to {solved.passes.max():.0f}",
        "Iterations of the solid": f"{iterations.min():.0f} to {iterations.max():.0f}",
        "Peak pressure at the head": f"{solved.pressure_head.max() / 1e3:.0f} kPa",
        "Largest displacement": f"{1e3 * solved.displacement.max():.2f} mm",
        "Largest strain": f"{100 * solved.max_strain.max():.1f}%",
        "Angles of the gas, at the worst solve": angles(gas.loc[solved.index]),
        "Relative change in the gas's mass or energy, at the worst remesh": round_off(
            history[["flow_mass", "flow_energy"]].pct_change()[reshaped]
        ),
    }
    return ({"Figure": figure, "Value": value} for figure, value in figures.items())
