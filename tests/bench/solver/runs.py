"""Runs one solver on one instance, and has every schedule checked."""

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import annealer
import cp_sat
import netfile
import plant_cp_sat
from plants import KINDS
from results import Record, Result

from plant import Plant, to_net

TOP = Path(__file__).resolve().parents[3]
CLI = os.environ.get("TOKENPLAN_CLI", str(TOP / "_build/src/cli/tokenplan-cli"))
CORES = 2
ANY_VALUE = str(2**62)
GENERATED = ("plants", "shifts")
SEEDS = (1, 2)
# The families whose nets cp_sat.py models faithfully: it knows no changeovers, travel or loops.
MODELLED = {"paper", "tardiness", "jobshop", "flowshop", "flexible", "project", "lots", "blocking"}
MODELLED |= {"due-dates", "workers", "large-project", "large-shop"}

scratch = tempfile.TemporaryDirectory()
# The plan of the latest run.
PLAN = Path(scratch.name, "plan.json")


@dataclass
class Instance:
    family: str
    file: str  # inside its folder
    objective: str
    options: list[str] = field(default_factory=list)
    reference: int | None = None
    source: Path | Plant | dict | None = None  # its folder, or what to write its file from

    @property
    def name(self) -> str:
        return " ".join([Path(self.file).name.split(".")[0], *self.options[1:]])

    @cached_property
    def path(self) -> Path:
        if isinstance(self.source, Path):
            return self.source / self.file
        path = Path(tempfile.mkdtemp(dir=scratch.name), Path(self.file).name)
        netfile.dump(to_net(self.source) if isinstance(self.source, Plant) else self.source, path)
        return path

    def record(self, table: str, run: str, limit: float, result: Result) -> Record:
        """The paper's shops are summed by size."""
        size = re.match(r"flow(\d+)-", self.name)
        family = f"paper, {size[1]} jobs" if self.family == "paper" and size else self.family
        return Record(table, family, self.name, self.reference, run, limit, result)

    def net(self) -> dict:
        path = Path(scratch.name, "net.tpn.json")
        command = [CLI, "convert", str(self.path), *self.options, "-o", str(path)]
        subprocess.run(command, check=True, capture_output=True)
        return json.loads(path.read_text()) | {"objective": self.objective}

    def tokenplan(self, *options: str, program: str = CLI) -> Result:
        PLAN.unlink(missing_ok=True)
        command = [program, "solve", str(self.path), *self.options, *options, "-o", str(PLAN)]
        command += ["--objective", self.objective, "--threads", str(CORES)]
        # GNU time, as a child of this process would inherit the peak of CP-SAT's memory.
        timed = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True)
        if timed.returncode > 1 or not PLAN.exists():
            sys.exit(f"{self.name}: {timed.stderr}")
        result = self.check_plan()
        result.megabytes = int(timed.stderr.split()[-1]) * 1024 / 1e6
        return result

    def has_peer(self, peer: str, release: str | None) -> bool:
        if peer == "annealer":
            return self.family in GENERATED
        if peer == "cp-sat":
            return self.family in MODELLED or self.family == "plants"
        # An older program may not read the net's format.
        command = [release, "info", str(self.path), *self.options]
        return subprocess.run(command, capture_output=True).returncode <= 1

    def annealer(self, seconds: float) -> Result:
        return self.check(annealer.anneal(self.source, seconds, CORES))

    def cp_sat(self, seconds: float, workers: list[int]) -> Result:
        """The best result over the numbers of workers."""
        is_plant = isinstance(self.source, Plant)
        model = plant_cp_sat.Model(self.source) if is_plant else cp_sat.Model(self.net())
        results = []
        for count in workers:
            results.append(self.check(model.solve(seconds, count)))
            if results[-1].is_optimal:
                return results[-1]
        return min(results, key=lambda result: result.rank)

    def check(self, schedule: dict | None) -> Result:
        if schedule is None:
            return Result(None)
        PLAN.write_text(json.dumps(schedule))
        return self.check_plan()

    def check_plan(self) -> Result:
        schedule = json.loads(PLAN.read_text())
        result = Result(None, seconds=schedule.get("seconds", 0), bound=schedule.get("bound"))
        if schedule["status"] in ("optimal", "feasible"):
            command = [CLI, "verify", str(self.path), str(PLAN), *self.options]
            verdict = subprocess.run(command, capture_output=True, text=True)
            if verdict.returncode != 0:
                sys.exit(f"{self.name}: {verdict.stdout}{verdict.stderr}")
            result.value, result.is_optimal = int(verdict.stdout), schedule["status"] == "optimal"
        return result


def plant_instance(name: str, plant: Plant) -> Instance:
    family = "shifts" if plant.calendars else "plants"
    return Instance(family, f"{family}/{name}.tpn.json", plant.objective, source=plant)


def generate_instances() -> list[Instance]:
    return [
        plant_instance(f"{kind}-{seed}", make(seed))
        for kind, make in KINDS.items()
        for seed in SEEDS
    ]


def read_instances(folder: Path) -> list[Instance]:
    with (folder / "instances.tsv").open(newline="") as table:
        return [
            Instance(
                row["family"],
                row["file"],
                row["objective"],
                row["options"].split(),
                int(row["reference"]) if row["reference"] else None,
                folder,
            )
            for row in csv.DictReader(table, delimiter="\t")
            if row["family"] not in GENERATED
        ]
