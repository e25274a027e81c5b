"""The same problem written in other ways, which should not change how well it is solved."""

import copy
import random
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace

from results import Record
from runs import Instance
from summaries import NOTHING, group, print_table

SAMPLE = (
    r"/(ta21|mk10|t2-ps09-rebuilt|EX071|la24-f15|BrandimarteMk6|j12031_1"
    r"|changeover-shop-1|whole-plant-1|shift-plant-1)(\.|$)"
)
FACTOR = 1000
TIMES = {"duration", "release", "due", "horizon", "now", "period", "start", "end", "left"}


def shuffle(net: dict) -> dict:
    generator = random.Random(1)
    for key in ("entities", "places", "transitions", "arcs"):
        generator.shuffle(net.get(key, []))
    entities = {e["id"]: f"e{i}" for i, e in enumerate(net.get("entities", []))}
    nodes = {n["id"]: f"n{i}" for i, n in enumerate(net["places"] + net["transitions"])}
    for elements, ids in (
        (net.get("entities", []), entities),
        (net["places"] + net["transitions"], nodes),
    ):
        for element in elements:
            element["id"] = ids[element["id"]]
            if "entity" in element:
                element["entity"] = entities[element["entity"]]
            # These could give the structure away, and change no plan.
            for key in ("name", "resource", "notes", "x", "y"):
                element.pop(key, None)
    for arc in net["arcs"]:
        arc["from"], arc["to"] = nodes[arc["from"]], nodes[arc["to"]]
    for firing in net.get("fixed", []):
        firing["transition"] = nodes[firing["transition"]]
    return net


def stretch(net: dict) -> dict:
    net.pop("time", None)
    elements = [net]
    while elements:
        element = elements.pop()
        for key, value in element.items():
            if isinstance(value, list):
                elements += [item for item in value if isinstance(item, dict)]
            elif isinstance(value, int) and key in TIMES | {"from", "to"}:
                element[key] = value * FACTOR
    return net


def drop_entities(net: dict) -> dict | None:
    """Other objectives, and releases, are stated on entities."""
    if net["objective"] != "makespan" or any(e.get("release") for e in net.get("entities", [])):
        return None
    net.pop("entities", None)
    for transition in net["transitions"]:
        transition.pop("entity", None)
    return net


DISGUISES = {
    "As it is": lambda net: net,
    "Other ids, shuffled": shuffle,
    f"Times × {FACTOR:,}": stretch,
    "No entities": drop_entities,
}


def measure(instances: list[Instance], arguments: Namespace) -> Iterator[Record]:
    seconds = max(arguments.seconds)
    for instance in instances:
        original = instance.net()
        for title, disguise in DISGUISES.items():
            if net := disguise(copy.deepcopy(original)):
                disguised = replace(instance, file="net.tpn.json", options=[], source=net)
                result = disguised.tokenplan("--time-limit", str(seconds))
                if disguise is stretch and result.value and instance.objective != "late-jobs":
                    result.value = round(result.value / FACTOR)
                yield instance.record("disguises", title, seconds, result)


def show(records: list[Record]) -> None:
    rows = []
    for (name, limit), members in group(records, lambda r: (r.instance, r.limit)).items():
        values = {r.run: str(r.result).replace("*", r"\*") for r in members}
        rows.append([name, f"{limit:g} s", *(values.get(title, NOTHING) for title in DISGUISES)])
    print_table(["Instance", "Limit", *DISGUISES], rows)
