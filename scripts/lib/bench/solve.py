"""Whether folding helps a solver. Single runs are mostly luck, so it shuffles and has a control."""

import argparse
import csv
import shutil
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple, dataclass, fields, replace
from pathlib import Path

from .formulas import Formula, find, prepare
from .generators import generate
from .markdown import cell, geometric_mean, page, table
from .process import CNFOLD, BenchError, Command, Run, has_peer, measure, note
from .reducers import run_tool
from .session import Session, positive

ANSWERS = {10: "SAT", 20: "UNSAT"}
PEER_SECONDS = 5

# With its units kept, a model of its output is one of its input.
SATSUMA = ["satsuma", "fix", "--add-reduced-as-unit"]

# So that formulas which take no time do not decide a mean.
SHIFT = 0.1

# The control folds nothing, and only rewrites the file in cnfold's order.
REDUCTIONS: dict[str, Command] = {"control": ["--max-fresh", 0], "goal": ["--goal", "solve"]}

TITLES = {
    "control": "Control",
    "sbva": "SBVA",
    "goal": "cnfold",
    "satsuma": "satsuma",
    "both": "satsuma, then cnfold",
    "race": "solve --race",
}


@dataclass(frozen=True)
class Trial:
    """One solver on one form of one shuffle. The answer is empty at the limit."""

    formula: str
    group: str
    shuffle: int
    solver: str
    form: str
    answer: str
    reducing: float
    solving: float

    def seconds(self, limit: int, whole: bool) -> float:
        """No answer counts as twice the limit. `whole` includes the reducer."""
        time = self.solving + self.reducing * whole
        return (time if self.answers(limit, whole) else 2 * limit) + SHIFT

    def answers(self, limit: int, whole: bool = True) -> bool:
        return bool(self.answer) and self.solving + self.reducing * whole <= limit


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", type=Path, nargs="+", help="formulas or folders")
    add("--solvers", default="kissat,cadical", help="names on PATH (default kissat,cadical)")
    add("--groups", type=Path, help="a TSV with the columns name and group")
    add("--shuffles", type=positive, default=3, help="of each formula (default 3)")
    add("--timeout", type=positive, default=15, help="seconds for each run (default 15)")
    add("--jobs", type=positive, default=1, help="solvers at once; a race runs alone (default 1)")
    add("--out", type=Path, help="write every run to this TSV")


def forms_of(formula: Formula, shuffle: int, session: Session) -> dict[str, tuple[Path, float]]:
    """Each form's file, and the seconds that it took to make."""
    original = generate(["tile", formula.clean, 1, shuffle], session.scratch / "original.cnf")
    forms = {"original": (original, 0.0)}
    for form, options in REDUCTIONS.items():
        out = session.scratch / f"{form}.cnf"
        forms[form] = out, session.reduce(original, out, options).seconds
    if shutil.which("sbva"):
        out = session.scratch / "sbva.cnf"
        made = run_tool("sbva", replace(formula, clean=original), out, PEER_SECONDS)
        # If it fails or overruns, its user is left with the original.
        forms["sbva"] = out if made.code == 0 else original, made.seconds
    if shutil.which("satsuma"):
        out = session.scratch / "satsuma.cnf"
        made = measure([*SATSUMA, original, "--out-file", out], codes=None, limit=PEER_SECONDS)
        broken = out if made.code == 0 else original
        forms["satsuma"] = broken, made.seconds
        out = session.scratch / "both.cnf"
        forms["both"] = out, made.seconds + session.reduce(broken, out, REDUCTIONS["goal"]).seconds
    return forms


def try_shuffle(
    blank: Trial, formula: Formula, options: argparse.Namespace, session: Session
) -> list[Trial]:
    forms = forms_of(formula, blank.shuffle, session)
    solvers = options.solvers.split(",")

    def trial(solver: str, form: str, reducing: float, run: Run) -> Trial:
        answer = ANSWERS.get(run.code, "")
        times = round(reducing, 2), round(run.seconds, 2)
        return Trial(blank.formula, blank.group, blank.shuffle, solver, form, answer, *times)

    def alone(solver: str, form: str) -> Trial:
        file, reducing = forms[form]
        run = measure([solver, "-q", file], codes=ANSWERS, limit=options.timeout)
        return trial(solver, form, reducing, run)

    with ThreadPoolExecutor(options.jobs) as pool:
        pending = [pool.submit(alone, solver, form) for solver in solvers for form in forms]
        trials = [each.result() for each in pending]
    for solver in solvers:
        race = ["--race", "--solver", solver, "--timeout", options.timeout]
        run = measure([CNFOLD, "solve", forms["original"][0], *race], codes=(0, *ANSWERS))
        trials.append(trial(solver, "race", 0, run))
    if {each.answer for each in trials} >= set(ANSWERS.values()):
        raise BenchError(f"the answers on the forms of {formula.name} disagree")
    return trials


def mean(trials: Sequence[Trial], form: str, limit: int, whole: bool) -> float | None:
    """The form's time over the original's."""
    ours, original = (
        geometric_mean([each.seconds(limit, whole) for each in trials if each.form == name])
        for name in (form, "original")
    )
    return ours / original if ours and original else None


def summary(trials: Sequence[Trial], limit: int, whole: bool) -> str:
    """The solver's time alone or, with `whole`, all the wait and the answers that came in time."""
    forms = [form for form in TITLES if form != ("control" if whole else "race")]
    rows = []
    for group in [*sorted({each.group for each in trials} - {""}), ""]:
        for solver in dict.fromkeys(each.solver for each in trials):
            own = [each for each in trials if each.solver == solver and group in ("", each.group)]
            cells = [cell(mean(own, form, limit, whole), ".2f") for form in forms]
            if whole:
                answers = Counter(each.form for each in own if each.answers(limit))
                cells = [f"{text} ({answers[form]})" for text, form in zip(cells, forms)]
                cells.insert(0, f"1 ({answers['original']})")
            title = f"{group or 'all'} ({len({each.formula for each in own})})"
            rows.append([title, solver, *cells])
    return table(["Group", "Solver", *["Alone"] * whole, *map(TITLES.__getitem__, forms)], rows)


def save(trials: Sequence[Trial], file: Path) -> None:
    with file.open("w", newline="") as out:
        writer = csv.writer(out, delimiter="\t", lineterminator="\n")
        writer.writerow(field.name for field in fields(Trial))
        writer.writerows(map(astuple, trials))


def run(options: argparse.Namespace, session: Session) -> None:
    """Time solvers on the original, a control, after SBVA, satsuma and cnfold, and in a race."""
    options.solvers = ",".join(filter(has_peer, options.solvers.split(",")))
    if not options.solvers:
        return
    has_peer("sbva")
    has_peer("satsuma")
    lines = options.groups.read_text().splitlines() if options.groups else []
    groups = {row["name"]: row["group"] for row in csv.DictReader(lines, delimiter="\t")}
    session.warm_up()
    trials: list[Trial] = []
    for file in (file for place in options.files for file in find(place)):
        formula = prepare(file, session.cache)
        note(formula.name)
        for shuffle in range(1, options.shuffles + 1):
            blank = Trial(formula.name, groups.get(formula.name, ""), shuffle, "", "", "", 0, 0)
            trials += try_shuffle(blank, formula, options, session)
        if options.out:
            save(trials, options.out)
    tables = (summary(trials, options.timeout, whole) for whole in (False, True))
    print(page(1, *tables), end="")
