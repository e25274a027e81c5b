"""What tokenplan-cli reads, writes and tells programs is the same in every locale."""

import json
import os
import re
import subprocess
import tempfile
import unittest
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

TESTS = Path(__file__).resolve().parents[1]
SEEDS = TESTS / "fuzz" / "seeds"
LOCALES = Path(os.environ["G_TEST_BUILDDIR"]) / "locales"
ENGLISH, GERMAN, JAPANESE = "C", "de_DE", "ja_JP"

# Steps of a quarter hour give decimals in every output.
SHOP = "Auftrag;Säge (h);旋盤 (h);due (h)\nZahnrad;1,5;0,25;1,25\n軸;0,75;2,5;3\n"
NAMELESS_NET = "pl a (1)\npl b (1)\ntr s [2,2] a -> c\ntr t [3,3] b -> d\n"
SOLVE = ("solve", "--iterations", "2000", "--threads", "1")


def compile_locale(name):
    target = LOCALES / f"{name}.UTF-8"
    if not target.exists():
        LOCALES.mkdir(exist_ok=True)
        draft = LOCALES / f"{name}.draft"
        subprocess.run(["localedef", "-i", name, "-f", "UTF-8", draft], check=True)
        draft.rename(target)


def without_seconds(schedule):
    """The one member that differs between runs. It must still be a JSON number."""
    text, count = re.subn(rb'"seconds": [\d.e-]+,\n', b"", schedule)
    assert count == 1, schedule
    return text


def write_workbook(path):
    def row(*cells):
        return "".join(
            f'<c t="str"><v>{cell}</v></c>' if isinstance(cell, str) else f"<c><v>{cell}</v></c>"
            for cell in cells
        )

    rows = f"<row>{row('job', 'Säge', 'due')}</row><row>{row('軸', 1.5, 2.125)}</row>"
    with zipfile.ZipFile(path, "w") as book:
        book.writestr(
            "xl/workbook.xml", '<workbook><sheets><sheet name="A" id="r"/></sheets></workbook>'
        )
        book.writestr(
            "xl/_rels/workbook.xml.rels",
            '<Relationships><Relationship Id="r" Target="sheet.xml"/></Relationships>',
        )
        book.writestr("xl/sheet.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")


