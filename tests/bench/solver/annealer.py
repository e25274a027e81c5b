"""Gives a generated plant to anneal.c, and turns its answer into a schedule."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

from plant import Plant

BUILT = Path(__file__).resolve().parents[3] / "_build/tests/bench/solver/bench-anneal"
PROGRAM = os.environ.get("TOKENPLAN_ANNEALER", str(BUILT))
# The annealer is told the working hours of so many steps.
SPAN = 60_000


def open_steps(plant: Plant, name: str) -> set[int]:
    """Generated shifts lie inside their period, and generated exceptions only close."""
    hours = plant.hours[name]
    calendar = next((c for c in plant.calendars if c["id"] == hours.get("calendar")), {})
    steps = set(range(SPAN))
    if calendar:
        week = {t for shift in calendar["shifts"] for t in range(shift["from"], shift["to"])}
        steps = {t for t in steps if t % calendar["period"] in week}
    for closed in calendar.get("exceptions", []) + hours.get("exceptions", []):
        steps -= set(range(closed["from"], closed["to"]))
    return steps


class Description:
    """The plant as the numbers that anneal.c reads. Whatever is missing has the number -1."""

    def __init__(self, plant: Plant) -> None:
        self.plant = plant
        self.names = list(dict.fromkeys([*plant.machines(), *plant.counts]))
        self.calendars: dict[tuple[str, ...], int] = {}
        body = self.resources() + self.jobs()
        head = [
            int(plant.objective == "makespan"),
            self.index("Operator"),
            self.index(plant.setter),
        ]
        self.text = " ".join(map(str, head + self.hours() + body))

    def index(self, name: str | None) -> int:
        return self.names.index(name) if name in self.names else -1

    def calendar(self, *names: str | None) -> int:
        """Numbers the hours in which all of them work."""
        key = tuple(name for name in names if self.plant.hours.get(name))
        return self.calendars.setdefault(key, len(self.calendars)) if key else -1

    def hours(self) -> list[int]:
        numbers = [len(self.calendars)]
        for names in self.calendars:
            steps = set.intersection(*(open_steps(self.plant, name) for name in names))
            runs = [
                list(run) for is_open, run in groupby(range(SPAN), steps.__contains__) if is_open
            ]
            numbers += [len(runs), *(t for run in runs for t in (run[0], run[-1] + 1))]
        return numbers

    def resources(self) -> list[int]:
        plant = self.plant
        stock = {op.stock[0] for job in plant.jobs for op in job.ops if op.stock}
        numbers = [len(self.names)]
        for name in self.names:
            rows, supply = plant.changeovers.get(name, []), []
            if name in stock:
                supply = [0, plant.counts[name]]
                for place, time, count in plant.deliveries:
                    if place == name:
                        supply += [time + 1, supply[-1] + count]
            numbers += [0 if supply else plant.counts.get(name, 1), len(rows)]
            numbers += [self.calendar(name, plant.setter) if rows else -1, len(supply) // 2]
            numbers += sum(rows, []) + supply
        return numbers

    def jobs(self) -> list[int]:
        numbers = [len(self.plant.jobs)]
        count, last = 0, {}
        for job in self.plant.jobs:
            numbers += [job.release, job.due or -1, job.weight, job.family, len(job.ops)]
            for k, op in enumerate(job.ops):
                before = [count - 1] if k else [last[part] for part in job.parts]
                stock, need = op.stock or (None, 0)
                numbers += [self.index(op.crew), op.load, self.index(stock), need]
                numbers += [self.index(op.buffer), self.index(job.ops[k - 1].buffer) if k else -1]
                numbers += [int(op.pauses), len(before), *before, len(op.options)]
                for machine, duration in op.options:
                    loading = self.calendar(machine, "Operator") if op.load else -1
                    numbers += [self.index(machine), duration, loading]
                    numbers.append(self.calendar(machine, op.crew))
                last[job.name], count = count, count + 1
        return numbers


def read_schedule(plant: Plant, output: str) -> dict:
    (value, _), *rows = (list(map(int, line.split())) for line in output.splitlines())
    steps = [(job, k, op) for job in plant.jobs for k, op in enumerate(job.ops)]
    firings = [(f"Lorry{i}.unload", time) for i, (_, time, _) in enumerate(plant.deliveries)]
    for (job, k, op), (mode, start, run, change, family) in zip(steps, rows, strict=True):
        machine = op.options[mode][0]
        firings.append((f"{job.name}.op{k}.{machine}", run))
        if op.load:
            firings.append((f"{job.name}.load{k}.{machine}", start))
        if change >= 0:
            firings.append((f"{machine}.F{family}>F{job.family}", change))
    firings.sort(key=lambda firing: firing[1])
    return {
        "format": "tokenplan-schedule",
        "version": 1,
        "status": "feasible",
        "objective": plant.objective,
        "value": value,
        "firings": [{"transition": transition, "start": start} for transition, start in firings],
    }


def anneal(plant: Plant, seconds: float, cores: int) -> dict:
    """The best schedule of one seed for each core, run side by side."""
    text = Description(plant).text

    def run(seed: int) -> dict:
        command = [PROGRAM, str(seconds), str(seed)]
        return read_schedule(plant, subprocess.check_output(command, input=text, text=True))

    with ThreadPoolExecutor(cores) as pool:
        return min(pool.map(run, range(1, cores + 1)), key=lambda schedule: schedule["value"])
