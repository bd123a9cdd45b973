"""What the subcommands share: folders, option types, and running cnfold."""

import argparse
import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from .process import CNFOLD, ROOT, Command, Run, measure


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("it must be 1 or more")
    return int(text)


def size(text: str) -> int:
    """Reads a size in binary units, as cnfold does: 512m, 26g."""
    match = re.fullmatch(r"([1-9]\d*)([kmgt]?)", text.lower())
    if match is None:
        raise argparse.ArgumentTypeError("write a size as in 512m or 26g")
    return int(match[1]) << 10 * ["", "k", "m", "g", "t"].index(match[2])


@dataclass(frozen=True)
class Report:
    """What the benchmarks use of cnfold's --report."""

    before: int
    after: int
    chunks: int
    chunk_literals: int
    passes: int
    peak_disk: int
    replayed: int

    @property
    def saving(self) -> int:
        return self.before - self.after


@dataclass(frozen=True)
class Session:
    """The cache outlives the command; the scratch folder does not."""

    cache: Path
    scratch: Path
    runs: int

    def warm_up(self, launcher: Path = CNFOLD) -> None:
        """Has the launcher build its jar and start-up cache before anything is timed."""
        formula = ROOT / "bench-data" / "pigeonhole-10.cnf"
        measure(["env", "CNFOLD_CACHE=wait", launcher, "reduce", formula])

    def reduce(
        self,
        source: Path | str,
        out: Path,
        options: Command = (),
        stdin: IO[bytes] | None = None,
        launcher: Path = CNFOLD,
    ) -> Run:
        """Reduces, and leaves a report beside `out` for `report` to read."""
        files: Command = ["-o", out, "--report", f"{out}.json", "--tmp-dir", self.scratch]
        return measure([launcher, "reduce", source, *files, *options], stdin=stdin)

    def verify(
        self, source: Path | str, out: Path, options: Command = (), stdin: IO[bytes] | None = None
    ) -> Run:
        """Fails unless `out` expands to `source`."""
        command: Command = [CNFOLD, "verify", source, out, "--tmp-dir", self.scratch, *options]
        return measure(command, stdin=stdin)

    def report(self, out: Path) -> Report:
        fields = json.loads(Path(f"{out}.json").read_bytes())
        return Report(
            fields["before"]["literals"],
            fields["after"]["literals"],
            fields["chunks"],
            fields["options"]["chunkLiterals"],
            fields["passes"],
            fields["peakDiskBytes"],
            fields.get("replayedLiterals", 0),
        )

    def saving(self, source: Path) -> int:
        """The literals that default options save."""
        out = self.scratch / "saving.cnf"
        self.reduce(source, out)
        return self.report(out).saving