class Locales(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with ThreadPoolExecutor() as pool:
            list(pool.map(compile_locale, (GERMAN, JAPANESE)))
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (cls.folder / "shop.csv").write_text(SHOP, encoding="utf-8")
        cls.cli(ENGLISH, *SOLVE, "shop.csv", "-o", "plan.json")

    @classmethod
    def cli(cls, locale, *arguments):
        environment = os.environ | {"LC_ALL": f"{locale}.UTF-8", "LANGUAGE": ""}
        if locale != ENGLISH:
            environment["LOCPATH"] = str(LOCALES)
        command = [os.environ["TOKENPLAN_CLI"], *arguments]
        return subprocess.run(
            command, cwd=cls.folder, env=environment, capture_output=True, check=False
        )

    def assert_same(self, *arguments, status=0, output=None, essence=bytes):
        """Compares the essence of what is printed, or written to `output`, and returns it."""
        found = []
        for locale in (ENGLISH, GERMAN, JAPANESE):
            result = self.cli(locale, *arguments, *(("-o", output) if output else ()))
            self.assertEqual(result.returncode, status, (locale, result.stderr.decode()))
            found.append(essence((self.folder / output).read_bytes() if output else result.stdout))
            if output:
                (self.folder / output).unlink()
            self.assertEqual(found[-1], found[0], (locale, arguments))
        return found[0]

    def test_the_locales_are_in_effect(self):
        for locale, line in (
            (ENGLISH, "Total tardiness: 2.25 h"),
            (GERMAN, "Gesamtverspätung: 2,25 h"),
            (JAPANESE, "総納期遅れ: 2.25 時間"),
        ):
            self.assertIn(line, self.cli(locale, *SOLVE, "shop.csv").stdout.decode())

    def test_plurals_and_reordered_numbers(self):
        (self.folder / "short").write_text("2 2\n0 3 1 2\n")
        for locale, text in ((GERMAN, "1 von 2 Aufträgen"), (JAPANESE, "2 件のうち 1 件")):
            self.assertIn(text, self.cli(locale, "info", "short").stderr.decode())

    def test_every_format_is_read_and_written_the_same(self):
        write_workbook(self.folder / "book.xlsx")
        scenario, grid = (SEEDS / "scenario" / "floor").read_text().split("\f")
        (self.folder / "a.scen").write_text(scenario)
        (self.folder / "m.map").write_text(grid)
        kinds = ("net", "pnml", "tina", "table", "jobshop", "flexible", "taillard")
        seeds = [seed for kind in kinds for seed in (SEEDS / kind).iterdir()]
        for net in ("shop.csv", "book.xlsx", "a.scen", *seeds):
            with self.subTest(net):
                convert = ("convert", net, "--time-unit", "min", "--origin", "2027-01-01")
                json.loads(self.assert_same(*convert, output="out.tpn.json"))
                ElementTree.fromstring(self.assert_same(*convert, output="out.pnml"))

    def test_detected_entities(self):
        (self.folder / "nameless").write_text(NAMELESS_NET)
        net = self.assert_same("convert", "nameless", "--assign-entities", output="out.tpn.json")
        self.assertEqual(json.loads(net)["entities"][0]["id"], "Job 1")

    def test_info_as_json(self):
        (self.folder / "nameless").write_text(NAMELESS_NET)
        self.assertTrue(json.loads(self.assert_same("info", "nameless", "--json"))["problems"])

    def test_schedule_files_with_their_notes_and_reasons(self):
        hopeless = TESTS / "data" / "small" / "horizon-too-short.tpn.json"
        for arguments, status, key in (
            (("shop.csv", "--method", "dpn", "--penalty-step", "0.5"), 0, "note"),
            ((hopeless,), 1, "reason"),
        ):
            schedule = self.assert_same(
                *SOLVE, *arguments, status=status, output="out.json", essence=without_seconds
            )
            self.assertIn(key, json.loads(schedule))
        self.assert_same(*SOLVE, "shop.csv", "-o", "-", essence=without_seconds)

    def test_verdicts_and_exit_statuses(self):
        self.assertEqual(self.assert_same("verify", "shop.csv", "plan.json"), b"9\n")
        (self.folder / "idle.json").write_text('{"firings": []}')
        verdict = self.assert_same(
            "verify", "shop.csv", "idle.json", status=1, essence=lambda text: text.split()[0]
        )
        self.assertEqual(verdict, b"illegal:")
        self.assert_same("info", "plan.json", status=2)
        self.assert_same("solve", "shop.csv", "--time-limit", "-0.5", status=2)

    def test_csv(self):
        table = self.assert_same("export", "shop.csv", "plan.json", output="out.csv")
        self.assertIn(b",0.25,", table)

    def test_numbers_in_a_workbook(self):
        def numbers(_):
            with zipfile.ZipFile(self.folder / "out.xlsx") as book:
                sheets = [book.read(name) for name in book.namelist() if "worksheets/" in name]
            return [float(number) for number in re.findall(rb"<v>(.*?)</v>", b"".join(sheets))]

        export = ("export", "shop.csv", "plan.json")
        self.assertIn(0.25, self.assert_same(*export, output="out.xlsx", essence=numbers))

    def test_numbers_in_a_web_page(self):
        def numbers(page):
            found = []
            data = re.search(rb'type="application/json">(.*?)</script>', page, re.DOTALL)[1]
            json.loads(data, parse_float=found.append, parse_int=found.append)
            return found

        export = ("export", "shop.csv", "plan.json")
        self.assertIn("0.25", self.assert_same(*export, output="out.html", essence=numbers))

    def test_pictures_keep_decimal_points(self):
        def has_decimal_comma(picture):
            tree = ElementTree.fromstring(picture)
            sizes = ("width", "height", "viewBox", "x", "y", "d")
            return any("," in node.get(size, "") for node in tree.iter() for size in sizes)

        for command in (("convert", "shop.csv"), ("export", "shop.csv", "plan.json")):
            self.assertFalse(self.assert_same(*command, output="a.svg", essence=has_decimal_comma))


if __name__ == "__main__":
    unittest.main()
