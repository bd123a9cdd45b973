"""Itemset mining against C LCM 5.3."""

import argparse
from functools import partial
from pathlib import Path

from .formulas import unpack
from .markdown import MISSING, cell, geometric_mean, mebibytes, page, table
from .process import CNFOLD, BenchError, Run, has_peer, interleave, measure, note
from .results import read_tsv
from .session import Session

COLUMNS = ["dataset", "minsup", "closed", "maximal"]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, help="holds DATASET.dat or DATASET.dat.xz")
    parser.add_argument(
        "tsv", type=Path, help=f"counts of non-empty itemsets, in columns {', '.join(COLUMNS)}"
    )


def check(tool: str, found: str, expected: str) -> None:
    if found != expected:
        raise BenchError(f"{tool} counted {found} itemsets, but {expected} were expected")


def cnfold(file: Path, support: str, maximal: bool, expected: str) -> Run:
    kind = ["--maximal"] if maximal else []
    run = measure([CNFOLD, "mine", file, "--min-support", support, "--count", *kind])
    check("cnfold", run.out.strip(), expected)
    return run


def lcm(file: Path, support: str, maximal: bool, expected: str) -> Run:
    run = measure(["lcm", "M" if maximal else "C", file, support])
    # It prints the total, then the count of each size, from the empty set up.
    counts = [*map(int, run.out.split()), 0, 0]
    check("LCM", str(counts[0] - counts[1]), expected)
    return run


def run(options: argparse.Namespace, session: Session) -> None:
    """Count closed and maximal itemsets with cnfold mine and LCM, and check the counts."""
    cases = read_tsv(options.tsv, COLUMNS)
    miners = {"cnfold": cnfold} | ({"lcm": lcm} if has_peer("lcm") else {})
    session.warm_up()
    file = session.scratch / "transactions.dat"
    rows, ratios, long_ratios = [], [], []
    for name, support, closed, maximal in cases:
        plain = options.folder / f"{name}.dat"
        unpack(plain if plain.exists() else Path(f"{plain}.xz"), file)
        for kind, count in (("closed", closed), ("maximal", maximal)):
            note(f"{name} at {support}, {kind}")
            case = (file, support, kind == "maximal", count)
            runs = interleave({key: partial(miners[key], *case) for key in miners}, session.runs)
            ours, theirs = runs["cnfold"], runs.get("lcm")
            row = [name, support, kind, f"{int(count):,}"]
            row += [f"{ours.seconds:.2f}", mebibytes(ours.peak_bytes)]
            if theirs is None:
                rows.append(row + [MISSING] * 3)
                continue
            ratios.append(ours.seconds / theirs.seconds)
            if theirs.seconds >= 1:
                long_ratios.append(ratios[-1])
            row += [f"{theirs.seconds:.2f}", mebibytes(theirs.peak_bytes), f"{ratios[-1]:.2f}"]
            rows.append(row)
    head = ["Data set", "Support", "Kind", "Itemsets", "cnfold s", "cnfold MiB", "LCM s", "LCM MiB"]
    means = [
        [scope, str(len(values)), cell(geometric_mean(values), ".3f")]
        for scope, values in (("LCM takes a second or more", long_ratios), ("All", ratios))
    ]
    summary = table(["Runs", "Count", "Time / LCM, geometric mean"], means)
    print(page(session.runs, table([*head, "Time / LCM"], rows), summary), end="")
