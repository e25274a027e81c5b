"""Reads the README and the pages under docs/, and reports checks on them as TAP."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```\n", re.M | re.S)
INDENTED = re.compile(r"(?<=\n\n)(?: {4}.*\n)+")


@dataclass
class Page:
    path: Path
    text: str

    @property
    def name(self):
        return str(self.path.relative_to(TOP))

    @property
    def prose(self):
        return INDENTED.sub("", FENCE.sub("", self.text))

    def commands(self):
        """The lines of its shell and indented blocks, in order, with continued lines joined."""
        shell = FENCE.sub(
            lambda block: re.sub(r"(?m)^(?=.)", "    ", block[2]) if block[1] == "sh" else "",
            self.text,
        )
        lines = "".join(INDENTED.findall(shell)).replace("\\\n", " ").splitlines()
        return [line.strip() for line in lines if line.strip()]

    def sections(self):
        """Pairs of a heading and the prose under it."""
        parts = re.split(r"(?m)^#+ (.*)\n", self.prose)
        return list(zip(parts[1::2], parts[2::2], strict=True))


def read_page(path):
    return Page(path, path.read_text(encoding="utf-8"))


def read_pages():
    return [read_page(path) for path in [TOP / "README.md", *sorted(TOP.glob("docs/*.md"))]]


def code_spans(text):
    return re.findall(r"`([^`]+)`", text)


def report(*checks):
    """A check yields pairs: a thing that it looked at, and what is wrong with it or None."""
    print(f"1..{len(checks)}")
    has_failed = False
    for number, check in enumerate(checks, 1):
        results = list(check()) or [("the docs", "hold nothing to check")]
        faults = [f"{thing}: {fault}" for thing, fault in results if fault]
        for line in "\n".join(faults).splitlines():
            print(line, file=sys.stderr)
        print("not ok" if faults else "ok", number, f"{check.__name__} ({len(results)})")
        has_failed |= bool(faults)
    sys.exit(has_failed)
