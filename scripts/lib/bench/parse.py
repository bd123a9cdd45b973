"""Parsing against wc -w, which only has to find the words."""

import argparse
import os
from functools import partial
from pathlib import Path

from .formulas import prepare
from .generators import copies_for, generate, require_disk
from .markdown import gigabytes, mebibytes, page, table
from .process import ROOT, BenchError, Command, interleave, measure
from .session import Session, size


def configure(parser: argparse.ArgumentParser) -> None:
    default = ROOT / "bench-data" / "multiplier-8.cnf"
    add = parser.add_argument
    add("base", type=Path, nargs="?", default=default, help="the tile (default a multiplier)")
    add("--bytes", type=size, default="1g", help="the size of the text (default 1g)")


def run(options: argparse.Namespace, session: Session) -> None:
    """Time a process that only parses a tiled file, against LC_ALL=C wc -w."""
    base = prepare(options.base, session.cache)
    copies = copies_for(base, options.bytes)
    require_disk(session.scratch, options.bytes)
    # Listing the microbenchmarks builds both jars.
    measure([ROOT / "scripts" / "jmh", "-l"])
    file = generate(["tile", base.clean, copies], session.scratch / "tiles.cnf")
    java = Path(os.environ["JAVA_HOME"]) / "bin" / "java"
    jars = f"{ROOT}/target/cnfold.jar:{ROOT}/jmh/target/cnfold-jmh.jar"
    flags = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-cp", jars]
    commands: dict[str, Command] = {
        "cnfold's parser": [java, *flags, "org.cnfold.bench.ParseOnly", file],
        "LC_ALL=C wc -w": ["env", "LC_ALL=C", "wc", "-w", file],
    }
    jobs = {name: partial(measure, command) for name, command in commands.items()}
    runs = interleave(jobs, session.runs)
    ours, theirs = runs.values()
    literals = copies * base.literals + 2 * (copies - 1)
    if int(ours.out) != literals:
        raise BenchError(f"the parser found {int(ours.out)} literals in a file of {literals}")
    text = file.stat().st_size
    rows = [
        [
            name,
            f"{each.seconds:.2f}",
            f"{text / 1e6 / each.seconds:,.0f}",
            mebibytes(each.peak_bytes),
            f"{each.seconds / theirs.seconds:.2f}",
        ]
        for name, each in runs.items()
    ]
    head = [f"{gigabytes(text)} GB, {literals:,} literals", "s", "MB/s", "Peak MiB", "Time / wc"]
    print(page(session.runs, table(head, rows)), end="")
