#!/usr/bin/env python3
"""Checks the docs' actions and gdbus commands against the program that the argument names."""

import re
import subprocess
import sys
import time

from manual import TOP, code_spans, read_pages, report

APPLICATION = "org.tokenplan.Tokenplan"
OBJECTS = {"app": "/org/tokenplan/Tokenplan", "win": "/org/tokenplan/Tokenplan/window/1"}
PAGES = read_pages()


def call(group, method, *arguments):
    command = ["gdbus", "call", "--session", "--dest", APPLICATION, "--object-path", OBJECTS[group]]
    command += ["--method", f"org.gtk.Actions.{method}", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8").stdout


def wait_until_enabled(action):
    """The test's time limit ends a wait that is never answered."""
    while not call("win", "Describe", action).startswith("((true,"):
        if app.poll() is not None:
            sys.exit("The program has ended")
        time.sleep(0.05)


def text_that_lists_actions(heading, text):
    """A table's column "Action", and the paragraphs of a section on actions."""
    column = None
    for line in text.splitlines():
        cells = [cell.strip() for cell in re.split(r"(?<!\\)\|", line)]
        if not line.startswith("|"):
            column = None
            if heading.lower().endswith("actions"):
                yield line
        elif "Action" in cells:
            column = cells.index("Action")
        elif column is not None:
            yield cells[column]


def actions_named_in(page):
    yield from re.findall(r"`((?:win|app)\.[a-z-]+)", page.prose)
    for heading, text in page.sections():
        # Parameters stand in brackets.
        listing = re.sub(r"\([^)]*\)", "", " ".join(text_that_lists_actions(heading, text)))
        yield from (f"win.{name}" for name in code_spans(listing) if re.fullmatch("[a-z-]+", name))


def actions_exist():
    offered = {
        f"{group}.{name}"
        for group in OBJECTS
        for name in re.findall("'(.*?)'", call(group, "List"))
    }
    for page in PAGES:
        for action in actions_named_in(page):
            yield f"{page.name}: {action}", None if action in offered else "does not exist"


def gdbus_commands_run():
    for page in PAGES:
        for command in page.commands():
            if command.startswith("gdbus "):
                done = subprocess.run(["bash", "-c", command], capture_output=True, text=True)
                yield f"{page.name}: {command}", done.returncode != 0 and f"failed: {done.stderr}"


app = subprocess.Popen([sys.argv[1], TOP / "data/examples/flow-shop.tpn.json"])
try:
    wait_until_enabled("solve")
    report(actions_exist, gdbus_commands_run)
finally:
    app.kill()
    app.wait()
