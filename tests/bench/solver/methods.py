"""Tokenplan's methods beside each other."""

from argparse import Namespace
from collections.abc import Iterator

from results import Record
from runs import Instance
from summaries import group, mean_gap, print_table


def measure(instances: list[Instance], arguments: Namespace) -> Iterator[Record]:
    seconds = max(arguments.seconds)
    for instance in instances:
        for method in arguments.methods:
            result = instance.tokenplan("--method", method, "--time-limit", str(seconds))
            yield instance.record("methods", method, seconds, result)


def show(records: list[Record]) -> None:
    methods = list(group(records, lambda r: r.run))
    rows = []
    for (family, limit), members in group(records, lambda r: (r.family, r.limit)).items():
        references = {r.instance: r.reference or 0 for r in members}
        columns = group(members, lambda r: r.run)
        row = [family, str(len(references)), f"{limit:g} s", f"Σ {sum(references.values())}"]
        rows.append(row + [mean_gap(columns[method]) for method in methods])
    print_table(["Family", "Instances", "Limit", "References", *(f"`{m}`" for m in methods)], rows)
