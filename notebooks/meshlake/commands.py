"""Meshlake's command line as a child process."""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

Argument = str | float | os.PathLike[str]
Option = Argument | Sequence[Argument] | None
Progress = Callable[[str], object]

_MESSAGE_START = "meshlake: "
_SECONDS_TO_STOP = 30


class MeshlakeError(RuntimeError):
    """A command failed. The message is Meshlake's own, and `exit_code` is None if the command could not start."""

    def __init__(self, message: str = "", exit_code: int | None = None) -> None:
        super().__init__(message)
        self.exit_code = exit_code


def _to_stderr(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def command(name: str, /, *arguments: Argument, progress: Progress | None = _to_stderr, **options: Option) -> str:
    """Runs `meshlake NAME OPTIONS ARGUMENTS` to its end, and returns its standard output.

    `max_move=0.1` stands for `--max-move=0.1`, and `from_` for `--from`. True gives a bare flag, False and None leave
    the option out, and a list repeats it.

    `progress` gets each line of progress and each warning as it comes. An interrupt stops the command before it is
    passed on, and so does an exception from `progress`.
    """
    words = [_launcher(), name, *_flags(options), *map(_word, arguments)]
    report = progress or (lambda line: None)
    messages = []
    # A second pipe could fill up, and block the child, while the first is being read.
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="") as stdout:
        with subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=stdout, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        ) as child:
            try:
                for line in child.stderr or ():
                    messages.append(line.rstrip("\n"))
                    report(messages[-1])
                code = child.wait()
            except BaseException:
                for line in _stop(child).splitlines():
                    report(line)
                raise
        stdout.seek(0)
        output = stdout.read()
    if code != 0:
        raise MeshlakeError(_failure(name, code, messages, output), code)
    return output


def _stop(child: subprocess.Popen[str]) -> str:
    """Asks the child to stop, and kills it if it does not. Returns its last words, which say how to resume."""
    child.terminate()
    try:
        with contextlib.suppress(subprocess.TimeoutExpired):
            return child.communicate(timeout=_SECONDS_TO_STOP)[1]
        return ""
    finally:
        child.kill()
        child.wait()


def _failure(name: str, code: int, messages: list[str], output: str) -> str:
    """The last message, without the progress before it. `verify` gives its faults as output instead."""
    if code < 0:
        return f"{_MESSAGE_START}{name} was ended by signal {-code}."
    start = max((k for k, line in enumerate(messages) if line.startswith(_MESSAGE_START)), default=0)
    return "\n".join([*messages[start:], output]).strip() or f"{_MESSAGE_START}{name} ended with exit code {code}."


def _flags(options: Mapping[str, Option]) -> Iterator[str]:
    for name, given in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        values: Sequence[Argument | None]
        if isinstance(given, Sequence) and not isinstance(given, str):
            values = given
        else:
            values = [given]
        for value in values:
            if value is True:
                yield flag
            elif value is not None and value is not False:
                yield f"{flag}={_word(value)}"


def _word(argument: Argument) -> str:
    return os.fspath(argument) if isinstance(argument, os.PathLike) else str(argument)


def _launcher() -> str:
    """The one that MESHLAKE names, that of the source tree or release that holds this package, or that on the PATH."""
    home = Path(__file__).resolve().parent.parent
    beside = [home.parent / "meshlake", home.parent / "bin/meshlake"] if home.name == "notebooks" else []
    for place in (os.environ.get("MESHLAKE", ""), *map(str, beside), "meshlake"):
        if found := shutil.which(place):
            return found
    raise MeshlakeError("The meshlake command was not found. Set MESHLAKE to its path.")
