"""Whether folding helps a solver. Single runs are mostly luck, so it shuffles and has a control."""

import argparse
import csv
import shutil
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
SBVA_SECONDS = 5

# So that formulas which take no time do not decide a mean.
SHIFT = 0.1

# The control folds nothing, and only rewrites the file in cnfold's order.
REDUCTIONS: dict[str, Command] = {"control": ["--max-fresh", 0], "goal": ["--goal", "solve"]}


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
        made = run_tool("sbva", replace(formula, clean=original), out, SBVA_SECONDS)
        # If it fails or overruns, its user is left with the original.
        forms["sbva"] = out if made.code == 0 else original, made.seconds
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


def summary(trials: Sequence[Trial], limit: int) -> str:
    head = ["Group", "Solver", "Control", "After SBVA", "After --goal solve"]
    head += ["SBVA, its time included", "solve --race", "Answers: alone, SBVA, race"]
    rows = []
    for group in [*sorted({each.group for each in trials} - {""}), ""]:
        for solver in dict.fromkeys(each.solver for each in trials):
            own = [each for each in trials if each.solver == solver and group in ("", each.group)]
            means = [mean(own, form, limit, False) for form in ("control", "sbva", "goal")]
            means += [mean(own, form, limit, True) for form in ("sbva", "race")]
            answers = [
                str(sum(each.answers(limit) for each in own if each.form == form))
                for form in ("original", "sbva", "race")
            ]
            title = f"{group or 'all'} ({len({each.formula for each in own})})"
            rows.append([title, solver, *(cell(each, ".2f") for each in means), ", ".join(answers)])
    return table(head, rows)


def save(trials: Sequence[Trial], file: Path) -> None:
    with file.open("w", newline="") as out:
        writer = csv.writer(out, delimiter="\t", lineterminator="\n")
        writer.writerow(field.name for field in fields(Trial))
        writer.writerows(map(astuple, trials))


def run(options: argparse.Namespace, session: Session) -> None:
    """Time solvers on the original, a control, after SBVA, after cnfold and in a race."""
    options.solvers = ",".join(filter(has_peer, options.solvers.split(",")))
    if not options.solvers:
        return
    has_peer("sbva")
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
    print(page(1, summary(trials, options.timeout)), end="")
