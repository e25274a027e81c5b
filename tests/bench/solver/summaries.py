"""Sums records up, and prints Markdown tables."""

from collections import defaultdict
from collections.abc import Callable
from statistics import mean
from typing import Any

from results import Record

NOTHING = "–"


def print_table(head: list[str], rows: list[list[str]]) -> None:
    if rows:
        for row in [head, ["---"] * len(head), *rows]:
            print("|", " | ".join(row), "|")
        print(flush=True)


def group(records: list[Record], key: Callable[[Record], Any]) -> dict[Any, list[Record]]:
    groups = defaultdict(list)
    for record in records:
        groups[key(record)].append(record)
    return groups


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:,.0f} ms"


def has_gaps(records: list[Record]) -> bool:
    """The paper's references are too small for a ratio, and some families have none."""
    return all(r.reference and not r.family.startswith("paper") for r in records)


def gap(record: Record) -> float:
    return 100 * (record.result.rank / record.reference - 1)


def mean_gap(records: list[Record]) -> str:
    """Or the sum, for a family without gaps."""
    solved = [r for r in records if r.result.value is not None]
    if not solved:
        return "no plan" if records else NOTHING
    if has_gaps(records):
        text = f"{mean(map(gap, solved)):.2f}%"
    else:
        text = f"Σ {sum(r.result.value for r in solved)}"
    return text if len(solved) == len(records) else f"{text} on {len(solved)}"


def worst_gap(records: list[Record]) -> str:
    if any(r.result.value is None for r in records):
        return "no plan"
    return f"{max(map(gap, records)):.2f}%" if has_gaps(records) else NOTHING


def mean_bound(records: list[Record]) -> str:
    """As a share of the reference."""
    if not has_gaps(records):
        return NOTHING
    return f"{mean((r.result.bound or 0) / r.reference for r in records):.0%}"


def count_proven(records: list[Record]) -> str:
    return str(sum(r.result.is_optimal for r in records)) if records else NOTHING


def pair(ours: list[Record], theirs: list[Record]) -> list[tuple[Record, Record]]:
    """On the instances that both have run."""
    peers = {record.instance: record for record in theirs}
    return [(record, peers[record.instance]) for record in ours if record.instance in peers]


def count_wins(pairs: list[tuple[Record, Record]]) -> str:
    signs = [(a.result.rank < b.result.rank) - (a.result.rank > b.result.rank) for a, b in pairs]
    return f"{signs.count(1)}, {signs.count(0)}, {signs.count(-1)}" if signs else NOTHING
