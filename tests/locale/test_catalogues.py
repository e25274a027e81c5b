"""Each catalogue in po/ translates exactly what the sources say today."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PO = Path(__file__).resolve().parents[2] / "po"
ADVICE = "run po/update, then translate what it reports"


class Catalogues(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.fresh = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run([PO / "update", cls.fresh], check=True)
        cls.catalogues = sorted(PO.glob("*.po"))

    def assert_silent(self, *command):
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        if result.returncode != 0 or result.stderr:
            self.fail(f"{ADVICE}\n{result.stderr}")

    def test_every_file_with_texts_is_listed(self):
        self.assertEqual(
            (PO / "POTFILES").read_text(), (self.fresh / "POTFILES").read_text(), ADVICE
        )

    def test_every_catalogue_is_built(self):
        languages = (PO / "LINGUAS").read_text().split()
        self.assertEqual(languages, [catalogue.stem for catalogue in self.catalogues])
        self.assertLessEqual({"de", "ja"}, set(languages))

    def test_no_message_is_missing_fuzzy_or_unused(self):
        for catalogue in self.catalogues:
            with self.subTest(catalogue.name):
                self.assert_silent("msgcmp", catalogue, self.fresh / "tokenplan.pot")

    def test_formats_plurals_and_mnemonics_agree(self):
        for catalogue in self.catalogues:
            with self.subTest(catalogue.name):
                self.assert_silent(
                    "msgfmt", "--check", "--check-accelerators=_", "-o", "/dev/null", catalogue
                )

    def test_no_line_numbers_are_kept(self):
        for catalogue in self.catalogues:
            text = catalogue.read_text(encoding="utf-8")
            self.assertIsNone(re.search(r"^#: .*:\d+", text, re.MULTILINE), catalogue.name)


if __name__ == "__main__":
    unittest.main()
