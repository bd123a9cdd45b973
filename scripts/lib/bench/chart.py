"""Draws a comparison as an SVG dot plot: a line for each formula, a panel for each measure."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape

from .markdown import ratio
from .results import TOOLS, Result, Row, tools_in

NAMES_END, PANELS_START, PANEL, GAP = 226, 294, 200, 40
TOP, LINE, LONGEST_NAME = 86, 17, 32
INK, FAINT, GRID, STRIPE = "#1f2328", "#59636e", "#d1d9e0", "#f3f5f7"

# Shapes differ as well as colours, and the peers' are hollow, so equal results all show.
MARKS = {
    "cnfold": '<circle r="3.4" fill="#0969da"/>',
    "kissat": '<path d="M-4.6-4.6h9.2v9.2h-9.2z" fill="none" stroke="#d95f02" stroke-width="1.3"/>',
    "sbva": '<path d="M0-6.4 6.4 0 0 6.4-6.4 0z" fill="none" stroke="#1b8a5a" stroke-width="1.3"/>',
}


@dataclass(frozen=True)
class Panel:
    title: str
    value: Callable[[Result], float | None]
    logarithmic: bool


PANELS = [
    Panel("Literals left, %", lambda each: ratio(each.literals, each.clean / 100), False),
    Panel("Wall time, s", lambda each: each.seconds, True),
    Panel("Peak memory, MiB", lambda each: each.peak_bytes / (1 << 20), True),
]


def text(x: float, y: float, words: str, anchor: str = "start", style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {style}>{escape(words)}</text>'


def mark(tool: str, x: float, y: float) -> str:
    return f'<g transform="translate({x:.1f} {y:.1f})">{MARKS[tool]}</g>'


def middle(line: int) -> float:
    return TOP + (line + 0.5) * LINE


def brief(count: int) -> str:
    return f"{count / 1e6:.1f}M" if count >= 999_500 else f"{count / 1e3:.{count < 9_950:d}f}k"


def ticks(values: list[float], logarithmic: bool) -> list[float]:
    if logarithmic:
        low = math.floor(math.log10(min(values, default=1)))
        high = max(low + 1, math.ceil(math.log10(max(values, default=1))))
        return [10.0**power for power in range(low, high + 1)]
    # A peer's output can be a little larger than its input; that fits in the gap.
    top = max(100, 100 * math.ceil(max(values, default=0) / 100 - 0.05))
    return [top * quarter / 4 for quarter in range(5)]


def draw_panel(panel: Panel, left: int, rows: list[Row]) -> Iterator[str]:
    points = [
        (tool, line, value)
        for tool in reversed(TOOLS)
        for line, row in enumerate(rows)
        if tool in row.by_tool and (value := panel.value(row.by_tool[tool]))
    ]
    steps = ticks([value for _, _, value in points], panel.logarithmic)

    def place(value: float) -> float:
        if panel.logarithmic:
            return left + PANEL * math.log(value / steps[0]) / math.log(steps[-1] / steps[0])
        return left + PANEL * value / steps[-1]

    bottom = TOP + len(rows) * LINE
    yield text(left + PANEL / 2, TOP - 26, panel.title, "middle", 'font-weight="bold"')
    for step in steps:
        yield f'<path d="M{place(step):.1f} {TOP}V{bottom}" stroke="{GRID}"/>'
        label = f"{step / 1000:g}k" if step >= 1000 else f"{step:g}"
        for y in (TOP - 7, bottom + 15):
            yield text(place(step), y, label, "middle", f'fill="{FAINT}" font-size="10"')
    for tool, line, value in points:
        yield mark(tool, place(value), middle(line))


def draw_names(rows: list[Row], width: int) -> Iterator[str]:
    yield text(NAMES_END, TOP - 7, "Formula", "end", 'font-weight="bold"')
    yield text(PANELS_START - 14, TOP - 7, "literals", "end", f'fill="{FAINT}"')
    for line, row in enumerate(rows):
        if line % 2 == 0:
            box = f'x="8" y="{TOP + line * LINE}" width="{width - 16}" height="{LINE}"'
            yield f'<rect {box} fill="{STRIPE}"/>'
        name = row.formula
        if len(name) > LONGEST_NAME:
            name = name[: LONGEST_NAME - 1] + "…"
        yield text(NAMES_END, middle(line) + 4, name, "end")
        yield text(PANELS_START - 14, middle(line) + 4, brief(row.clean), "end", f'fill="{FAINT}"')


def draw_legend(rows: list[Row], width: int) -> Iterator[str]:
    for index, tool in enumerate(tools_in(rows)):
        yield mark(tool, PANELS_START + 84 * index, 23)
        yield text(PANELS_START + 84 * index + 12, 27, TOOLS[tool], style='font-size="13"')
    hint = "Further left is better. Time and memory are on log scales."
    yield text(width - 20, 27, hint, "end", f'fill="{FAINT}"')


def draw(rows: list[Row]) -> str:
    width = PANELS_START + len(PANELS) * (PANEL + GAP)
    height = TOP + len(rows) * LINE + 30
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" role="img" fill="{INK}" font-size="11.5"'
        ' font-family="Helvetica, Arial, sans-serif">',
        "<title>Size, wall time and peak memory of each reducer on each formula</title>",
        # Its own background keeps it readable on a dark page.
        f'<rect width="{width}" height="{height}" rx="8" fill="#fff"/>',
        *draw_legend(rows, width),
        *draw_names(rows, width),
    ]
    for index, panel in enumerate(PANELS):
        parts += draw_panel(panel, PANELS_START + index * (PANEL + GAP), rows)
    return "\n".join([*parts, "</svg>\n"])
