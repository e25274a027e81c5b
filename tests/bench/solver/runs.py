"""Runs one solver on one instance, and has every schedule checked."""

import csv
import json
import math
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import cp_sat

TOP = Path(__file__).resolve().parents[3]
CLI = os.environ.get("TOKENPLAN_CLI", str(TOP / "_build/src/cli/tokenplan-cli"))
CORES = 2


@dataclass
class Result:
    value: int | None
    is_optimal: bool = False
    seconds: float = 0
    megabytes: float = 0


def rank(result: Result) -> float:
    return math.inf if result.value is None else result.value


@dataclass
class Instance:
    family: str
    path: Path
    options: list[str]
    objective: str
    reference: int | None

    @property
    def name(self) -> str:
        return " ".join([self.path.name.split(".")[0], *self.options[1:]])

    def tokenplan(self, *options: str) -> Result:
        with tempfile.TemporaryDirectory() as folder:
            plan = Path(folder, "plan.json")
            command = [CLI, "solve", str(self.path), *self.options, *options, "-o", str(plan)]
            command += ["--objective", self.objective, "--threads", str(CORES)]
            # GNU time, as a child of this process would inherit the peak of CP-SAT's memory.
            timed = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True)
            if timed.returncode > 1:
                sys.exit(timed.stderr)
            result = self.check(plan)
            result.megabytes = int(timed.stderr.split()[-1]) * 1024 / 1e6
            return result

    @cached_property
    def model(self) -> cp_sat.Model:
        with tempfile.TemporaryDirectory() as folder:
            net = Path(folder, "net.tpn.json")
            command = [CLI, "convert", str(self.path), *self.options, "-o", str(net)]
            subprocess.run(command, check=True, capture_output=True)
            return cp_sat.Model(json.loads(net.read_text()) | {"objective": self.objective})

    def cp_sat(self, seconds: float, workers: int) -> Result:
        schedule = self.model.solve(seconds, workers)
        if schedule is None:
            return Result(None)
        with tempfile.TemporaryDirectory() as folder:
            plan = Path(folder, "plan.json")
            plan.write_text(json.dumps(schedule))
            return self.check(plan)

    def best_cp_sat(self, seconds: float, workers: list[int]) -> Result:
        results = []
        for count in workers:
            results.append(self.cp_sat(seconds, count))
            if results[-1].is_optimal:
                return results[-1]
        return min(results, key=rank)

    def check(self, plan: Path) -> Result:
        schedule = json.loads(plan.read_text())
        if schedule["status"] not in ("optimal", "feasible"):
            return Result(None)
        command = [CLI, "verify", str(self.path), str(plan), *self.options]
        verdict = subprocess.run(command, capture_output=True, text=True)
        if verdict.returncode != 0:
            sys.exit(f"{self.name}: {verdict.stdout}{verdict.stderr}")
        return Result(int(verdict.stdout), schedule["status"] == "optimal", schedule["seconds"])


def read_instances(folder: Path) -> list[Instance]:
    with (folder / "instances.tsv").open(newline="") as table:
        return [
            Instance(
                row["family"],
                folder / row["file"],
                row["options"].split(),
                row["objective"],
                int(row["reference"]) if row["reference"] else None,
            )
            for row in csv.DictReader(table, delimiter="\t")
        ]
