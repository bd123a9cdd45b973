"""What simplifying does to a solver's memory and time, beside the solvers' own preprocessing."""

import argparse
import json
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .formulas import clauses_in, find, name_of, prepare, unpack
from .generators import generate
from .markdown import cell, geometric_mean, page, ratio, table
from .process import (
    ANY_COUNT,
    CNFOLD,
    BenchError,
    Command,
    Run,
    has_peer,
    interleave,
    measure,
    note,
)
from .session import Session, positive
from .solve import ANSWERS, Trial, mean
from .speed import LOAD_ONLY, NO_SEARCH

LOADING: Mapping[str, Command] = {
    "kissat": LOAD_ONLY,
    "cadical": "-q -n -c 0 -d 0 --lucky=0 --plain".split(),
}
PREPROCESSING: Mapping[str, Command] = {
    "kissat": [*NO_SEARCH, "--fastel=1", "-o"],
    "cadical": "-q -n -P1 -c 0 --lucky=0 -o".split(),
}
CODES = (0, *ANSWERS)


@dataclass(frozen=True)
class Load:
    """Counted without cnfold's help. Only the variables that occur count."""

    variables: int
    weight: int


def load_of(file: Path) -> Load:
    used: set[int] = set()
    weight = 0
    for clause in clauses_in(file):
        used.update(map(abs, clause))
        weight += 4 + len(clause)
    return Load(len(used), 24 * len(used) + weight)


def simplify(
    source: Path, out: Path, memory: str, session: Session, kept: int = 0, launcher: Path = CNFOLD
) -> Run:
    """Leaves a report beside `out`."""
    files = {"-o": out, "--map": Path(f"{out}.map"), "--report": Path(f"{out}.json")}
    words: list[str | Path] = ["--memory", memory, "--tmp-dir", session.scratch]
    words += ["--keep", f"1-{kept}"] if kept else []
    for option, file in files.items():
        # Replacing a large file takes time that is no part of simplifying.
        file.unlink(missing_ok=True)
        words += [option, file]
    # 0.1.0 keeps no count, and does not know the option.
    words += [ANY_COUNT] if launcher == CNFOLD else []
    return measure([launcher, "simplify", source, *words])


def reported_weight(out: Path) -> int:
    return int(json.loads(Path(f"{out}.json").read_bytes())["simplify"]["after"]["weight"])


def preprocess(solver: str, source: Path, out: Path) -> Run:
    # CaDiCaL refuses to replace a formula.
    out.unlink(missing_ok=True)
    return measure([solver, *PREPROCESSING[solver], out, source], codes=CODES)


