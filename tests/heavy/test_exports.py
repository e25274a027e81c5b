"""Opens what tokenplan-cli exports in other people's programs. Run it with tests/heavy/run."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser

JOBS = ["=1+1", "<b>&"]
MACHINES = ["Säge", "旋盤"]
LONG_NAME = "</script> Order 2027-0142 for the gearbox housing of the large excavator " * 2 + "end"


def make_shop():
    """Säge: =1+1 from 0 to 3, <b>& from 3 to 5. 旋盤: =1+1 from 3 to 8, <b>& from 8 to 12."""
    net = {
        "format": "tokenplan-net",
        "version": 1,
        "name": "<i>Shop</i>",
        "objective": "makespan",
        "time": {"unit": "min", "step": 4, "origin": "2027-03-01T06:00"},
        "entities": [{"id": job, "due": 8} for job in JOBS],
        "places": [{"id": machine, "tokens": 1} for machine in MACHINES],
        "transitions": [],
        "arcs": [],
    }
    firings = []
    for j, (job, steps) in enumerate(zip(JOBS, [[(0, 3), (3, 5)], [(3, 2), (8, 4)]], strict=True)):
        net["places"] += [
            {"id": f"{job}.{i}", "tokens": int(i == 0), "floor": [i, j]} for i in range(3)
        ]
        for i, (start, duration) in enumerate(steps):
            step = f"{job}.{['cut', 'turn'][i]}"
            net["transitions"].append({"id": step, "duration": duration, "entity": job})
            net["arcs"] += [
                {"from": a, "to": b}
                for a, b in [
                    (f"{job}.{i}", step),
                    (MACHINES[i], step),
                    (step, f"{job}.{i + 1}"),
                    (step, MACHINES[i]),
                ]
            ]
            firings.append({"transition": step, "start": start})
    net["transitions"][0]["name"] = LONG_NAME
    return net, {
        "format": "tokenplan-schedule",
        "version": 1,
        "status": "feasible",
        "firings": sorted(firings, key=lambda firing: firing["start"]),
    }


def run(*command):
    return subprocess.run(
        command,
        check=True,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        env={**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "C"},
    ).stdout


class Exports(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, content in zip(["net.json", "plan.json"], make_shop(), strict=True):
            (self.folder / name).write_text(json.dumps(content))

    def export(self, name, *options):
        run(
            os.environ["TOKENPLAN_CLI"],
            "export",
            self.folder / "net.json",
            self.folder / "plan.json",
            "-o",
            self.folder / name,
            *options,
        )
        return self.folder / name

    def read_in_calc(self, path, *options):
        """Each sheet's cells as LibreOffice shows them, so formulas have been evaluated."""
        output = self.folder / "calc"
        run(
            "soffice",
            f"-env:UserInstallation={(self.folder / 'office').as_uri()}",
            "--headless",
            *options,
            "--convert-to",
            "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1",
            "--outdir",
            output,
            path,
        )
        return {
            sheet.stem.split("-", 1)[1]: list(csv.reader(sheet.read_text("utf-8").splitlines()))
            for sheet in output.iterdir()
        }

    def test_workbook_opens_in_libreoffice(self):
        sheets = self.read_in_calc(self.export("plan.xlsx"))
        self.assertEqual(set(sheets), {"Operations", "Jobs", "Resources", "Work lists", "Summary"})
        self.assertEqual(
            sheets["Operations"][1][:6],
            ["=1+1", LONG_NAME, "Säge", "2027-03-01 06:00", "2027-03-01 06:12", "12"],
        )
        self.assertEqual(sheets["Operations"][4][:3], ["<b>&", "turn", "旋盤"])
        self.assertIn(["旋盤", "1", "2", "75%", "12"], sheets["Resources"])
        self.assertIn(["Makespan", "48", "min"], sheets["Summary"])

    def test_csv_has_no_formula_in_libreoffice(self):
        (rows,) = self.read_in_calc(self.export("plan.csv"), "--infilter=CSV:44,34,76").values()
        self.assertEqual(rows[1][:3], ["'=1+1", LONG_NAME, "Säge"])

    def test_pdfs_hold_the_names_as_text(self):
        report = run("pdftotext", "-raw", self.export("report.pdf"), "-")
        chart = run("pdftotext", "-raw", self.export("chart.pdf", "--chart"), "-")
        for name in JOBS + MACHINES + ["<i>Shop</i>"]:
            self.assertIn(name, report)
            self.assertIn(name, chart)
        for part in LONG_NAME, "Late jobs", "Work lists", "Page 1 of":
            self.assertIn("".join(part.split()), "".join(report.split()))

    def test_page_plays_in_chromium(self):
        page = self.export("plan.html")
        browser = Browser(self.folder / "chromium")
        self.addCleanup(browser.close)
        browser.open(page)

        def text(name):
            return browser.evaluate(f"byId('{name}').textContent")

        def pictures():
            return browser.evaluate("['chart', 'floor'].map(id => byId(id).toDataURL())")

        self.assertEqual(browser.evaluate("document.title"), "<i>Shop</i>")
        self.assertEqual(text("clock"), "1 Mar 06:00")
        before = pictures()
        browser.click("#play")
        browser.wait_for("state.time > 0 && state.time < plan.end")
        self.assertEqual(text("play"), "Pause")
        browser.wait_for("byId('play').textContent === 'Play'")
        self.assertEqual(text("clock"), "1 Mar 06:48")
        for old, new in zip(before, pictures(), strict=True):
            self.assertNotEqual(old, new)
        browser.click("#back")
        self.assertEqual(text("clock"), "1 Mar 06:32")

        browser.click("#by-resource")
        browser.click("#chart", *browser.evaluate("[xOf(10), yOf(1.5)]"))
        self.assertIn("<b>& · turn: Waited 12 min for 旋盤, held by =1+1", text("why"))
        browser.click("#why a")
        self.assertTrue(text("why").startswith("=1+1 · turn"))
        for control in "#by-job", "#zoom-in", "#critical", "th button", "tr[data-job]":
            browser.click(control)
        self.assertIn("16 min late", text("why"))

        self.assertEqual(browser.complaints(), [])
        self.assertEqual(
            [url for url in browser.requests() if not url.startswith("data:")], [page.as_uri()]
        )
        browser.evaluate("console.error('heard')")
        self.assertEqual(len(browser.complaints()), 1)

    def test_page_shows_hours_in_chromium(self):
        """旋盤 is closed from 5 to 15, in the first turning. Now is 3, and one cut is done."""
        net, plan = make_shop()
        net.update(version=2, now=3, fixed=[{"transition": "=1+1.cut", "start": 0, "end": 3}])
        net["places"][1]["exceptions"] = [{"from": 5, "to": 15, "name": "Repair"}]
        net["transitions"][1]["pauses"] = True
        net["entities"][0]["color"] = "#ff0000"
        plan["firings"][-1]["start"] = 18
        (self.folder / "net.json").write_text(json.dumps(net))
        (self.folder / "plan.json").write_text(json.dumps(plan))
        browser = Browser(self.folder / "chromium")
        self.addCleanup(browser.close)
        browser.open(self.export("plan.html"))
        self.assertEqual(browser.evaluate("state.time"), 3)
        browser.click("#by-resource")

        def color(time, track):
            pixel = f"still.getContext('2d').getImageData(xOf({time}), yOf({track}), 1, 1)"
            return browser.evaluate(f"[...{pixel}.data]")

        red = [255, 0, 0, 255]
        self.assertEqual([color(4.5, 1.2), color(10.5, 1.5)], [red, red])
        self.assertIn(color(10.5, 1.2)[3], range(20, 50))
        self.assertIn("Closed", browser.evaluate("byId('legend').innerText"))
        self.assertNotIn("Pinned", browser.evaluate("byId('legend').innerText"))
        browser.click("#chart", *browser.evaluate("[xOf(10), yOf(1.5)]"))
        self.assertIn("Pauses for 40 min when 旋盤", browser.evaluate("byId('why').textContent"))
        places = [browser.evaluate(f"seek({time}); vehiclesShown[0].at") for time in (4, 6, 14)]
        self.assertNotEqual(places[0], places[1])
        self.assertEqual(places[1], places[2])
        # Reading pixels makes Chromium give advice on speed.
        self.assertEqual([c for c in browser.complaints() if "getImageData" not in str(c)], [])


if __name__ == "__main__":
    unittest.main(verbosity=2)
