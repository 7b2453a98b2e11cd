"""A folder in which Gmsh and Meshlake are run."""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lake import ROOT, Lake

DATA = ROOT / "data"
CASES = ROOT / "benchmarks/cases"
LAUNCHER = os.path.abspath(os.environ.get("MESHLAKE") or ROOT / "meshlake")


@dataclass(frozen=True)
class Bench:
    folder: Path

    def call(self, *command: object) -> subprocess.CompletedProcess[str]:
        words = [str(word) for word in command]
        print(*words, file=sys.stderr)
        done = subprocess.run(words, cwd=self.folder, capture_output=True, encoding="utf-8", check=False)
        if done.returncode != 0:
            sys.exit(done.stdout + done.stderr)
        return done

    def gmsh(self, script: Path, name: str, **numbers: float) -> Path:
        settings = [word for key, value in numbers.items() for word in ("-setnumber", key, value)]
        self.call("gmsh", "-3", script, *settings, "-o", name)
        return self.folder / name

    def meshlake(self, *arguments: object) -> str:
        return self.call(LAUNCHER, *arguments).stdout

    def info(self, mesh: str | Path) -> Any:
        return json.loads(self.meshlake("info", mesh, "--json"))

    def copy(self, case: Path, name: str) -> "Bench":
        """A folder of its own, with the files of a case."""
        return Bench(shutil.copytree(case, self.folder / name, dirs_exist_ok=True))

    def run(self, **numbers: float) -> Lake:
        """Runs or resumes this folder's case, with other numbers for some keys. Its messages are added to run.log."""
        case = self.folder / "case.toml"
        for key, value in numbers.items():
            case.write_text(re.sub(f"(?m)^{key} = .*", f"{key} = {value:g}", case.read_text("utf-8")), "utf-8")
        done = self.call(LAUNCHER, "run", case, "--lake", "lake")
        with (self.folder / "run.log").open("a", encoding="utf-8") as log:
            log.write(done.stderr + done.stdout)
        return Lake(str(self.folder / "lake"))
