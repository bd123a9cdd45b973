"""Tables, ratios and the line that names the machine."""

import os
import platform
import re
import statistics
from collections.abc import Sequence
from pathlib import Path

MISSING = "-"


def printable(text: str) -> str:
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def escape(name: str) -> str:
    return re.sub(r"[\\|`*<\[&~$]|\b_|_\b", r"\\\g<0>", printable(name))


def table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The first column holds names, and the others figures."""
    lines = [head, ["---"] + ["---:"] * (len(head) - 1)]
    lines += [[escape(row[0]), *row[1:]] for row in rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def cell(value: float | None, form: str) -> str:
    return MISSING if value is None else format(value, form)


def ratio(part: float | None, whole: float | None) -> float | None:
    return part / whole if part is not None and whole else None


def geometric_mean(values: Sequence[float | None]) -> float | None:
    """Over the values that are known and not zero."""
    known = [value for value in values if value]
    return statistics.geometric_mean(known) if known else None


def mebibytes(size: int) -> str:
    return f"{size / (1 << 20):,.0f}"


def gigabytes(size: int) -> str:
    return f"{size / 1e9:,.2f}"


def machine(runs: int) -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", info.read_text() if info.exists() else "")
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / (1 << 30)
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} logical processors,"
        f" {memory:.1f} GiB; {'one run' if runs == 1 else f'median of {runs} runs'}.\n"
    )


def page(runs: int, *tables: str) -> str:
    return "\n".join([*tables, machine(runs)])
