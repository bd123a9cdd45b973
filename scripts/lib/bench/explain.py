"""The time of explain beside that of reduce, and its verdict beside real runs."""

import argparse
import json
from functools import partial
from pathlib import Path

from .formulas import find, name_of, unpack
from .markdown import page, table
from .process import ANY_COUNT, CNFOLD, BenchError, Command, interleave, measure, note
from .session import Session
from .speed import reduce_anew

HEAD = [
    "Formula",
    "Time / reduce",
    "Weight left: verdict",
    "Real",
    "Times fewer bytes: verdict",
    "Real",
]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, help="holds .cnf and .cnf.xz files, or is one")


def weight_left(plain: Path, session: Session) -> float:
    out, mapped = session.scratch / "simplified.cnf", session.scratch / "map"
    command: Command = [CNFOLD, "simplify", plain, "-o", out, "--map", mapped, "--report", "-"]
    weights = json.loads(measure([*command, ANY_COUNT]).out)["simplify"]
    return float(weights["after"]["weight"] / max(1, weights["before"]["weight"]))


def packing_ratio(plain: Path, session: Session) -> float:
    packed = session.scratch / "packed.cfz"
    measure([CNFOLD, "pack", plain, "-o", packed])
    return plain.stat().st_size / packed.stat().st_size


def row_of(source: Path, session: Session) -> list[str]:
    note(f"measuring {source.name}")
    plain, out = session.scratch / "plain.cnf", session.scratch / "out.cnf"
    report = session.scratch / "explain.json"
    unpack(source, plain)
    jobs = {
        "explain": partial(measure, [CNFOLD, "explain", plain, ANY_COUNT, "--report", report]),
        "reduce": partial(reduce_anew, session, plain, out, [ANY_COUNT], CNFOLD),
    }
    runs = interleave(jobs, session.runs)
    fields = json.loads(report.read_bytes())
    if sum(each["saved"] for each in fields["structures"]) != session.report(out).saving:
        raise BenchError(f"the savings of {source.name} do not add up to that of reduce")
    verdict = fields["verdict"]
    return [
        name_of(source),
        f"{runs['explain'].seconds / runs['reduce'].seconds:.2f}",
        f"{verdict['simplify']['weightLeft']:.2f}",
        f"{weight_left(plain, session):.2f}",
        f"{1 / verdict['pack']['bytesLeft']:,.0f}",
        f"{packing_ratio(plain, session):,.0f}",
    ]


def run(options: argparse.Namespace, session: Session) -> None:
    """The time of explain beside reduce, and its verdict beside real runs."""
    sources = find(options.folder)
    session.warm_up()
    print(page(session.runs, table(HEAD, [row_of(each, session) for each in sources])), end="")
