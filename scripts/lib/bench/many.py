"""Many small formulas in one call, beside a call for each."""

import argparse
import filecmp
import shutil
from functools import partial
from pathlib import Path

from .formulas import find, name_of, unpack
from .markdown import page, table
from .process import CNFOLD, BenchError, Run, interleave, measure
from .session import Session, positive

SUFFIXES = {"reduce": "", "pack": ".cfz"}
LOOP = 'for file in "$2"/*; do "$0" "$1" "$file" -o "$3/${file##*/}$4" || exit; done'


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, help="holds .cnf and .cnf.xz files")
    add("--files", type=positive, default=30, help="how many of the smallest (default 30)")


def gather(folder: Path, count: int, target: Path) -> None:
    target.mkdir()
    for source in find(folder):
        unpack(source, target / f"{name_of(source)}.cnf")
    for large in sorted(target.iterdir(), key=lambda file: file.stat().st_size)[count:]:
        large.unlink()


def into_empty(out: Path, *command: str | Path) -> Run:
    """A second call would keep the outputs of the first."""
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir()
    return measure(command)


def row_of(command: str, inputs: Path, session: Session) -> list[str]:
    together, apart, suffix = session.scratch / "one", session.scratch / "each", SUFFIXES[command]
    jobs = {
        "one": partial(into_empty, together, CNFOLD, command, inputs, "--out-dir", together),
        "each": partial(
            into_empty, apart, "sh", "-c", LOOP, CNFOLD, command, inputs, apart, suffix
        ),
    }
    runs = interleave(jobs, session.runs)
    for file in apart.iterdir():
        if not filecmp.cmp(file, together / file.name, shallow=False):
            raise BenchError(f"{file.name} differs from the output of a single call")
    one, each = runs["one"].seconds, runs["each"].seconds
    return [command, f"{one:.2f}", f"{each:.2f}", f"{one / each:.2f}"]


def run(options: argparse.Namespace, session: Session) -> None:
    """The smallest formulas of a folder in one call, beside a call for each."""
    inputs = session.scratch / "inputs"
    gather(options.folder, options.files, inputs)
    session.warm_up()
    rows = [row_of(command, inputs, session) for command in SUFFIXES]
    head = ["Command", "One call, s", "A call for each, s", "Ratio"]
    print(page(session.runs, table(head, rows)), end="")
