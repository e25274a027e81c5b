#!/usr/bin/env python3
"""Checks that the includes under src/ run one way: in no ring, and never up to a later library."""

import re
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from manual import TOP, report

SOURCES = TOP / "src"
# What each library may include beside itself, as in docs/architecture.md.
USES = {
    "net": set(),
    "plant": {"net"},
    "formats": {"net", "plant"},
    "solve": {"net"},
    "edit": {"net", "plant", "formats"},
    "insight": {"net"},
    "draw": {"net", "insight"},
    "export": {"net", "plant", "formats", "insight", "draw"},
    "cli": {"net", "plant", "formats", "solve", "insight", "draw", "export"},
    "app": {"net", "plant", "formats", "solve", "edit", "insight", "draw", "export"},
}


def library_of(path):
    return path.parts[0]


def module_of(path):
    """A module is x.c with x.h and x-private.h."""
    return str(path.with_name(path.stem.removesuffix("-private")))


def find_includes(texts):
    """Pairs of a file and a header of the project that it includes."""
    headers = {}
    for path in texts:
        headers.setdefault(path.name, []).append(path)
    for path, text in texts.items():
        for name in re.findall(r'(?m)^#\s*include "([^"]+)"', text):
            # Of two headers with one name, the compiler finds the one in the file's own library.
            found = headers.get(Path(name).name, [])
            own = [header for header in found if library_of(header) == library_of(path)]
            yield from ((path, header) for header in own or found[:1])


def find_rings(includes):
    """Each ring as a list of modules, of which each includes the next."""
    graph = {}
    for path, header in includes:
        if module_of(path) != module_of(header):
            graph.setdefault(module_of(path), set()).add(module_of(header))
    while True:
        try:
            TopologicalSorter({module: sorted(graph[module]) for module in graph}).prepare()
            return
        except CycleError as error:
            ring = error.args[1][::-1]
        yield ring
        graph[ring[0]].remove(ring[1])


def is_upward(path, header):
    return library_of(header) not in {library_of(path), *USES[library_of(path)]}


INCLUDES = list(
    find_includes(
        {
            path.relative_to(SOURCES): path.read_text(encoding="utf-8")
            for path in sorted(SOURCES.rglob("*.[ch]"))
        }
    )
)


def no_modules_form_a_ring():
    yield "src", None if INCLUDES else "has no includes"
    for ring in find_rings(INCLUDES):
        yield " → ".join(ring), "is a ring"


def no_library_includes_upwards():
    for path, header in INCLUDES:
        yield f"{path}: {header}", "is not below it" if is_upward(path, header) else None


def planted_faults_are_found():
    texts = {
        "net/a.c": '#include "a-private.h"\n#include "b.h"',
        "net/a-private.h": '#include "a.h"',
        "net/a.h": "",
        "net/b.c": '#include "b.h"\n#include "a.h"\n#include "c.h"',
        "net/b.h": "",
        "app/c.h": "",
    }
    includes = list(find_includes({Path(name): text for name, text in texts.items()}))
    rings = [set(ring) for ring in find_rings(includes)]
    upward = [header.name for path, header in includes if is_upward(path, header)]
    yield "a ring", None if rings == [{"net/a", "net/b"}] else f"gave {rings}"
    yield "an upward include", None if upward == ["c.h"] else f"gave {upward}"


report(no_modules_form_a_ring, no_library_includes_upwards, planted_faults_are_found)
