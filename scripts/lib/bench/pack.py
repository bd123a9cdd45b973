"""Bytes and time of packing, beside xz."""

import argparse
import csv
import filecmp
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .formulas import find, name_of, unpack
from .markdown import cell, geometric_mean, page, ratio, table
from .process import CNFOLD, BenchError, Command, Run, interleave, measure, note
from .session import Session

# xz takes minutes on a large formula, which also evens out the noise.
ONCE_FROM_SECONDS = 20


@dataclass(frozen=True)
class Measured:
    name: str
    packed: int
    xz: int
    cnfpack: int | None
    seconds: Mapping[str, float]


COLUMNS: Mapping[str, Callable[[Measured], float | None]] = {
    "Bytes / xz": lambda each: ratio(each.packed, each.xz),
    "Bytes / cnfpack": lambda each: ratio(each.packed, each.cnfpack),
    "Time of pack / xz -6": lambda each: ratio(each.seconds["pack"], each.seconds["xz"]),
    "Time of unpack / xz -d": lambda each: ratio(each.seconds["unpack"], each.seconds["unxz"]),
}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, help="a folder of .cnf and .cnf.xz files, or one such file")
    add("--cnfpack", type=Path, help="a TSV with the columns name and cnfpack; only its files run")
    add("--no-comments", action="store_true", help="drop comment lines first, as cnfpack does")


def writing(command: Command, out: Path) -> Run:
    """Every tool writes to standard output, so that none pays for syncing a file."""
    return measure(["sh", "-c", 'exec "$@" >"$0"', out, *command])


def prepare(source: Path, comments: bool, session: Session) -> Path:
    whole = session.scratch / "whole.cnf"
    unpack(source, whole)
    if comments:
        return whole
    plain = session.scratch / "plain.cnf"
    with whole.open("rb") as lines, plain.open("wb") as out:
        out.writelines(line for line in lines if not line.startswith(b"c"))
    return plain


def measure_one(name: str, plain: Path, cnfpack: int | None, session: Session) -> Measured:
    note(f"measuring {name}")
    packed, xz, back = (session.scratch / each for each in ("a.cfz", "a.xz", "back"))
    nowhere = Path("/dev/null")
    jobs = {
        "pack": partial(writing, [CNFOLD, "pack", "-q", plain], packed),
        "xz": partial(writing, ["xz", "-6", "-T1", "-c", plain], xz),
        "unpack": partial(writing, [CNFOLD, "unpack", packed], nowhere),
        "unxz": partial(writing, ["xz", "-dc", xz], nowhere),
    }
    runs = interleave(jobs, session.runs, ONCE_FROM_SECONDS)
    writing([CNFOLD, "unpack", packed], back)
    if not filecmp.cmp(plain, back, shallow=False):
        raise BenchError(f"{name} did not come back byte for byte")
    seconds = {job: each.seconds for job, each in runs.items()}
    return Measured(name, packed.stat().st_size, xz.stat().st_size, cnfpack, seconds)


def read_cnfpack(path: Path) -> dict[str, int]:
    with path.open(newline="") as rows:
        return {row["name"]: int(row["cnfpack"]) for row in csv.DictReader(rows, delimiter="\t")}


def run(options: argparse.Namespace, session: Session) -> None:
    """Bytes and time of pack and unpack, beside xz."""
    peer = read_cnfpack(options.cnfpack) if options.cnfpack else {}
    sources = [each for each in find(options.folder) if not peer or name_of(each) in peer]
    session.warm_up()
    measured = []
    for source in sources:
        plain = prepare(source, not options.no_comments, session)
        measured.append(measure_one(name_of(source), plain, peer.get(name_of(source)), session))
    rows = [
        [each.name, f"{each.packed:,}", *(cell(of(each), ".3f") for of in COLUMNS.values())]
        for each in measured
    ]
    means = [
        cell(geometric_mean([of(each) for each in measured]), ".3f") for of in COLUMNS.values()
    ]
    rows.append(["Geometric mean", "", *means])
    print(page(session.runs, table(["Formula", "Bytes", *COLUMNS], rows)), end="")
