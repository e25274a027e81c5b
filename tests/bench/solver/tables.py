"""Prints the solver's tables of docs/benchmarks.md. Run nothing else meanwhile."""

import argparse
import os
import re
import sys
from collections import defaultdict
from pathlib import Path
from statistics import mean

from runs import CORES, Instance, Result, rank, read_instances

ANY_VALUE = str(2**62)
# CP-SAT has no competitive model of vehicles on a grid.
WITHOUT_PEER = {"agv"}
Column = list[tuple[Instance, Result]]


def print_table(head: list[str], rows: list[list[str]]) -> None:
    for row in [head, ["---"] * len(head), *rows]:
        print("|", " | ".join(row), "|")
    print(flush=True)


def show(result: Result) -> str:
    return "none" if result.value is None else f"{result.value}{'*' if result.is_optimal else ''}"


def group_of(instance: Instance) -> str:
    """The paper's shops are summed by size."""
    size = re.match(r"flow(\d+)-", instance.name)
    return f"paper, {size[1]} jobs" if instance.family == "paper" and size else instance.family


def summarise(column: Column) -> str:
    """The mean gap; or the sum, where references are small or missing."""
    solved = [(i.reference, r.value) for i, r in column if r.value is not None]
    if not solved:
        return "no plan" if column else "–"
    if column[0][0].family == "paper" or not all(reference for reference, _ in solved):
        text = f"Σ {sum(value for _, value in solved)}"
    else:
        text = f"{mean(100 * (value / (reference or 1) - 1) for reference, value in solved):.2f}%"
    return text if len(solved) == len(column) else f"{text} on {len(solved)}"


def count_wins(ours: Column, theirs: Column) -> str:
    pairs = [(rank(a), rank(b)) for (_, a), (_, b) in zip(ours, theirs, strict=False)]
    signs = [(a < b) - (a > b) for a, b in pairs]
    return f"{signs.count(1)}, {signs.count(0)}, {signs.count(-1)}" if signs else "–"


def compare(instances: list[Instance], arguments: argparse.Namespace) -> None:
    columns: dict[tuple[str, float, str], Column] = defaultdict(list)
    for instance in instances:
        group = group_of(instance)
        columns[group, 0, "first"].append((instance, instance.tokenplan("--stop-at", ANY_VALUE)))
        for seconds in arguments.seconds:
            results = {"ours": instance.tokenplan("--time-limit", str(seconds))}
            if instance.family not in WITHOUT_PEER:
                results["peer"] = instance.best_cp_sat(seconds, arguments.workers)
            for solver, result in results.items():
                columns[group, seconds, solver].append((instance, result))
            print(instance.name, seconds, *map(show, results.values()), file=sys.stderr)
        vars(instance).pop("model", None)

    groups = list(dict.fromkeys(map(group_of, instances)))
    head = ["Family", "Instances"]
    rows = [[group, str(len(columns[group, 0, "first"]))] for group in groups]
    for seconds in arguments.seconds:
        head += [f"Tokenplan, {seconds:g} s", f"CP-SAT, {seconds:g} s", "Won, tied, lost"]
        for group, row in zip(groups, rows, strict=True):
            ours, theirs = columns[group, seconds, "ours"], columns[group, seconds, "peer"]
            row += [summarise(ours), summarise(theirs), count_wins(ours, theirs)]
    print_table(head, rows)

    longest = max(arguments.seconds)
    print_table(
        ["Family", "Slowest first plan", "Most memory", "Proven optimal", "By CP-SAT"],
        [
            [
                group,
                f"{max(r.seconds for _, r in columns[group, 0, 'first']) * 1000:.0f} ms",
                f"{max(r.megabytes for _, r in columns[group, longest, 'ours']):.0f} MB",
                *(
                    str(sum(r.is_optimal for _, r in column)) if column else "–"
                    for column in (columns[group, longest, s] for s in ("ours", "peer"))
                ),
            ]
            for group in groups
        ],
    )


def race(instances: list[Instance], arguments: argparse.Namespace) -> None:
    seconds = max(arguments.seconds)
    rows = []
    for instance in instances:
        theirs = instance.best_cp_sat(seconds, arguments.workers)
        goal = ANY_VALUE if theirs.value is None else str(theirs.value)
        ours = instance.tokenplan("--stop-at", goal)
        is_reached = ours.value is not None and ours.value <= int(goal)
        time = f"{ours.seconds * 1000:.0f} ms" if is_reached else "not reached"
        rows.append([instance.name, show(theirs), f"{theirs.seconds:.0f} s", time])
        print(*rows[-1], file=sys.stderr)
    print_table(["Instance", "CP-SAT's value", "After", "Tokenplan reaches it after"], rows)


def methods(instances: list[Instance], arguments: argparse.Namespace) -> None:
    groups = defaultdict(list)
    for instance in instances:
        groups[group_of(instance)].append(instance)
    rows = []
    for group, members in groups.items():
        references = sum(instance.reference or 0 for instance in members)
        rows.append([group, str(len(members)), f"Σ {references}"])
        for method in arguments.methods:
            options = ("--method", method, "--time-limit", str(max(arguments.seconds)))
            rows[-1].append(summarise([(i, i.tokenplan(*options)) for i in members]))
    print_table(["Family", "Instances", "References", *(f"`{m}`" for m in arguments.methods)], rows)


def main() -> None:
    tables = {"compare": compare, "race": race, "methods": methods}
    parser = argparse.ArgumentParser(prog="tests/bench/solve", description=__doc__)
    parser.add_argument("folder", type=Path, help="with instances.tsv")
    parser.add_argument("--table", choices=tables, default="compare")
    parser.add_argument("--only", default="", help="a pattern for the instances' paths")
    parser.add_argument("--seconds", type=float, nargs="+", default=[1, 10])
    parser.add_argument("--workers", type=int, nargs="+", default=[2, 8], help="CP-SAT's")
    parser.add_argument("--methods", nargs="+", default=["dpn-basic", "dpn", "anneal", "auto"])
    arguments = parser.parse_args()
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    instances = read_instances(arguments.folder)
    chosen = [instance for instance in instances if re.search(arguments.only, str(instance.path))]
    tables[arguments.table](chosen, arguments)


if __name__ == "__main__":
    main()
