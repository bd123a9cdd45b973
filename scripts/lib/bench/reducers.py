"""How to run each reducer on one formula."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from .formulas import Formula, count_literals
from .process import ANY_COUNT, CNFOLD, Run, interleave, measure, note
from .results import Result
from .session import Session

# Variable addition alone, with its limits lifted.
KISSAT = """kissat -q -n --conflicts=0 --decisions=0 --lucky=0 --luckyearly=0 --luckylate=0
    --congruence=0 --backbone=0 --sweep=0 --preprocesscongruence=0 --preprocessbackbone=0
    --preprocessweep=0 --substitute=0 --transitive=0 --vivify=0 --eliminate=0 --fastel=0
    --factor=1 --factorsize=1000 --factoriniticks=1000000 --factordelay=12""".split()

# SBVA stops folding at its own timeout, and then needs a while to write what it has.
SBVA_GRACE = 1.25


def run_tool(tool: str, formula: Formula, out: Path, timeout: int) -> Run:
    out.unlink(missing_ok=True)
    if tool == "cnfold":
        return measure([CNFOLD, "reduce", formula.plain, ANY_COUNT, "-o", out])
    if tool == "kissat":
        # It would propagate unit clauses, which is no saving by folding.
        return measure([*KISSAT, "-o", out, formula.without_units], codes=None)
    limit = timeout * SBVA_GRACE
    return measure(["sbva", "-i", formula.clean, "-o", out, "-t", timeout], codes=None, limit=limit)


def size_of(tool: str, run: Run, formula: Formula, out: Path) -> int | None:
    if run.code != 0 or not out.exists():
        ending = "was killed at its time limit" if run.killed else f"exited with {run.code}"
        note(f"{tool} {ending} on {formula.name}, and has no size")
        return None
    return count_literals(out) + (formula.units if tool == "kissat" else 0)


def reduce_with(
    tools: Sequence[str], formula: Formula, timeout: int, session: Session
) -> list[Result]:
    outs = {tool: session.scratch / f"{tool}.cnf" for tool in tools}
    # Whichever tool goes first must not pay for the disk.
    for file in (formula.plain, formula.clean, formula.without_units):
        file.read_bytes()
    jobs = {tool: partial(run_tool, tool, formula, outs[tool], timeout) for tool in tools}
    runs = interleave(jobs, session.runs, once_from=timeout)
    if "cnfold" in tools:
        session.verify(formula.plain, outs["cnfold"])
    return [
        Result(
            formula.name,
            formula.literals,
            tool,
            size_of(tool, run, formula, outs[tool]),
            run.seconds,
            run.peak_bytes,
        )
        for tool, run in runs.items()
    ]
