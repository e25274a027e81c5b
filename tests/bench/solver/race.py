"""How soon Tokenplan reaches the value that CP-SAT ends with."""

from argparse import Namespace
from collections.abc import Iterator

from results import Record
from runs import ANY_VALUE, Instance
from summaries import milliseconds, pair, print_table


def measure(instances: list[Instance], arguments: Namespace) -> Iterator[Record]:
    seconds = max(arguments.seconds)
    for instance in instances:
        if instance.has_peer("cp-sat", None):
            theirs = instance.cp_sat(seconds, arguments.workers)
            goal = ANY_VALUE if theirs.value is None else str(theirs.value)
            yield instance.record("race", "cp-sat", 0, theirs)
            yield instance.record("race", "ours", 0, instance.tokenplan("--stop-at", goal))


def show(records: list[Record]) -> None:
    rows = []
    for ours, theirs in pair(*([r for r in records if r.run == run] for run in ("ours", "cp-sat"))):
        is_reached = ours.result.value is not None and ours.result.rank <= theirs.result.rank
        time = milliseconds(ours.result.seconds) if is_reached else "not reached"
        rows.append([ours.instance, str(theirs.result), f"{theirs.result.seconds:.0f} s", time])
    print_table(["Instance", "CP-SAT's value", "After", "Tokenplan reaches it after"], rows)
