"""The names that the first release offered here. New programs import the package `meshlake`."""

from pathlib import Path

from meshlake import TEXT_COLUMNS, Lake, MeshlakeError, evenly, last_of_each_time

__all__ = ["ROOT", "TEXT_COLUMNS", "Lake", "MeshlakeError", "evenly", "last_of_each_time"]

ROOT = Path(__file__).resolve().parent.parent
