"""Runs the generators of bench-data, and sizes tilings."""

import contextlib
import math
import os
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from .formulas import Formula, clauses_in
from .markdown import gigabytes
from .process import ROOT, BenchError, Command, started

GENERATE: Command = [ROOT / "scripts" / "bench", "generate"]


def generate(arguments: Command, file: Path) -> Path:
    with file.open("wb") as out:
        with started([*GENERATE, *arguments], stdout=out) as process:
            check(process.communicate()[1], process.returncode)
        # Writing back later would compete with the run that is timed.
        os.fsync(out.fileno())
    return file


@contextlib.contextmanager
def piped(arguments: Command, sizes: list[int]) -> Iterator[IO[bytes]]:
    """Lends a generator's output as a pipe, then appends the bytes that it wrote to `sizes`."""
    with started([*GENERATE, *arguments]) as process:
        assert process.stdout is not None
        yield process.stdout
        messages = process.communicate()[1]
        check(messages, process.returncode)
        sizes.append(int(messages.split()[-2]))


def check(messages: bytes, code: int) -> None:
    if code != 0:
        raise BenchError(messages.decode(errors="replace").partition("\nusage:")[0])


def mean_digits(last: int) -> float:
    """The mean length of the numbers from 1 to `last`."""
    return sum(last + 1 - int("1" + "0" * zeros) for zeros in range(len(str(last)))) / last


def copies_for(base: Formula, text_bytes: int) -> int:
    """About the fewest copies whose tiling has that many bytes."""
    if base.variables == 0:
        raise BenchError(f"{base.name} has no literals to tile")
    signs = sum(literal < 0 for clause in clauses_in(base.clean) for literal in clause)
    copies = 1
    # More copies have longer numbers, which changes the copies needed; this soon settles.
    for _ in range(8):
        a_literal = mean_digits(copies * base.variables) + 1
        copies = math.ceil(text_bytes / (base.literals * a_literal + signs + 2 * base.clauses))
    if copies * base.variables >= 1 << 31:
        raise BenchError(f"{copies:,} copies of {base.name} have too many variables for DIMACS")
    return copies


def require_disk(folder: Path, needed: int) -> None:
    free = shutil.disk_usage(folder).free
    if free < needed:
        raise BenchError(
            f"this run may take {gigabytes(needed)} GB, but {folder.parent} has"
            f" {gigabytes(free)} GB free. Free some, or name another folder with --work."
        )
