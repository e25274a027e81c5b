"""The default method beside its peers, family by family."""

from argparse import Namespace
from collections.abc import Iterator
from statistics import geometric_mean

import summaries
from results import Record, Result
from runs import ANY_VALUE, GENERATED, Instance
from summaries import NOTHING, count_proven, count_wins, group, mean_gap, pair, print_table

PEERS = {"annealer": "Annealer", "cp-sat": "CP-SAT", "release": "Release"}


def run_peer(instance: Instance, peer: str, seconds: float, arguments: Namespace) -> Result:
    if peer == "annealer":
        return instance.annealer(seconds)
    if peer == "cp-sat":
        return instance.cp_sat(seconds, arguments.workers)
    return instance.tokenplan("--time-limit", str(seconds), program=arguments.release)


def measure(instances: list[Instance], arguments: Namespace) -> Iterator[Record]:
    for instance in instances:
        if not arguments.peers_only:
            yield instance.record("compare", "first", 0, instance.tokenplan("--stop-at", ANY_VALUE))
        peers = [peer for peer in arguments.peers if instance.has_peer(peer, arguments.release)]
        for seconds in arguments.seconds:
            if not arguments.peers_only:
                result = instance.tokenplan("--time-limit", str(seconds))
                yield instance.record("compare", "ours", seconds, result)
            for peer in peers:
                result = run_peer(instance, peer, seconds, arguments)
                yield instance.record("compare", peer, seconds, result)


def print_gaps(records: list[Record]) -> None:
    columns = group(records, lambda r: (r.family, r.limit, r.run))
    peers = [peer for peer in PEERS if any(r.run == peer for r in records)]
    head = ["Family", "Instances", "Limit", "Mean gap", "Worst gap", "Bound", "Proven"]
    for peer in peers:
        head += [PEERS[peer], "Won, tied, lost", "Proven"]
    rows = []
    for (family, limit, run), ours in columns.items():
        if run == "ours":
            row = [family, str(len(ours)), f"{limit:g} s", mean_gap(ours)]
            row += [summaries.worst_gap(ours), summaries.mean_bound(ours), count_proven(ours)]
            for peer in peers:
                pairs = pair(ours, columns.get((family, limit, peer), []))
                theirs = [record for _, record in pairs]
                part = f" ({len(theirs)} run)" if 0 < len(theirs) < len(ours) else ""
                row += [mean_gap(theirs) + part, count_wins(pairs), count_proven(theirs)]
            rows.append(row)
    print_table(head, rows)


def summarise_ratios(pairs: list[tuple[Record, Record]]) -> list[str]:
    """A value of 0 counts as 1, so that every pair of plans has a ratio."""
    ratios = {
        ours.instance: max(ours.result.value, 1) / max(theirs.result.value, 1)
        for ours, theirs in pairs
        if None not in (ours.result.value, theirs.result.value)
    }
    unsolved = [ours.instance for ours, _ in pairs if ours.result.value is None]
    middle, worst = NOTHING, NOTHING
    if ratios:
        middle = f"{geometric_mean(ratios.values()):.3f}"
        middle += f" on {len(ratios)}" if len(ratios) < len(pairs) else ""
        name = max(ratios, key=ratios.get)
        worst = f"{ratios[name]:.3f} ({name})"
    return [middle, f"no plan ({unsolved[0]})" if unsolved else worst]


def print_ratios(records: list[Record]) -> None:
    """Each of our limits meets every peer that had at least as long."""
    rows = []
    for family, members in group(records, lambda r: r.family).items():
        columns = sorted(group(members, lambda r: (r.run, r.limit)).items())
        for (run, limit), ours in columns:
            for (peer, their_limit), theirs in columns:
                pairs = pair(ours, theirs)
                if run == "ours" and peer in PEERS and their_limit >= limit and pairs:
                    row = [family, str(len(pairs)), f"{limit:g} s"]
                    row += [f"{PEERS[peer]}, {their_limit:g} s", *summarise_ratios(pairs)]
                    rows.append([*row, count_wins(pairs)])
    head = ["Family", "Instances", "Limit", "Peer", "Geometric mean", "Worst", "Won, tied, lost"]
    print_table(head, rows)


def print_costs(records: list[Record]) -> None:
    rows = []
    for family, members in group(records, lambda r: r.family).items():
        firsts = [r.result for r in members if r.run == "first"]
        if firsts:
            slowest = summaries.milliseconds(max(result.seconds for result in firsts))
            memory = max(r.result.megabytes for r in members if r.run not in PEERS)
            is_solved = all(result.value is not None for result in firsts)
            rows.append([family, slowest if is_solved else "no plan", f"{memory:.0f} MB"])
    print_table(["Family", "Slowest first plan", "Most memory"], rows)


def show(records: list[Record]) -> None:
    print_gaps([r for r in records if r.family not in GENERATED])
    print_ratios([r for r in records if r.family in GENERATED])
    print_costs(records)
