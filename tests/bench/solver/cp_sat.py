"""The model of a shop or project that an expert would write for OR-Tools CP-SAT.

Each operation is an interval, with optional intervals for its alternatives. A machine is a
no-overlap constraint, a pool a cumulative one, and a machine that stays blocked is held by an
interval of free length. The parts of a lot go in order, which removes their symmetry.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from typing import Any

from ortools.sat.python import cp_model

Json = dict[str, Any]
Arcs = dict[str, int]


@dataclass(eq=False)
class Operation:
    """The transitions that make the same step, each with what it borrows."""

    entity: str | None
    takes: Arcs
    gives: Arcs
    alternatives: list[tuple[Json, Arcs]] = field(default_factory=list)
    starts: list[Any] = field(default_factory=list)  # one for each part of the lot
    ends: list[Any] = field(default_factory=list)


def find_operations(net: Json) -> list[Operation]:
    takes: dict[str, Arcs] = {t["id"]: {} for t in net["transitions"]}
    gives: dict[str, Arcs] = {t["id"]: {} for t in net["transitions"]}
    for arc in net["arcs"]:
        if arc["to"] in takes:
            takes[arc["to"]][arc["from"]] = arc.get("weight", 1)
        else:
            gives[arc["from"]][arc["to"]] = arc.get("weight", 1)
    operations: dict[Any, Operation] = {}
    for transition in net["transitions"]:
        taken, given = takes[transition["id"]], gives[transition["id"]]
        borrowed = {place: count for place, count in taken.items() if given.get(place) == count}
        taken = {place: count for place, count in taken.items() if place not in borrowed}
        given = {place: count for place, count in given.items() if place not in borrowed}
        key = (transition.get("entity"), frozenset(taken.items()), frozenset(given.items()))
        operation = operations.setdefault(key, Operation(key[0], taken, given))
        operation.alternatives.append((transition, borrowed))
    return list(operations.values())


class Model:
    def __init__(self, net: Json) -> None:
        self.objective = net.get("objective", "total-completion")
        self.entities = {entity["id"]: entity for entity in net.get("entities", [])}
        self.tokens = {place["id"]: place.get("tokens", 0) for place in net["places"]}
        self.model = cp_model.CpModel()
        self.uses: dict[str, list[tuple[Any, int]]] = defaultdict(list)
        self.firings: list[tuple[str, Any, Any]] = []  # transition, start, whether it is chosen

        operations = find_operations(net)
        makers = {place: op for op in operations for place in op.gives}
        held = {place for place in makers if self.tokens[place] > 0}
        before = {op: [makers[p] for p in op.takes if self.tokens[p] == 0] for op in operations}
        order = list(TopologicalSorter(before).static_order())
        parts: dict[Operation, int] = {}
        for op in order:
            sources = [self.tokens[p] for p in op.takes if p not in makers]
            parts[op] = min(sources + [parts[earlier] for earlier in before[op]])
        self.horizon = max((e.get("release", 0) for e in self.entities.values()), default=0) + sum(
            parts[op] * max(t["duration"] for t, _ in op.alternatives) for op in order
        )
        for op in order:
            for part in range(parts[op]):
                self.add_part(op)
                for earlier in before[op]:
                    self.model.add(op.starts[part] >= earlier.ends[part])
        self.add_holds(order, held)
        self.add_resources()
        followed = {e for op in order for e in before[op] if e.entity == op.entity}
        self.add_objective([op for op in order if op not in followed])

    def add_part(self, op: Operation) -> None:
        model = self.model
        release = self.entities.get(op.entity, {}).get("release", 0)
        start = model.new_int_var(release, self.horizon, "")
        if len(op.alternatives) == 1:
            transition, borrowed = op.alternatives[0]
            end: Any = start + transition["duration"]
            interval = model.new_fixed_size_interval_var(start, transition["duration"], "")
            self.use(borrowed, interval)
            self.firings.append((transition["id"], start, True))
            if op.ends:
                model.add(start >= op.ends[-1])
        else:
            lengths = cp_model.Domain.from_values([t["duration"] for t, _ in op.alternatives])
            length = model.new_int_var_from_domain(lengths, "")
            end = model.new_int_var(0, self.horizon, "")
            model.new_interval_var(start, length, end, "")
            choices = [model.new_bool_var("") for _ in op.alternatives]
            model.add_exactly_one(choices)
            for (transition, borrowed), chosen in zip(op.alternatives, choices, strict=True):
                duration = transition["duration"]
                model.add(length == duration).only_enforce_if(chosen)
                self.use(
                    borrowed, model.new_optional_interval_var(start, duration, end, chosen, "")
                )
                self.firings.append((transition["id"], start, chosen))
        op.starts.append(start)
        op.ends.append(end)

    def use(self, borrowed: Arcs, interval: Any) -> None:
        for place, count in borrowed.items():
            self.uses[place].append((interval, count))

    def add_holds(self, order: list[Operation], held: set[str]) -> None:
        takers: dict[tuple[str | None, str], tuple[Operation, int]] = {}
        elapsed: dict[str | None, int] = defaultdict(int)
        for op in order:
            for place in held.intersection(op.takes):
                takers[op.entity, place] = op, elapsed[op.entity]
            elapsed[op.entity] += min(t["duration"] for t, _ in op.alternatives)
            for place in held.intersection(op.gives):
                taker, since = takers.pop((op.entity, place))
                for start, end in zip(taker.starts, op.ends, strict=True):
                    length = self.model.new_int_var(elapsed[op.entity] - since, self.horizon, "")
                    interval = self.model.new_interval_var(start, length, end, "")
                    self.uses[place].append((interval, op.gives[place]))

    def add_resources(self) -> None:
        for place, uses in self.uses.items():
            intervals = [interval for interval, _ in uses]
            if self.tokens[place] == 1:
                self.model.add_no_overlap(intervals)
            else:
                self.model.add_cumulative(intervals, [n for _, n in uses], self.tokens[place])

    def add_objective(self, finals: list[Operation]) -> None:
        groups = defaultdict(list)
        for op in finals:
            groups[None if self.objective == "makespan" else op.entity] += op.ends
        costs = []
        for name, ends in groups.items():
            entity = self.entities.get(name, {})
            due = entity.get("due") if self.objective == "total-tardiness" else 0
            if due is not None:
                cost = self.model.new_int_var(0, self.horizon, "")
                self.model.add_max_equality(cost, [0] + [end - due for end in ends])
                costs.append(entity.get("weight", 1) * cost)
        self.model.minimize(sum(costs))

    def solve(self, seconds: float, workers: int) -> Json | None:
        return solve(self.model, self.firings, self.objective, seconds, workers)


def solve(
    model: cp_model.CpModel,
    candidates: list[tuple[str, Any, Any]],
    objective: str,
    seconds: float,
    workers: int,
) -> Json | None:
    """Returns a schedule file's content, or None if it has found no plan.

    It claims no value, since CP-SAT's objective can be above what its own plan costs.
    """
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    firings = [
        {"transition": transition, "start": solver.value(start)}
        for transition, start, chosen in candidates
        if chosen is True or solver.boolean_value(chosen)
    ]
    return {
        "format": "tokenplan-schedule",
        "version": 1,
        "status": "optimal" if status == cp_model.OPTIMAL else "feasible",
        "objective": objective,
        "seconds": solver.wall_time,
        "firings": sorted(firings, key=lambda firing: firing["start"]),
    }