def configure_memory(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", type=Path, nargs="+", help="formulas or folders")
    add("--memory", default="512m", help="cnfold's budget (default 512m)")
    add("--preprocess", default="", help="solvers on PATH whose preprocessing is measured too")
    add("--keep", type=float, default=0, help="the share of the variables to keep, from 1 on")
    add("--baseline", type=Path, help="the launcher of another build, as in OLD/scripts/cnfold")


def measure_one(source: Path, options: argparse.Namespace, session: Session) -> dict[str, float]:
    note(f"measuring {source.name}")
    plain, out, old = (session.scratch / f"{name}.cnf" for name in ("plain", "out", "old"))
    unpack(source, plain)
    peers = {name: session.scratch / f"{name}.cnf" for name in options.preprocess}
    jobs: dict[str, Callable[[], Run]] = {
        name: partial(preprocess, name, plain, file) for name, file in peers.items()
    }
    before = load_of(plain)
    kept = int(options.keep * before.variables)
    jobs["cnfold"] = partial(simplify, plain, out, options.memory, session, kept)
    if options.baseline:
        jobs["baseline"] = partial(
            simplify, plain, old, options.memory, session, kept, options.baseline
        )
    if "kissat" in options.loaders:
        jobs["kissat's loading"] = partial(measure, ["kissat", *LOAD_ONLY, plain], codes=CODES)
    runs = interleave(jobs, session.runs)
    after = load_of(out)
    if after.weight != reported_weight(out):
        raise BenchError(f"the report on {source.name} gives another weight than its output has")
    figures = {
        "Variables left": ratio(after.variables, before.variables),
        "Weight left": ratio(after.weight, before.weight),
    }
    for name in options.loaders:
        peaks = [measure([name, *LOADING[name], f], codes=CODES).peak_bytes for f in (out, plain)]
        figures[f"Memory of {name}"] = ratio(*peaks)
    if peers:
        least = min(load_of(file).weight for file in peers.values())
        figures["Weight / the best peer's"] = ratio(after.weight, least)
    for name in peers:
        figures[f"Time / {name}'s"] = ratio(runs["cnfold"].seconds, runs[name].seconds)
        figures[f"Peak / {name}'s"] = ratio(runs["cnfold"].peak_bytes, runs[name].peak_bytes)
    if options.baseline:
        figures["Weight / baseline"] = ratio(after.weight, reported_weight(old))
    for name in filter(runs.__contains__, ("baseline", "kissat's loading")):
        figures[f"Time / {name}"] = ratio(runs["cnfold"].seconds, runs[name].seconds)
    figures["s"] = runs["cnfold"].seconds
    return {name: value or 0 for name, value in figures.items()}


def run_memory(options: argparse.Namespace, session: Session) -> None:
    """A solver's memory to load a simplified formula, over that for its original."""
    options.preprocess = [name for name in options.preprocess.split(",") if name]
    if unknown := set(options.preprocess) - set(PREPROCESSING):
        raise BenchError(f"--preprocess takes kissat and cadical, not {min(unknown)}")
    options.loaders = list(filter(has_peer, LOADING))
    options.preprocess = [name for name in options.preprocess if name in options.loaders]
    session.warm_up()
    if options.baseline:
        options.baseline = options.baseline.absolute()
        session.warm_up(options.baseline)
    sources = [file for place in options.files for file in find(place)]
    measured = [measure_one(source, options, session) for source in sources]
    columns = list(measured[0])
    means = {name: geometric_mean([each[name] for each in measured]) or 0 for name in columns}
    titles = [*map(name_of, sources), "Geometric mean"]
    rows = [
        [title, *(cell(each[name], ".2f") for name in columns)]
        for title, each in zip(titles, [*measured, means])
    ]
    print(page(session.runs, table(["Formula", *columns], rows)), end="")


def configure_time(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", type=Path, nargs="+", help="formulas or folders")
    add("--memory", default="512m", help="cnfold's budget (default 512m)")
    add("--solvers", default="kissat,cadical", help="names on PATH (default kissat,cadical)")
    add("--shuffles", type=positive, default=3, help="of each formula (default 3)")
    add("--timeout", type=positive, default=15, help="seconds for each run (default 15)")
    add("--jobs", type=positive, default=1, help="solvers at once (default 1)")


def try_shuffle(
    source: Path, shuffle: int, options: argparse.Namespace, session: Session
) -> list[Trial]:
    formula = prepare(source, session.cache)
    original = generate(["tile", formula.clean, 1, shuffle], session.scratch / "original.cnf")
    out = session.scratch / "out.cnf"
    made = simplify(original, out, options.memory, session)
    forms = {"original": (original, 0.0), "simplified": (out, made.seconds)}

    def trial(solver: str, form: str) -> Trial:
        file, making = forms[form]
        run = measure([solver, "-q", file], codes=ANSWERS, limit=options.timeout)
        answer = ANSWERS.get(run.code, "")
        note(f"{formula.name}, shuffle {shuffle}: {solver} on the {form}, {run.seconds:.2f} s")
        return Trial(formula.name, "", shuffle, solver, form, answer, making, run.seconds)

    with ThreadPoolExecutor(options.jobs) as pool:
        pending = [pool.submit(trial, solver, form) for solver in options.solvers for form in forms]
        trials = [each.result() for each in pending]
    if {each.answer for each in trials} >= set(ANSWERS.values()):
        raise BenchError(f"the answers on the forms of {formula.name} disagree")
    return trials


def time_row(solver: str, trials: Sequence[Trial], limit: int) -> list[str]:
    own = [each for each in trials if each.solver == solver]
    times = [cell(mean(own, "simplified", limit, whole), ".2f") for whole in (False, True)]
    answers = [
        sum(each.answers(limit, whole=False) for each in own if each.form == form)
        for form in ("original", "simplified")
    ]
    return [solver, *times, *map(str, answers)]


def run_time(options: argparse.Namespace, session: Session) -> None:
    """A solver's time on simplified formulas, over that on their originals."""
    options.solvers = list(filter(has_peer, options.solvers.split(",")))
    session.warm_up()
    trials = [
        trial
        for place in options.files
        for source in find(place)
        for shuffle in range(1, options.shuffles + 1)
        for trial in try_shuffle(source, shuffle, options, session)
    ]
    head = ["Solver", "Solver's time", "With cnfold's", "Answers before", "Answers after"]
    print(page(1, table(head, [time_row(s, trials, options.timeout) for s in options.solvers])))
