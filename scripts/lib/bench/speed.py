"""Large formulas from real encoders, against another build and against kissat's loading."""

import argparse
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .formulas import find, name_of, unpack
from .markdown import cell, geometric_mean, page, ratio, table
from .process import CNFOLD, Command, Run, has_peer, interleave, measure, note
from .session import Report, Session

NO_SEARCH = "-q -n --conflicts=0 --decisions=0 --lucky=0 --luckyearly=0 --luckylate=0".split()
LOAD_ONLY = [*NO_SEARCH, "--preprocess=0"]

SETTINGS: Mapping[str, Command] = {
    "default": [],
    "512m": ["--memory", "512m"],
    "256m": ["--memory", "256m"],
    "fast": ["--effort", "fast"],
}
BASELINE = "baseline "
KISSAT = "kissat"


@dataclass(frozen=True)
class Measured:
    """One formula's runs. The baseline's have that word before the setting."""

    name: str
    seconds: Mapping[str, float]
    reports: Mapping[str, Report]

    def time(self, setting: str, over: str) -> float | None:
        return ratio(self.seconds[setting], self.seconds.get(over))

    def size(self, setting: str, over: str) -> float | None:
        other = self.reports.get(over)
        return ratio(self.reports[setting].after, other.after if other else None)

    def saving_kept(self, setting: str) -> float | None:
        """Unknown where there is next to no saving to keep."""
        usual = self.reports["default"]
        shrinks = usual.saving >= usual.before / 100
        return ratio(self.reports[setting].saving, usual.saving) if shrinks else None


Ratio = Callable[[Measured], float | None]

TIMES: Mapping[str, Ratio] = {
    "Time / baseline": lambda each: each.time("default", BASELINE + "default"),
    "Time / baseline, both in 512m": lambda each: each.time("512m", BASELINE + "512m"),
    "Time / kissat's loading": lambda each: each.time("default", KISSAT),
    "Time in 512m / kissat's loading": lambda each: each.time("512m", KISSAT),
    "Time in 256m / default": lambda each: each.time("256m", "default"),
    "Time of fast / default": lambda each: each.time("fast", "default"),
}
SIZES: Mapping[str, Ratio] = {
    "Size / baseline": lambda each: each.size("default", BASELINE + "default"),
    "In 512m": lambda each: each.size("512m", BASELINE + "default"),
    "In 256m": lambda each: each.size("256m", BASELINE + "default"),
    "Saving of fast / default": lambda each: each.saving_kept("fast"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, help="a folder of .cnf and .cnf.xz files, or one such file")
    add("--baseline", type=Path, help="the launcher of another build, as in OLD/scripts/cnfold")


def reduce_anew(session: Session, plain: Path, out: Path, options: Command, launcher: Path) -> Run:
    # Replacing a large file takes time that is no part of reducing.
    out.unlink(missing_ok=True)
    return session.reduce(plain, out, options, launcher=launcher)


def measure_one(source: Path, baseline: Path | None, kissat: bool, session: Session) -> Measured:
    note(f"measuring {source.name}")
    plain = session.scratch / "plain.cnf"
    unpack(source, plain)
    builds = {name: (CNFOLD, options) for name, options in SETTINGS.items()}
    if baseline is not None:
        builds |= {BASELINE + name: (baseline, SETTINGS[name]) for name in ("default", "512m")}
    outs = {name: session.scratch / f"{name}.cnf" for name in builds}
    jobs: dict[str, Callable[[], Run]] = {
        name: partial(reduce_anew, session, plain, outs[name], options, launcher)
        for name, (launcher, options) in builds.items()
    }
    if kissat:
        jobs[KISSAT] = partial(measure, [KISSAT, *LOAD_ONLY, plain], codes=(0, 10, 20))
    runs = interleave(jobs, session.runs)
    for name in SETTINGS:
        session.verify(plain, outs[name])
    return Measured(
        name_of(source),
        {name: each.seconds for name, each in runs.items()},
        {name: session.report(out) for name, out in outs.items()},
    )


def ratios(measured: Sequence[Measured], columns: Mapping[str, Ratio], form: str) -> str:
    """Leaves out a column for which nothing was measured."""
    values = {name: [of(each) for each in measured] for name, of in columns.items()}
    known = {name: [*row, geometric_mean(row)] for name, row in values.items() if any(row)}
    names = [*(each.name for each in measured), "Geometric mean"]
    rows = [
        [name, *(cell(column[at], form) for column in known.values())]
        for at, name in enumerate(names)
    ]
    return table(["Formula", *known], rows) if known else ""


def overview(measured: Sequence[Measured]) -> str:
    rows = []
    for each in measured:
        report = each.reports["default"]
        shares = [ratio(part, report.before) for part in (report.after, report.replayed)]
        seconds = f"{each.seconds['default']:.2f}"
        rows.append([each.name, f"{report.before:,}", *(cell(s, ".1%") for s in shares), seconds])
    return table(["Formula", "Literals", "Left", "Replayed", "s"], rows)


def run(options: argparse.Namespace, session: Session) -> None:
    """Time and size on large formulas, beside another build and kissat's loading."""
    sources = find(options.folder)
    baseline = options.baseline.absolute() if options.baseline else None
    session.warm_up()
    if baseline is not None:
        session.warm_up(baseline)
    kissat = has_peer(KISSAT)
    measured = [measure_one(source, baseline, kissat, session) for source in sources]
    tables = [overview(measured), ratios(measured, TIMES, ".2f"), ratios(measured, SIZES, ".3f")]
    print(page(session.runs, *filter(None, tables)), end="")
