"""The results of a comparison, and their TSV file."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .markdown import MISSING, cell, printable
from .process import BenchError

TOOLS = {"cnfold": "cnfold", "kissat": "kissat", "sbva": "SBVA"}
COLUMNS = ["formula", "clean", "tool", "literals", "seconds", "peak_bytes"]


@dataclass(frozen=True)
class Result:
    """One tool on one formula. `literals` is None if it wrote no result."""

    formula: str
    clean: int
    tool: str
    literals: int | None
    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Row:
    """Every tool's result on one formula."""

    formula: str
    clean: int
    by_tool: dict[str, Result]


def rows_of(results: Iterable[Result]) -> list[Row]:
    """Smallest formula first. A later result replaces an earlier one of the same tool."""
    rows: dict[tuple[int, str], Row] = {}
    for result in results:
        name = printable(result.formula)
        row = rows.setdefault((result.clean, name), Row(name, result.clean, {}))
        row.by_tool[result.tool] = result
    return [rows[key] for key in sorted(rows)]


def tools_in(rows: list[Row]) -> list[str]:
    return [tool for tool in TOOLS if any(tool in row.by_tool for row in rows)]


def save(rows: list[Row], file: Path) -> None:
    with file.open("w", newline="", encoding="utf-8") as out:
        lines = csv.writer(out, delimiter="\t", lineterminator="\n")
        lines.writerow(COLUMNS)
        for row in rows:
            for tool, each in sorted(row.by_tool.items()):
                figures = [cell(each.literals, "d"), f"{each.seconds:.4f}", each.peak_bytes]
                lines.writerow([row.formula, row.clean, tool, *figures])


def read_tsv(file: Path, columns: list[str]) -> list[list[str]]:
    """The named columns of each line."""
    with file.open(newline="", encoding="utf-8-sig") as text:
        lines = csv.DictReader(text, delimiter="\t", restval="")
        if not set(columns) <= set(lines.fieldnames or []):
            raise BenchError(f"{file} must have the columns {', '.join(columns)}")
        return [[line[column] for column in columns] for line in lines]


def load(file: Path) -> list[Result]:
    try:
        return [
            Result(
                name,
                int(clean),
                tool,
                None if literals == MISSING else int(literals),
                float(seconds),
                int(peak),
            )
            for name, clean, tool, literals, seconds, peak in read_tsv(file, COLUMNS)
        ]
    except ValueError as failure:
        raise BenchError(f"{file}: {failure}") from failure
