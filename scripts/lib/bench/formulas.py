"""Prepares inputs, untimed, and counts outputs without cnfold's help."""

import hashlib
import json
import lzma
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .process import BenchError


@dataclass(frozen=True)
class Formula:
    """A formula's cached forms. The counts are those of the clean one.

    Clean means without repeated literals, repeated clauses and tautologies.
    """

    name: str
    plain: Path
    clean: Path
    without_units: Path
    variables: int
    clauses: int
    literals: int
    units: int


def find(place: Path) -> list[Path]:
    """The formulas in a folder, or the one file that is named."""
    if place.is_file():
        return [place]
    files = sorted(
        file
        for file in place.iterdir()
        if file.is_file() and file.name.endswith((".cnf", ".cnf.xz"))
    )
    if not files:
        raise BenchError(f"{place} holds no .cnf or .cnf.xz file")
    return files


def name_of(source: Path) -> str:
    return source.name.removesuffix(".xz").removesuffix(".cnf")


def unpack(source: Path, target: Path) -> None:
    packed = lzma.open(source) if source.suffix == ".xz" else source.open("rb")
    try:
        with packed, target.open("wb") as out:
            shutil.copyfileobj(packed, out)
    except (lzma.LZMAError, EOFError) as failure:
        raise BenchError(f"cannot unpack {source}: {failure}") from failure


def clauses_in(file: Path) -> Iterator[list[int]]:
    clause: list[int] = []
    with file.open(encoding="utf-8-sig", errors="replace") as lines:
        for line in map(str.lstrip, lines):
            if line.startswith("%"):
                break
            if not line.startswith(("c", "p")):
                for literal in map(int, line.split()):
                    if literal:
                        clause.append(literal)
                    else:
                        yield clause
                        clause = []
    if clause:
        yield clause


def count_literals(file: Path) -> int:
    return sum(map(len, clauses_in(file)))


def cleaned(file: Path) -> list[tuple[int, ...]]:
    """Keeps the order of clauses, and sorts literals by variable: kissat's size depends on both."""
    kept: dict[tuple[int, ...], None] = {}
    for clause in clauses_in(file):
        literals = set(clause)
        if not any(-literal in literals for literal in literals):
            kept.setdefault(tuple(sorted(literals, key=abs)))
    return list(kept)


def write(file: Path, variables: int, clauses: list[tuple[int, ...]]) -> None:
    with file.open("w") as out:
        out.write(f"p cnf {variables} {len(clauses)}\n")
        out.writelines(" ".join(map(str, (*clause, 0))) + "\n" for clause in clauses)


def fill(folder: Path, source: Path) -> None:
    unpack(source, folder / "plain.cnf")
    try:
        clauses = cleaned(folder / "plain.cnf")
    except ValueError as failure:
        raise BenchError(f"{source} is not plain DIMACS CNF: {failure}") from failure
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    others = [clause for clause in clauses if len(clause) != 1]
    write(folder / "clean.cnf", variables, clauses)
    write(folder / "without-units.cnf", variables, others)
    counts = [variables, len(clauses), sum(map(len, clauses)), len(clauses) - len(others)]
    (folder / "counts.json").write_text(json.dumps(counts))


def prepare(source: Path, cache: Path) -> Formula:
    """Cleans a formula, unless the cache has one of the same content."""
    folder = cache / hashlib.sha256(source.read_bytes()).hexdigest()[:24]
    if not folder.exists():
        cache.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as draft:
            made = Path(draft) / "formula"
            made.mkdir()
            fill(made, source)
            made.rename(folder)
    return Formula(
        name_of(source),
        folder / "plain.cnf",
        folder / "clean.cnf",
        folder / "without-units.cnf",
        *json.loads((folder / "counts.json").read_bytes()),
    )
