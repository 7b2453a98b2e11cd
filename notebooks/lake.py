"""A lake as pandas tables, through the commands `meshlake history` and `meshlake query`."""

import io
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).resolve().parent.parent
TEXT_COLUMNS = ("stage", "trigger", "name")


class MeshlakeError(RuntimeError):
    """A command failed. The message is Meshlake's own."""


@dataclass(frozen=True)
class Lake:
    path: str

    def history(self, region: str | None = None) -> pd.DataFrame:
        """A row for each checkpoint, with the cell figures of one region or of all."""
        return _table("history", *([f"--region={region}"] if region else []), "--", self.path)

    def query(self, sql: str) -> pd.DataFrame:
        """The answer of Spark SQL. Each call starts Spark, which takes some seconds."""
        return _table("query", "--", self.path, sql)


def last_of_each_time(history: pd.DataFrame) -> pd.DataFrame:
    """The rows of the meshes that a solver would get."""
    return history.drop_duplicates("time", keep="last")


def evenly(rows: pd.DataFrame, count: int) -> pd.DataFrame:
    """At most this many rows, with the first and the last."""
    return rows.iloc[sorted({round(k * (len(rows) - 1) / (count - 1)) for k in range(count)})]


def _table(*arguments: str) -> pd.DataFrame:
    done = subprocess.run([_launcher(), *arguments], capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise MeshlakeError(done.stderr.strip())
    # A patch may be called "NA" or "7", and is a name all the same.
    return pd.read_csv(io.StringIO(done.stdout), converters=dict.fromkeys(TEXT_COLUMNS, str))


def _launcher() -> str:
    """The one that MESHLAKE names, that of this source tree or release, or that on the PATH."""
    for place in (os.environ.get("MESHLAKE", ""), f"{ROOT}/meshlake", f"{ROOT}/bin/meshlake", "meshlake"):
        if found := shutil.which(place):
            return found
    raise MeshlakeError("The meshlake command was not found. Set MESHLAKE to its path.")
