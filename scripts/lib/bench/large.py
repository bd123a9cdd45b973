"""Tilings that are larger than the memory that cnfold is given."""

import argparse
from functools import partial
from pathlib import Path
from typing import IO, Protocol

from .formulas import Formula, prepare
from .generators import copies_for, generate, piped, require_disk
from .markdown import cell, gigabytes, mebibytes, page, ratio, table
from .process import Command, Run, interleave, note
from .session import Session, positive, size

SCRAMBLE = 1

# For the check of free disk: the store beside a spill of it, and text beside its compressed form.
SCRATCH_BYTES_A_NUMBER = 8
COMPRESSED_SHARE = 0.5


class Step(Protocol):
    def __call__(
        self, source: Path | str, out: Path, options: Command, stdin: IO[bytes] | None = None
    ) -> Run:
        """Reduces or verifies."""


class Tiling:
    """One input, stored or piped, and its reduction."""

    def __init__(
        self, base: Formula, copies: int, options: argparse.Namespace, session: Session
    ) -> None:
        self.copies = copies
        self.session = session
        self.memory = ["--memory", f"{options.memory >> 20}m"]
        self.recipe: Command = ["tile", base.clean, copies, SCRAMBLE if options.scramble else 0]
        suffix = f".{options.compress}" if options.pipe else ""
        self.out = session.scratch / f"reduced-{copies}.cnf{suffix}"
        self.file: Path | None = None
        self.sizes: list[int] = []
        if not options.pipe:
            note(f"writing {copies:,} copies of {base.name}")
            self.file = generate(self.recipe, session.scratch / f"tiles-{copies}.cnf")
            self.sizes.append(self.file.stat().st_size)

    def feed(self, step: Step) -> Run:
        if self.file is not None:
            return step(self.file, self.out, self.memory)
        with piped(self.recipe, self.sizes) as text:
            return step("-", self.out, self.memory, text)

    def reduce(self) -> Run:
        note(f"reducing {self.copies:,} copies")
        self.out.unlink(missing_ok=True)
        return self.feed(self.session.reduce)

    def verify(self) -> Run:
        note(f"verifying {self.copies:,} copies")
        return self.feed(self.session.verify)

    def describe(self, run: Run, tile_saving: int) -> dict[str, str]:
        report = self.session.report(self.out)
        return {
            "Copies": f"{self.copies:,}",
            "Text, GB": gigabytes(self.sizes[-1]),
            "Literals": f"{report.before:,}",
            "Literals left": f"{report.after:,}",
            "Share of the saving kept": cell(
                ratio(report.saving, self.copies * tile_saving), ".1%"
            ),
            "Passes": str(report.passes),
            "Chunks, all passes": f"{report.chunks:,}",
            "Reduce, s": f"{run.seconds:,.1f}",
            "Reduce, MB/s": f"{self.sizes[-1] / 1e6 / run.seconds:,.1f}",
            "Reduce, peak MiB": mebibytes(run.peak_bytes),
            "Reduce, peak temporary files, GB": gigabytes(report.peak_disk),
            "Output, GB": gigabytes(self.out.stat().st_size),
        }


def configure(parser: argparse.ArgumentParser, text: str, memory: str) -> None:
    add = parser.add_argument
    add("base", type=Path, help="the formula to tile")
    add("--bytes", type=size, default=text, help=f"the size of the text (default {text})")
    add("--memory", type=size, default=memory, help=f"cnfold's budget (default {memory})")
    add("--scramble", action="store_true", help="scramble clause order and variable names")
    add("--pipe", action="store_true", help="never store the text, and compress the output")
    add("--compress", choices=["zst", "lz4"], default="zst", help="with --pipe (default zst)")
    add("--disk", type=size, help="the free disk to insist on (default an estimate)")


def configure_large(parser: argparse.ArgumentParser) -> None:
    configure(parser, "2g", "512m")


def configure_scaling(parser: argparse.ArgumentParser) -> None:
    configure(parser, "200m", "512m")
    parser.add_argument("--factor", type=positive, default=10, help="the growth (default 10)")


def check_disk(base: Formula, times: int, options: argparse.Namespace, session: Session) -> None:
    numbers = copies_for(base, options.bytes) * (base.literals + base.clauses)
    files = options.bytes * (COMPRESSED_SHARE if options.pipe else 2)
    estimate = int(times * (numbers * SCRATCH_BYTES_A_NUMBER + files))
    require_disk(session.scratch, options.disk or estimate)


def title(base: Formula, options: argparse.Namespace) -> str:
    order = "scrambled" if options.scramble else "in order"
    route = f"piped to .{options.compress}" if options.pipe else "from a file"
    return f"{base.name}, {order}, {route}, in {mebibytes(options.memory)} MiB"


def run_large(options: argparse.Namespace, session: Session) -> None:
    """Reduce and verify one large tiling; show time, memory, disk and the saving kept."""
    base = prepare(options.base, session.cache)
    check_disk(base, 1, options, session)
    tile_saving = session.saving(base.clean)
    tiling = Tiling(base, copies_for(base, options.bytes), options, session)
    reduction = interleave({"reduce": tiling.reduce}, session.runs)["reduce"]
    figures = {"Input": title(base, options)} | tiling.describe(reduction, tile_saving)
    # Verifying takes long, and if it fails these figures should not be lost.
    note("; ".join(f"{name}: {value}" for name, value in figures.items()))
    check = interleave({"verify": tiling.verify}, session.runs)["verify"]
    figures["Verify, s"] = f"{check.seconds:,.1f}"
    figures["Verify, peak MiB"] = mebibytes(check.peak_bytes)
    peak = max(reduction.peak_bytes, check.peak_bytes)
    figures["Peak memory / budget"] = f"{peak / options.memory:.3f}"
    print(page(session.runs, table(["Measure", "Value"], list(figures.items()))), end="")


def run_scaling(options: argparse.Namespace, session: Session) -> None:
    """Reduce a tiling, and one of ten times the copies, in the same memory."""
    base = prepare(options.base, session.cache)
    check_disk(base, 1 + options.factor, options, session)
    tile_saving = session.saving(base.clean)
    copies = copies_for(base, options.bytes)
    tilings = [Tiling(base, copies * times, options, session) for times in (1, options.factor)]
    jobs = {"small": tilings[0].reduce, "large": tilings[1].reduce}
    runs = list(interleave(jobs, session.runs).values())
    small, large = map(partial(Tiling.describe, tile_saving=tile_saving), tilings, runs)
    rows = [[name, small[name], large[name]] for name in small]
    growth = [[title(base, options), f"{runs[1].seconds / runs[0].seconds:.2f}"]]
    summary = table(["Input", f"Time for {options.factor} × the literals"], growth)
    head = ["Measure", "1 ×", f"{options.factor} ×"]
    print(page(session.runs, table(head, rows), summary), end="")
