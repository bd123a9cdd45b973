"""cnfold, kissat and SBVA side by side."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from . import chart, formulas, results
from .markdown import MISSING, cell, geometric_mean, mebibytes, page, ratio, table
from .process import ROOT, BenchError, has_peer, note
from .reducers import reduce_with
from .results import TOOLS, Result, Row
from .session import Session, positive

LARGE = 800_000


def tool_list(text: str) -> list[str]:
    tools = [] if text == "none" else text.split(",")
    if not set(tools) <= set(TOOLS):
        raise argparse.ArgumentTypeError(f"choose from {','.join(TOOLS)}, or none")
    return tools


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, help="holds .cnf and .cnf.xz files")
    add("--tools", type=tool_list, default=list(TOOLS), help="of cnfold,kissat,sbva; or none")
    add("--min-literals", type=int, default=0, help="skip formulas with fewer clean literals")
    add(
        "--timeout",
        type=positive,
        default=60,
        help="SBVA's seconds (default 60); it is killed a quarter later."
        " No run as long as this is repeated",
    )
    add("--keep", type=Path, metavar="TSV", help="take results that are not run again from here")
    add(
        "--out",
        type=Path,
        default=ROOT / "target" / "comparison",
        help="write OUT.tsv, OUT.md and OUT.svg (default target/comparison)",
    )


def run(options: argparse.Namespace, session: Session) -> None:
    """Reduce a folder with cnfold, kissat and SBVA; write a TSV, a table and a chart."""
    files = formulas.find(options.folder)
    earlier = results.load(options.keep) if options.keep else []
    tools = [tool for tool in options.tools if tool == "cnfold" or has_peer(tool)]
    options.out.parent.mkdir(parents=True, exist_ok=True)
    tsv = Path(f"{options.out}.tsv")
    if "cnfold" in tools:
        session.warm_up()
    chosen: set[tuple[int, str]] = set()
    fresh: list[Result] = []
    for file in files:
        formula = formulas.prepare(file, session.cache)
        if formula.literals >= options.min_literals:
            note(f"{formula.name}: {formula.literals:,} literals")
            chosen.add((formula.literals, formula.name))
            fresh += reduce_with(tools, formula, options.timeout, session)
            # Saved whole after each formula, so neither a failure nor a filter loses a result.
            results.save(results.rows_of(earlier + fresh), tsv)
    rows = results.rows_of(each for each in earlier + fresh if (each.clean, each.formula) in chosen)
    if not rows:
        raise BenchError("there are no results: see --min-literals, --tools and --keep")
    kept = [TOOLS[tool] for tool in results.tools_in(rows) if tool not in tools]
    origin = [f"From an earlier run: {', '.join(kept)}.\n"] if kept else []
    text = page(session.runs, details(rows), summary(rows), *origin)
    Path(f"{options.out}.md").write_text(text, encoding="utf-8")
    Path(f"{options.out}.svg").write_text(chart.draw(rows), encoding="utf-8")
    print(text, end="")
    note(f"wrote {options.out}.tsv, .md and .svg")


def against_best_peer(row: Row) -> float | None:
    sizes = {tool: each.literals for tool, each in row.by_tool.items() if each.literals is not None}
    ours = sizes.pop("cnfold", None)
    return ratio(ours, min(sizes.values(), default=None))


def details(rows: list[Row]) -> str:
    tools = results.tools_in(rows)
    head = ["Formula", "Clean literals"]
    head += [f"{TOOLS[tool]} {unit}" for unit in ("literals", "s", "MiB") for tool in tools]
    lines = []
    for row in rows:
        found = [row.by_tool.get(tool) for tool in tools]
        line = [row.formula, f"{row.clean:,}"]
        line += [cell(each.literals, ",") if each else MISSING for each in found]
        line += [f"{each.seconds:.2f}" if each else MISSING for each in found]
        line += [mebibytes(each.peak_bytes) if each else MISSING for each in found]
        lines.append([*line, cell(against_best_peer(row), ".3f")])
    return table([*head, "Size / best peer"], lines)


def times_against(peer: str, rows: list[Row], scope: str) -> Iterator[list[str]]:
    both = [row.by_tool for row in rows if {"cnfold", peer} <= set(row.by_tool)]
    # The time of a run that failed, or was killed, says nothing of the tool's speed.
    both = [each for each in both if each[peer].literals is not None]
    ours = [each["cnfold"].seconds for each in both]
    theirs = [each[peer].seconds for each in both]
    if both:
        title, count = f"Time / {TOOLS[peer]}, {scope}", str(len(both))
        total = f"{sum(ours):.1f} s / {sum(theirs):.1f} s"
        yield [f"{title}, total ({total})", count, cell(ratio(sum(ours), sum(theirs)), ".3f")]
        mean = geometric_mean(list(map(ratio, ours, theirs)))
        yield [f"{title}, geometric mean", count, cell(mean, ".3f")]


def summary(rows: list[Row]) -> str:
    sizes = [size for size in map(against_best_peer, rows) if size]
    large = [row for row in rows if row.clean >= LARGE]
    lines = [
        ["Size / best peer, geometric mean", str(len(sizes)), cell(geometric_mean(sizes), ".3f")],
        ["Size / best peer, worst", str(len(sizes)), cell(max(sizes, default=None), ".3f")],
        *times_against("kissat", rows, "all files"),
        *times_against("kissat", large, f"{LARGE:,} literals or more"),
        *times_against("sbva", rows, "all files"),
    ]
    return table(["cnfold against the peers", "Files", "Ratio"], lines)
