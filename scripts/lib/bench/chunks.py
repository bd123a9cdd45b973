"""What cutting a formula into chunks costs, in saving and in speed."""

import argparse
import math
import statistics
from functools import partial
from pathlib import Path

from .formulas import find, prepare
from .generators import generate
from .markdown import cell, page, ratio, table
from .process import ANY_COUNT, BenchError, Command, interleave, note
from .session import Report, Session, positive

SCRAMBLE = 1


def configure_chunking(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("bases", type=Path, nargs="+", metavar="base", help="a formula to tile")
    add("--tiles", type=positive, default=32, help="copies of each base (default 32)")
    add("--chunks", type=positive, default=7, help="a chunk holds 1/CHUNKS (default 7)")
    add("--memory", help="for cnfold, if its default cannot hold the tiles as one chunk")


def configure_cut(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, help="holds .cnf and .cnf.xz files")
    add("--chunks", type=positive, default=16, help="a chunk holds 1/CHUNKS (default 16)")
    add("--memory", help="for cnfold, if its default cannot hold a file as one chunk")


def whole_and_cut(
    file: Path, literals: int, options: argparse.Namespace, session: Session
) -> tuple[Report, Report, float, float]:
    """Reduces as one chunk and as many, verifies the latter, and gives reports and seconds."""
    memory = ["--memory", options.memory] if options.memory else []
    outs = {name: session.scratch / f"{name}.cnf" for name in ("whole", "cut")}
    limits = {"whole": literals, "cut": math.ceil(literals / options.chunks)}
    flags: dict[str, Command] = {
        name: ["--chunk-literals", max(1, limit), ANY_COUNT, *memory]
        for name, limit in limits.items()
    }
    jobs = {name: partial(session.reduce, file, outs[name], flags[name]) for name in outs}
    runs = interleave(jobs, session.runs)
    session.verify(file, outs["cut"], memory)
    whole, cut = map(session.report, outs.values())
    if whole.chunk_literals < literals:
        raise BenchError(f"{literals:,} literals did not fit one chunk. Raise --memory.")
    return whole, cut, runs["whole"].seconds, runs["cut"].seconds


def run_chunking(options: argparse.Namespace, session: Session) -> None:
    """Show the saving and speed that chunks keep on tiles, in order and scrambled."""
    bases = [prepare(file, session.cache) for file in options.bases]
    session.warm_up()
    rows = []
    for base in bases:
        ideal = options.tiles * session.saving(base.clean)
        literals = options.tiles * base.literals + 2 * (options.tiles - 1)
        for order, seed in (("in order", 0), ("scrambled", SCRAMBLE)):
            note(f"{base.name}, {order}")
            file = generate(["tile", base.clean, options.tiles, seed], session.scratch / "in.cnf")
            whole, cut, whole_time, cut_time = whole_and_cut(file, literals, options, session)
            row = [base.name, order, f"{literals:,}", str(cut.passes), str(cut.chunks)]
            row += [cell(ratio(cut.saving, best), ".1%") for best in (whole.saving, ideal)]
            row += [f"{whole_time:.2f}", f"{cut_time:.2f}", f"{whole_time / cut_time:.2f}"]
            rows.append(row)
    head = [f"{options.tiles} tiles of", "Order", "Literals", "Passes", "Chunks, all passes"]
    head += ["Kept of one chunk's saving", f"Kept of {options.tiles} × the tile's"]
    head += ["One chunk s", f"Chunks of 1/{options.chunks} s", "Throughput / one chunk"]
    print(page(session.runs, table(head, rows)), end="")


def run_cut(options: argparse.Namespace, session: Session) -> None:
    """Show the saving that each formula keeps when it is cut into many chunks."""
    files = find(options.folder)
    session.warm_up()
    rows, shares, large_shares = [], [], []
    for file in files:
        formula = prepare(file, session.cache)
        note(formula.name)
        # The clean formula, so that dropping repeats does not count as a saving.
        whole, cut, _, _ = whole_and_cut(formula.clean, formula.literals, options, session)
        if whole.saving > 0:
            shares.append(cut.saving / whole.saving)
            if whole.saving >= formula.literals / 100:
                large_shares.append(shares[-1])
            counts = (formula.literals, whole.saving, cut.saving, cut.passes)
            rows.append([formula.name, *(f"{count:,}" for count in counts), f"{shares[-1]:.1%}"])
    head = ["Formula", "Clean literals", "Saved whole", f"Saved in chunks of 1/{options.chunks}"]
    means = [
        [scope, str(len(values)), cell(statistics.mean(values) if values else None, ".1%")]
        for scope, values in (("With a saving", shares), ("Saving 1% or more", large_shares))
    ]
    summary = table(["Formulas", "Count", "Mean share kept"], means)
    print(page(session.runs, table([*head, "Passes", "Share kept"], rows), summary), end="")
