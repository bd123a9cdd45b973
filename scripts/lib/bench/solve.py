"""Whether folding helps CaDiCaL."""

import argparse
import re
from functools import partial
from pathlib import Path

from .formulas import Formula, find, prepare
from .generators import generate
from .markdown import MISSING, cell, geometric_mean, page, ratio, table
from .process import BenchError, Run, has_peer, interleave, measure, note
from .reducers import reduce_with
from .results import TOOLS
from .session import Session, positive

ANSWERS = {10: "SAT", 20: "UNSAT"}
TITLES = {"original": "Original"} | TOOLS


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", type=Path, nargs="*", help="formulas or folders (default shuffled pigeonholes)")
    add("--pigeons", type=positive, default=10, help="without files (default 10)")
    add("--seeds", type=positive, default=6, help="shuffles, without files (default 6)")
    add("--timeout", type=positive, default=60, help="seconds for CaDiCaL and SBVA (default 60)")


def conflicts(run: Run) -> int | None:
    """None if it found no answer. It leaves out a counter that is zero."""
    found = re.search(r"^c conflicts:\s+(\d+)", run.out, re.MULTILINE)
    return (int(found[1]) if found else 0) if run.code in ANSWERS else None


def solve_all(formula: Formula, tools: list[str], timeout: int, session: Session) -> dict[str, Run]:
    files = {"original": formula.clean}
    for result in reduce_with(tools, formula, timeout, Session(session.cache, session.scratch, 1)):
        if result.literals is not None:
            files[result.tool] = session.scratch / f"{result.tool}.cnf"
    jobs = {
        name: partial(measure, ["cadical", "-n", file], codes=ANSWERS, limit=timeout)
        for name, file in files.items()
    }
    runs = interleave(jobs, session.runs, once_from=timeout)
    if set(ANSWERS) <= {run.code for run in runs.values()}:
        raise BenchError(f"CaDiCaL's answers on the forms of {formula.name} disagree")
    return runs


def row(name: str, runs: dict[str, Run], forms: list[str]) -> list[str]:
    answers = [ANSWERS[run.code] for run in runs.values() if run.code in ANSWERS]
    found = [runs.get(form) for form in forms]
    cells = [name, answers[0] if answers else MISSING]
    cells += [cell(conflicts(run), ",") if run else MISSING for run in found]
    return cells + [f"{'>' * run.killed}{run.seconds:.2f}" if run else MISSING for run in found]


def against(form: str, solved: list[dict[str, Run]]) -> list[str]:
    finished = [{name: run for name, run in runs.items() if not run.killed} for runs in solved]
    pairs = [(runs["cnfold"], runs[form]) for runs in finished if {"cnfold", form} <= set(runs)]
    # One conflict stands in for none, which has no ratio.
    work = [ratio(conflicts(ours) or 1, conflicts(theirs) or 1) for ours, theirs in pairs]
    time = [ours.seconds / theirs.seconds for ours, theirs in pairs]
    counts = [sum(name in runs for runs in finished) for name in ("cnfold", form)]
    means = [cell(geometric_mean(work), ".3f"), cell(geometric_mean(time), ".3f")]
    return [TITLES[form], *map(str, [*counts, len(pairs)]), *means]


def run(options: argparse.Namespace, session: Session) -> None:
    """Show CaDiCaL's conflicts and time on the original, after SBVA and after cnfold."""
    if not has_peer("cadical"):
        return
    tools = ["sbva", "cnfold"] if has_peer("sbva") else ["cnfold"]
    files = [file for place in options.files for file in find(place)] or [
        generate(
            ["pigeonhole", options.pigeons, seed],
            session.scratch / f"pigeonhole-{options.pigeons}-shuffle-{seed}.cnf",
        )
        for seed in range(1, options.seeds + 1)
    ]
    forms = ["original", *tools]
    rows, solved = [], []
    for file in files:
        formula = prepare(file, session.cache)
        note(formula.name)
        solved.append(solve_all(formula, tools, options.timeout, session))
        rows.append(row(formula.name, solved[-1], forms))
    head = [f"{TITLES[form]} {unit}" for unit in ("conflicts", "s") for form in forms]
    means = ["cnfold against", "Solved after cnfold", "Solved by the other", "By both"]
    means += ["Conflicts, geometric mean ratio", "Solving time, geometric mean ratio"]
    summary = table(means, [against(form, solved) for form in forms[:-1]])
    version = (
        f"CaDiCaL {measure(['cadical', '--version']).out.strip()}; times leave out reducing.\n"
    )
    print(page(session.runs, table(["Formula", "Answer", *head], rows), summary, version), end="")
