"""The results of runs, and the file that gathers them as they come."""

import json
import math
import sys
from dataclasses import asdict, dataclass
from pathlib import Path


@dataclass
class Result:
    value: int | None
    is_optimal: bool = False
    seconds: float = 0
    megabytes: float = 0
    bound: int | None = None

    @property
    def rank(self) -> float:
        return math.inf if self.value is None else self.value

    def __str__(self) -> str:
        return "no plan" if self.value is None else f"{self.value}{'*' * self.is_optimal}"


@dataclass
class Record:
    table: str
    family: str
    instance: str
    reference: int | None
    run: str  # the solver, method or disguise
    limit: float
    result: Result


class Log:
    """One JSON object a line. A later record of the same run takes the place of an earlier one."""

    def __init__(self, path: Path) -> None:
        self.path = path
        path.touch()

    def add(self, record: Record) -> None:
        with self.path.open("a") as file:
            print(json.dumps(asdict(record)), file=file)
        print(record.instance, record.run, f"{record.limit:g} s:", record.result, file=sys.stderr)

    def read(self, table: str) -> list[Record]:
        latest = {}
        for fields in map(json.loads, self.path.read_text().splitlines()):
            record = Record(**fields | {"result": Result(**fields["result"])})
            if record.table == table:
                latest[record.family, record.instance, record.run, record.limit] = record
        return list(latest.values())
