"""Runs a whole process, and measures its wall time and peak resident size."""

import contextlib
import os
import shlex
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO

ROOT = Path(__file__).resolve().parents[3]
CNFOLD = ROOT / "scripts" / "cnfold"
GNU_TIME = "/usr/bin/time"
# No peer keeps the count of a feature model, so no comparison does.
ANY_COUNT = "--no-keep-count"

Command = Sequence[str | Path | int]


class BenchError(Exception):
    """The benchmark cannot go on, or a result is wrong."""


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    code: int
    out: str
    err: str
    killed: bool = False


def note(message: str) -> None:
    print(f"bench: {message}", file=sys.stderr, flush=True)


def has_peer(name: str) -> bool:
    found = shutil.which(name) is not None
    if not found:
        note(f"{name} is not on PATH, so it is skipped")
    return found


@contextlib.contextmanager
def started(
    command: Command,
    stdin: IO[bytes] | None = None,
    stdout: IO[bytes] | int = subprocess.PIPE,
) -> Iterator["subprocess.Popen[bytes]"]:
    """Starts a process in a group of its own, which ends with the block."""
    with subprocess.Popen(
        [str(word) for word in command],
        stdin=stdin or subprocess.DEVNULL,
        stdout=stdout,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGTERM)


def measure(
    command: Command,
    *,
    codes: Collection[int] | None = (0,),
    limit: float | None = None,
    stdin: IO[bytes] | None = None,
) -> Run:
    """Fails unless the exit code is among `codes`, if given. Kills after `limit` seconds."""
    if not os.access(GNU_TIME, os.X_OK):
        raise BenchError(f"measuring needs GNU time as {GNU_TIME} (your system's time package)")
    guard = [] if limit is None else ["timeout", "--foreground", "--signal=KILL", str(limit)]
    # A direct child's peak would start from this interpreter's own; GNU time is tiny.
    with tempfile.NamedTemporaryFile("r") as usage:
        start = time.perf_counter()
        with started([GNU_TIME, "-f%M", "-o", usage.name, *guard, *command], stdin) as process:
            out, err = (text.decode(errors="replace") for text in process.communicate())
        seconds = time.perf_counter() - start
        peak = int(usage.read().split()[-1]) << 10
    code = process.returncode
    killed = limit is not None and seconds >= limit and code in (124, 128 + signal.SIGKILL)
    if codes is not None and code not in codes and not killed:
        raise BenchError(f"{shlex.join(map(str, command))} exited with {code}:\n{err.strip()}")
    return Run(seconds, peak, code, out, err, killed)


def interleave(
    jobs: Mapping[str, Callable[[], Run]], runs: int, once_from: float = float("inf")
) -> dict[str, Run]:
    """Runs the jobs in turn, so that drift hits all alike, and gives each one's medians.

    A job that takes `once_from` seconds or more is not repeated.
    """
    done: dict[str, list[Run]] = {name: [] for name in jobs}
    for _ in range(runs):
        for name, job in jobs.items():
            if all(run.seconds < once_from for run in done[name]):
                done[name].append(job())
    return {
        name: replace(
            each[-1],
            seconds=statistics.median(run.seconds for run in each),
            peak_bytes=statistics.median_high(run.peak_bytes for run in each),
        )
        for name, each in done.items()
    }
