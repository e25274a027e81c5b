"""Large plants with changeovers and shifts: the first plan, memory, and retiming."""

import json
import random
from argparse import Namespace
from collections.abc import Iterator

from plants import add_shifts, large_plant
from results import Record
from runs import ANY_VALUE, PLAN, Instance, plant_instance
from summaries import NOTHING, group, milliseconds, print_table

from plant import Plant

STEPS_OF_A_JOB = 5
BREAKDOWN_MINUTES = 480


def break_machine(plant: Plant, schedule: dict) -> None:
    """Takes a machine down just as it should start the operation a quarter of the way in."""
    operations = [firing for firing in schedule["firings"] if ".op" in firing["transition"]]
    hit = operations[len(operations) // 4]
    hours = plant.hours[hit["transition"].split(".")[-1]]
    down = {"from": hit["start"], "to": hit["start"] + BREAKDOWN_MINUTES, "name": "Breakdown"}
    hours["exceptions"] = [*hours.get("exceptions", []), down]


def measure(_: list[Instance], arguments: Namespace) -> Iterator[Record]:
    seconds = max(arguments.seconds)
    for operations in arguments.operations:
        plant = add_shifts(random.Random(1), large_plant(1, operations // STEPS_OF_A_JOB))
        instance = plant_instance(f"{operations:,}", plant)
        yield instance.record("scale", "first", 0, instance.tokenplan("--stop-at", ANY_VALUE))
        search = instance.tokenplan("--time-limit", str(seconds))
        yield instance.record("scale", "search", 0, search)
        if search.value is not None:
            start = PLAN.rename(PLAN.with_name("start.json"))
            break_machine(plant, json.loads(start.read_text()))
            broken = plant_instance(instance.name, plant)
            result = broken.tokenplan("--method", "retime", "--start-from", str(start))
            yield instance.record("scale", "retime", 0, result)


def time_of(records: list[Record]) -> str:
    if not records:
        return NOTHING
    result = records[0].result
    return "no plan" if result.value is None else milliseconds(result.seconds)


def show(records: list[Record]) -> None:
    rows = []
    for size, members in group(records, lambda r: r.instance).items():
        runs = group(members, lambda r: r.run)
        memory = max(r.result.megabytes for r in members)
        rows.append([size, time_of(runs["first"]), f"{memory:.0f} MB", time_of(runs["retime"])])
    print_table(["Operations", "First plan", "Peak memory", "Retiming after a breakdown"], rows)
