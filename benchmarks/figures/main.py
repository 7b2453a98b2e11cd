"""Measures accuracy and quality, and prints the tables of docs/figures.md."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

import bodies
import burn_out
import curved_faces
import filling
import flow
import fronts
import metrics
import motors
import openmotor
import partitioning
import ramp
import remeshing
import structure
import transfer
from bench import Bench
from tables import markdown

TABLES = {
    "burn-out": burn_out.rows,
    "motors": motors.rows,
    "beside-openmotor": openmotor.rows,
    "fronts": fronts.rows,
    "moving-bodies": bodies.rows,
    "flow": flow.rows,
    "structure": structure.rows,
    "remeshing-and-smoothing": remeshing.rows,
    "metrics": metrics.metric_rows,
    "hessians": metrics.hessian_rows,
    "following-a-shock": ramp.rows,
    "filling": filling.rows,
    "curved-faces": curved_faces.rows,
    "transfer": transfer.rows,
    "partitioning": partitioning.rows,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/run figures", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"some of: {', '.join(TABLES)}. Default: all.")
    parser.add_argument("--folder", type=Path, help="keep the meshes and lakes here, and resume the runs that it holds")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in TABLES]:
        parser.error(f"there is no table {unknown[0]}. Choose from: {', '.join(TABLES)}.")
    if missing := [program for program in ("gmsh", "mpmetis") if not shutil.which(program)]:
        sys.exit(f"{missing[0]} is not installed. See benchmarks/README.md.")

    with tempfile.TemporaryDirectory() as scratch:
        folder = (arguments.folder or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        for name in arguments.names or TABLES:
            if TABLES[name] is openmotor.rows and "OPENMOTOR" not in os.environ:
                print(f"{name} is left out, since OPENMOTOR is not set.", file=sys.stderr)
                continue
            print(f"## {name}\n\n{markdown(TABLES[name](Bench(folder)))}\n", flush=True)


if __name__ == "__main__":
    main()
