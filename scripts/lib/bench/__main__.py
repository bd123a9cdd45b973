"""The command line: one row a subcommand."""

import argparse
import signal
import sys
import tempfile
from pathlib import Path

from . import chunks, compare, explain, large, many, mine, pack, parse, simplify, solve, speed
from .process import ROOT, BenchError
from .session import Session, positive

COMMANDS = [
    ("compare", compare.configure, compare.run),
    ("speed", speed.configure, speed.run),
    ("pack", pack.configure, pack.run),
    ("explain", explain.configure, explain.run),
    ("many", many.configure, many.run),
    ("mine", mine.configure, mine.run),
    ("parse", parse.configure, parse.run),
    ("chunking", chunks.configure_chunking, chunks.run_chunking),
    ("cut", chunks.configure_cut, chunks.run_cut),
    ("large", large.configure_large, large.run_large),
    ("scaling", large.configure_scaling, large.run_scaling),
    ("solve", solve.configure, solve.run),
    ("simplify", simplify.configure_memory, simplify.run_memory),
    ("solve-simplified", simplify.configure_time, simplify.run_time),
]


def command_line() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        description="Measures cnfold beside the peers on PATH, and prints Markdown.",
    )
    commands = parser.add_subparsers(required=True, metavar="SUBCOMMAND")
    for name, configure, run in COMMANDS:
        command = commands.add_parser(name, help=run.__doc__, description=run.__doc__)
        command.set_defaults(run=run)
        configure(command)
        command.add_argument(
            "--runs", type=positive, default=1, help="take the median of this many (default 1)"
        )
        command.add_argument(
            "--work",
            type=Path,
            default=ROOT / "target" / "bench",
            help="a folder on disk for cached inputs and scratch files (default target/bench)",
        )
    # scripts/bench hands this one to Java; the row is for --help.
    commands.add_parser("generate", help="Write a seeded formula, tiling or set of transactions.")
    return parser


def main() -> int:
    options = command_line().parse_args()
    # Unwinding stops the tool that is running, and deletes gigabytes of scratch files.
    for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, lambda number, _: sys.exit(128 + number))
    try:
        work = options.work.absolute()
        work.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix="run-", dir=work) as scratch:
            options.run(options, Session(work / "cache", Path(scratch), options.runs))
    except (BenchError, OSError) as failure:
        print(f"bench: {failure}", file=sys.stderr)
        return 1
    return 0


sys.exit(main())
