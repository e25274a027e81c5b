"""Prints the solver's tables of docs/benchmarks.md. Run nothing else meanwhile."""

import argparse
import os
import re
import shutil
from pathlib import Path

import compare
import disguises
import methods
import race
import scale
from results import Log
from runs import CORES, generate_instances, read_instances, scratch

TABLES = {module.__name__: module for module in (compare, race, methods, scale, disguises)}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/bench/solve", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, nargs="?", help="with instances.tsv; plants and shifts need none")
    add("--table", choices=TABLES, default="compare")
    add("--only", help="a pattern for the instances' paths inside the folder")
    add("--seconds", type=float, nargs="+", default=[1, 10])
    add("--peers", nargs="+", choices=[*compare.PEERS, "none"], default=["annealer", "cp-sat"])
    add("--peers-only", action="store_true", help="run the peers, and not Tokenplan")
    add("--release", metavar="PROGRAM", help="the tokenplan-cli that is the peer `release`")
    add("--workers", type=int, nargs="+", default=[2, 8], help="CP-SAT's")
    add("--methods", nargs="+", default=["dpn-basic", "dpn", "anneal", "auto"])
    add("--operations", type=int, nargs="+", default=[1000, 10000], help="for the table `scale`")
    add(
        "--results", type=Path, metavar="FILE", help="add to this file, and print all that it holds"
    )
    add("--print", action="store_true", help="run nothing, and print the tables of --results")
    arguments = parser.parse_args()
    arguments.peers = [peer for peer in arguments.peers if peer != "none"]
    if ("release" in arguments.peers) != bool(arguments.release):
        parser.error("--peers release and --release PROGRAM go together")
    if arguments.release and not shutil.which(arguments.release):
        parser.error(f"{arguments.release} is not a program")
    if arguments.print and not (arguments.results and arguments.results.is_file()):
        parser.error("--print needs --results with the file of an earlier run")
    if arguments.folder and not (arguments.folder / "instances.tsv").is_file():
        parser.error(f"{arguments.folder} holds no instances.tsv")
    if arguments.only is None:
        arguments.only = disguises.SAMPLE if arguments.table == "disguises" else ""
    return arguments


def main() -> None:
    arguments = parse_arguments()
    table = TABLES[arguments.table]
    log = Log(arguments.results or Path(scratch.name, "results.jsonl"))
    if not arguments.print:
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
        listed = read_instances(arguments.folder) if arguments.folder else []
        chosen = [i for i in listed + generate_instances() if re.search(arguments.only, i.file)]
        if not chosen:
            raise SystemExit(f"No instance matches {arguments.only}")
        for record in table.measure(chosen, arguments):
            log.add(record)
    table.show(log.read(arguments.table))


if __name__ == "__main__":
    main()
