"""Works the real program by keys, and checks what a screen reader would get from it.

Usage: test_screen_reader.py TOKENPLAN
"""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from gi.repository import GLib
from reader import BUTTONS, Program, Role, State, call

TOKENPLAN = sys.argv.pop(1)
SHOP = Path(__file__).parent.parent / "data" / "small" / "flow-shop-3x2.tpn.json"
CARELESS_PROGRAM = """
import gi
gi.require_version("Gtk", "4.0")
from gi.repository import GLib, Gtk
box = Gtk.Box()
for child in Gtk.Button(label="Named"), Gtk.Button(child=Gtk.Box()), Gtk.Entry():
    box.append(child)
Gtk.Window(title="Careless", child=box).present()
GLib.MainLoop().run()
"""


class TheCheck(unittest.TestCase):
    def test_finds_controls_without_a_name(self):
        program = Program([sys.executable, "-c", CARELESS_PROGRAM])
        self.addCleanup(program.end)
        program.root.find(Role.PUSH_BUTTON, "Named")
        roles = [node.role for node in program.root.walk() if node.lacks_name()]
        self.assertEqual(roles, [Role.PUSH_BUTTON, Role.TEXT])


class Tokenplan(unittest.TestCase):
    """The steps go on from one another in one window, since reading a new one is slow."""

    def setUp(self):
        self.app = Program([TOKENPLAN])
        self.addCleanup(self.app.end)
        self.maxDiff = None
        self.named = set()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.window = self.app.root.find(Role.FRAME, "Tokenplan")
        subprocess.run(["xdotool", "mousemove", "1439", "899"], check=True)
        self.app.take_window("^Tokenplan$")
        self.keys = self.app.keys

    def act(self, name, *texts):
        arguments = (name, [GLib.Variant("s", text) for text in texts], {})
        window = "org.tokenplan.Tokenplan", "/org/tokenplan/Tokenplan/window/1"
        method = "org.gtk.Actions.Activate"
        call(self.app.session, *window, method, GLib.Variant("(sava{sv})", arguments))

    def check(self, part=None):
        def find_unnamed():
            nodes = [node for node in (part or self.window).walk() if node not in self.named]
            unnamed = [node for node in nodes if node.lacks_name()]
            self.named.update(set(nodes) - set(unnamed))
            return [[str(node) for node in unnamed]]

        self.assertEqual(self.app.wait(find_unnamed, "a whole reading")[0], [])

    def check_popup(self, buttons, name, item):
        button = next(node for label, node in buttons if label.startswith(name))
        owner = button if not button.has(State.FOCUSABLE) else button.parent
        owner.children()[0].press()
        owner.find(None, item)
        self.check(owner)
        self.keys("Escape")
        self.app.wait(lambda: len(owner.children()) == 1, f"{name} to close")

    def take_dialog(self, title):
        self.app.take_window(f"^{title}")
        dialog = self.app.wait(
            lambda: next((n for n in self.app.root.children() if n.name.startswith(title)), 0),
            title,
        )
        self.app.look_for_focus(dialog)
        return dialog

    def leave_dialog(self, keys):
        self.keys(keys)
        self.app.wait(lambda: len(self.app.root.children()) == 1, "the dialog to close")

    def open(self, path, title):
        self.act("open-file", str(path))
        self.app.wait(lambda: title in self.window.name, title)

    def test_every_screen(self):
        for step in (
            self.welcome, self.net, self.lists, self.game, self.chart, self.menus, self.presenter,
            self.hours, self.table, self.shop, self.floor,
        ):  # fmt: skip
            step()

    def welcome(self):
        self.window.find(Role.PUSH_BUTTON, "New Net")
        self.check()

    def net(self):
        self.open(shutil.copy(SHOP, self.folder), "Three jobs")
        self.app.hear("Petri net: Nothing is selected")
        self.check()
        self.keys("ctrl+f M 1", "M1 · 1 of")
        self.check()
        self.keys("Return", "Petri net: M1 · Resource Place · 1 token · used by J1.op1.M1, J2")
        self.keys("w", "J1.op1.M1 takes 1 from M1 and gives 1 back")
        self.keys("Return", "Takes")
        self.check()
        self.keys("x", "Takes: Enter a number")
        self.keys("Escape ctrl+a", "elements selected")
        self.keys("shift+F10")
        self.window.find(Role.MENU_ITEM, "Edit Values")
        self.check()
        self.keys("Escape", "Petri net")

    def lists(self):
        self.keys("ctrl+shift+a shift+F9 space", "J1.p0 · Place of J1 · 1 token · to J1.op1.M1")
        self.keys("Down", "J1.op1.M1 · Transition of J1 · duration 3")
        self.keys("Tab End", "J1.op1.M1 gives 1 to J1.p1")
        self.keys("Return", "J1.p1 · Place of J1")
        self.keys("Home 0 Return", "J1.p0 · Place of J1 · to")
        self.window.find(Role.LIST, "Problems")
        self.check()
        self.keys("ctrl+z shift+F9", "Petri net")

    def game(self):
        self.keys("ctrl+shift+a ctrl+t", "Time 0")
        self.keys("Down", "J1.op1.M1 · Can fire")
        self.keys("Return", "Nothing can fire until time passes")
        self.check()
        self.keys("Right", "Time 3")
        self.keys("Escape Escape", "Nothing is selected")

    def hours(self):
        self.act("select", "M1")
        self.act("new-calendar")
        dialog = self.take_dialog("Working Hours")
        self.keys("Page_Down", "Week Grid: Shift 1 of 1, from 0 to 8")
        self.keys("n shift+Right", "Shift 2 of 2, from 8 to 17")
        self.keys("Tab Return", "Closed")
        self.check(dialog)
        self.keys("ctrl+z ctrl+z ctrl+z ctrl+z")
        self.leave_dialog("Escape")

    def chart(self):
        self.keys("F5", "Total tardiness: 3")
        self.keys("ctrl+2 Right", "Gantt chart: J2 · op1.M1")
        self.keys("Right Down", "Gantt chart: J2 · op2.M2")
        self.keys("Right", "Waited 1 for M2, held by J2")
        self.keys("F6", "Job J1")
        self.keys("F6", "Waited 1 for M2")
        self.keys("Return", "Started")
        self.keys("shift+F6 shift+F6", "Gantt chart: J2 · op2.M2")
        tabs = self.window.find(Role.PAGE_TAB, "Jobs").parent
        tables = tabs.parent.parent
        for tab, row in (
            ("Resources", "Resource M1"),
            ("Work Lists", "Start 1"),
            ("Bars", "J2 · op1"),
        ):
            tabs.find(Role.PAGE_TAB, tab).press()
            tables.find(None, row)
            self.check(tables)
        self.keys("F6", "J2 · op2.M2 · On M2")
        self.keys("End shift+F6", "Gantt chart: J3 · op2.M2")
        self.act("compare-baseline")
        tables.find(Role.LABEL, "B · First come")
        self.check()

    def menus(self):
        self.keys("ctrl+1 ctrl+a ctrl+shift+a", "Nothing is selected")
        buttons = [(n.name, n) for n in self.window.walk() if n.role in BUTTONS]
        for name, item in (
            ("Recent Files", "Paste a Table"),
            ("New", "New Net"),
            ("Solver Settings", "Improve"),
            ("Main Menu", "Quit"),
            ("Arrange", "Tidy Up"),
            ("Conditions", "Conditions"),
            ("Minimise", "Makespan"),
            ("Plans Kept", "Keep a Copy"),
            ("Speed", "16"),
        ):
            self.check_popup(buttons, name, item)
        self.act("ask-schedule-name")
        self.app.hear("Name of the Plan")
        self.keys("Escape")

    def presenter(self):
        self.act("present")
        self.window.find(Role.PUSH_BUTTON, "End the Presentation")
        self.check()
        self.act("present")
        self.keys("ctrl+s")
        self.app.wait(lambda: "•" not in self.window.name, "the net to be saved")

    def floor(self):
        self.act("new-floor")
        dialog = self.take_dialog("New Vehicle Floor")
        self.keys("Return Right Return Return Right Return", "Column 2, row 0")
        self.keys("w F9", "Floor: B to C")
        self.check(dialog)
        self.keys("v Return Left Left Return Right Right", "starts here")
        self.check(dialog)
        self.leave_dialog("alt+r")
        self.app.take_window("Floor|floor")
        self.keys("F5", "Total")
        self.keys("ctrl+3 Down", "At C")
        self.keys("Right Right", "At A")
        self.check()

    def shop(self):
        self.act("new-shop")
        self.app.take_window("Untitled Plant")
        self.keys("J Tab", "Product, row 1")
        self.check()
        self.keys("ctrl+z")
        self.act("open-file", str(Path(__file__).parents[2] / "data" / "examples" / "pump-works"))
        dialog = self.take_dialog("Import")
        dialog.find(Role.COMBO_BOX, "Customer")
        self.check(dialog)
        self.leave_dialog("Escape")

    def table(self):
        path = self.folder / "jobs.csv"
        path.write_text("job,machine,duration\nA,Saw,3\n")
        self.open(path, "jobs")
        self.act("import-options")
        dialog = self.take_dialog("Import")
        dialog.find(Role.COMBO_BOX, "Column 2: machine")
        self.check(dialog)
        self.leave_dialog("Escape")


if __name__ == "__main__":
    unittest.main()
