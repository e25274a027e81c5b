#!/usr/bin/env python3
"""Runs the docs' tokenplan-cli commands, and checks their options, links and paths."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from manual import TOP, code_spans, read_page, read_pages, report

CLI = os.environ["TOKENPLAN_CLI"]
PAGES = read_pages()
PROGRAM = re.compile(
    r"^(?:flatpak run .*--command=tokenplan-cli.*? org\.\S+|\S*tokenplan-cli)(?= )"
)
# A search is cut short by work, so that the test is quick and the same on every machine.
SHELL = """
set -eo pipefail
cli() {
    if [[ $1 == solve ]]; then
        "$TOKENPLAN_CLI" "$@" --iterations 30 --threads 1
    else
        "$TOKENPLAN_CLI" "$@"
    fi
}
"""


def run(command, folder):
    done = subprocess.run(
        ["bash", "-c", SHELL + PROGRAM.sub("cli", command)],
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
    )
    # An import always says in a line what it found.
    complaints = re.sub(r"\A\S+: (jobs|entities): .*\n", "", done.stderr)
    if done.returncode != 0 or complaints:
        return f"status {done.returncode}\n{done.stderr}"
    written = re.search(r" -o (\w\S*)", command)
    if written and not (folder / written[1]).is_file():
        return "wrote nothing"
    return None


def commands_run():
    """Each page's in order, in a folder with the examples and the files that a reader brings."""
    for page in PAGES:
        commands = [command for command in page.commands() if PROGRAM.match(command)]
        if not commands:
            continue
        with tempfile.TemporaryDirectory() as scratch:
            folder = shutil.copytree(TOP / "tests/docs/files", Path(scratch, "home"))
            shutil.copytree(TOP / "data/examples", folder / "data/examples")
            for command in commands:
                yield f"{page.name}: {command}", run(command, folder)


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text))


def help_for(*command):
    return subprocess.check_output([CLI, *command, "--help"], encoding="utf-8")


def options_agree():
    page = read_page(TOP / "docs/command-line.md")
    sections = {heading.split()[0]: heading + text for heading, text in page.sections()}
    general = options_in(page.sections()[0][1])
    for command in re.findall(r"(?m)^  (\w+)  ", help_for()):
        offered = options_in(help_for(command)) - {"--help", "--output"}
        described = options_in(sections.get(command, "")) | general
        yield command, None if command in sections else f"has no section in {page.name}"
        for option in sorted(offered | described):
            fault = "is not described" if option in offered else "does not exist"
            yield f"{command} {option}", None if option in offered & described else fault


def anchors_of(path):
    headings = [heading for heading, _ in read_page(path).sections()]
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def links_lead_somewhere():
    for page in PAGES:
        for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.prose):
            name, _, anchor = link.partition("#")
            path = page.path.parent / name if name else page.path
            is_found = path.exists() and (not anchor or anchor in anchors_of(path))
            yield f"{page.name}: {link}", None if is_found else "leads nowhere"


def readme_lists_every_page():
    for page in PAGES[1:]:
        yield page.name, None if f"]({page.name}" in PAGES[0].text else "is not in the README"


def paths_exist():
    in_project = re.compile(r"(?:src|tests|data|docs|ui|po|flatpak|build-aux|\.ci)/[\w./*-]+")
    for page in PAGES:
        # A command's arguments may be files that it makes.
        for word in [text.split()[0] for text in code_spans(page.prose) + page.commands()]:
            # Capitals stand for what the reader fills in.
            if in_project.fullmatch(word) and not re.search(r"\b(?!POTFILES)[A-Z]{2,}\b", word):
                yield f"{page.name}: {word}", None if any(TOP.glob(word)) else "does not exist"


def source_names_exist():
    """Files and folders that are named without their whole path, and C names."""
    folders = ["src", "tests", "ui", "data", "po", "build-aux", "flatpak"]
    paths = [path for folder in folders for path in (TOP / folder).rglob("*")]
    endings = [path.as_posix() + "/" * path.is_dir() for path in paths]
    code = "".join(
        path.read_text(encoding="utf-8") for path in paths if path.suffix in (".c", ".h")
    )
    c_names = set(re.findall(r"\w+", code))
    for page in PAGES:
        for word in code_spans(page.prose):
            if re.fullmatch(r"\w[\w/-]*(\.(c|h|ui|css|js|py)|/)", word):
                is_found = (TOP / word).exists() or any(end.endswith(f"/{word}") for end in endings)
            elif re.fullmatch(r"(tpn|test)-[a-z-]+", word):
                is_found = any(path.stem.replace("_", "-") == word for path in paths)
            elif re.fullmatch(r"(Tpn|Tokenplan)[A-Z]\w+|(tpn|tokenplan)_\w+", word):
                is_found = word in c_names
            else:
                continue
            yield f"{page.name}: {word}", None if is_found else "does not exist"


def tutorial_names_real_controls():
    sources = [*TOP.glob("ui/**/*.ui"), *TOP.glob("src/**/*.c")]
    text = "".join(path.read_text(encoding="utf-8") for path in sources).replace("_", "")
    for label in re.findall(r"\*\*(\w.*?)\*\*", read_page(TOP / "docs/tutorial.md").prose, re.S):
        is_found = re.search(f'[">]{re.escape(" ".join(label.split()))}…?["<]', text)
        yield label, None if is_found else "is no text of the window"


report(
    commands_run,
    options_agree,
    links_lead_somewhere,
    readme_lists_every_page,
    paths_exist,
    source_names_exist,
    tutorial_names_real_controls,
)
