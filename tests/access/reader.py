"""Reads a program as a screen reader does, over the AT-SPI bus, and sends it real keys."""

import os
import re
import subprocess
import time

import gi

gi.require_version("Atspi", "2.0")
# Only its constants: its calls take several round trips each.
from gi.repository import Atspi, Gio, GLib  # noqa: E402

Role, State = Atspi.Role, Atspi.StateType
ACCESSIBLE = "org.a11y.atspi.Accessible"
REGISTRY = "org.a11y.atspi.Registry"
ROOT = "/org/a11y/atspi/accessible/root"
PATIENCE = 60
CONTROLS = {
    Role.CHECK_BOX, Role.CHECK_MENU_ITEM, Role.COMBO_BOX, Role.DIALOG, Role.ENTRY, Role.FRAME,
    Role.LINK, Role.LIST_ITEM, Role.MENU_ITEM, Role.PAGE_TAB, Role.PROGRESS_BAR, Role.PUSH_BUTTON,
    Role.RADIO_BUTTON, Role.RADIO_MENU_ITEM, Role.SLIDER, Role.SPIN_BUTTON, Role.TABLE_ROW,
    Role.TEXT, Role.TOGGLE_BUTTON, Role.TREE_TABLE,
}  # fmt: skip
BUTTONS = {Role.PUSH_BUTTON, Role.TOGGLE_BUTTON}
LEAVES = {
    Role.CHECK_MENU_ITEM, Role.IMAGE, Role.LABEL, Role.MENU_ITEM, Role.PAGE_TAB,
    Role.RADIO_MENU_ITEM, Role.SCROLL_BAR, Role.SEPARATOR, Role.TABLE_CELL,
}  # fmt: skip
# For want of a name GTK 4.8 gives the widget's type, and it leaves the mark of a mnemonic in.
NO_NAME = re.compile(r"^\W*$|^(Gtk|Adw|Tokenplan)[A-Z]\w+$|^_|\w*_(\w+).* \w*\2")


def call(bus, name, path, method, arguments=None):
    interface, _, member = method.rpartition(".")
    reply = bus.call_sync(name, path, interface, member, arguments, None, 0, PATIENCE * 1000, None)
    return reply.unpack()[0] if reply.n_children() else None


class Node:
    def __init__(self, program, path):
        self.program = program
        self.path = path
        self.role = Role(self.ask(f"{ACCESSIBLE}.GetRole"))
        # A menu button takes no focus itself, but holds a button that does, and its menu.
        self.is_leaf = self.role in LEAVES or (self.role in BUTTONS and self.has(State.FOCUSABLE))
        self.parent = None

    def ask(self, method, arguments=None):
        return call(self.program.bus, self.program.name, self.path, method, arguments)

    def get(self, name):
        arguments = GLib.Variant("(ss)", (ACCESSIBLE, name))
        return self.ask("org.freedesktop.DBus.Properties.Get", arguments)

    @property
    def name(self):
        return self.get("Name")

    @property
    def description(self):
        return self.get("Description")

    def has(self, state):
        return bool(self.ask(f"{ACCESSIBLE}.GetState")[0] >> state & 1)

    def press(self):
        self.ask("org.a11y.atspi.Action.DoAction", GLib.Variant("(i)", (0,)))

    def children(self):
        nodes = [self.program.node(path) for _, path in self.ask(f"{ACCESSIBLE}.GetChildren")]
        for node in nodes:
            node.parent = self
        return nodes

    def walk(self):
        yield self
        if not self.is_leaf:
            for child in self.children():
                yield from child.walk()

    def find(self, role, name):
        """Waits for the first whose name begins so, of that role or for None of any."""

        def matches(node):
            return role in (None, node.role) and node.name.startswith(name)

        return self.program.wait(lambda: next(filter(matches, self.walk()), None), f"“{name}”")

    def lacks_name(self):
        # A scroll pane takes the focus only in place of content that cannot.
        is_control = self.role in CONTROLS or (
            self.role != Role.SCROLL_PANE and self.has(State.FOCUSABLE)
        )
        return is_control and NO_NAME.search(self.name) is not None

    def __str__(self):
        return f"{self.parent or ''}/{self.role.value_nick} {self.name}"


class Program:
    def __init__(self, command):
        self.session = Gio.bus_get_sync(Gio.BusType.SESSION)
        address = call(self.session, "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus.GetAddress")
        flags = Gio.DBusConnectionFlags
        self.bus = Gio.DBusConnection.new_for_address_sync(
            address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION, None, None
        )
        self.nodes = {}
        self.focus_path = None
        self.heard = ""
        # Later versions of GTK send events only once somebody has asked for them.
        event = GLib.Variant("(sass)", ("object:state-changed:focused", [], ""))
        call(self.bus, REGISTRY, "/org/a11y/atspi/registry", f"{REGISTRY}.RegisterEvent", event)
        earlier = self.list_programs()
        environment = {key: value for key, value in os.environ.items() if key != "GTK_A11Y"}
        self.process = subprocess.Popen(command, env=environment)
        self.name = self.wait(lambda: self.list_programs() - earlier, "the program").pop()
        self.bus.signal_subscribe(
            self.name, "org.a11y.atspi.Event.Object", "StateChanged", None, "focused", 0, self.note
        )
        self.root = self.node(ROOT)

    def list_programs(self):
        children = call(self.bus, REGISTRY, ROOT, f"{ACCESSIBLE}.GetChildren")
        return {name for name, _ in children}

    def note(self, _bus, _sender, path, _interface, _signal, arguments):
        if arguments[1]:
            self.focus_path = path

    def node(self, path):
        if path not in self.nodes:
            self.nodes[path] = Node(self, path)
        return self.nodes[path]

    def wait(self, condition, what):
        """Returns the condition's first true value. A widget may go while it is being read."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline and self.process.poll() is None:
            while GLib.MainContext.default().iteration(False):
                pass
            try:
                if value := condition():
                    return value
            except GLib.Error:
                pass
            time.sleep(0.02)
        raise AssertionError(f"Waited in vain for {what}; last heard “{self.heard}”")

    def speech(self):
        """What a screen reader says of the widget that last reported the focus."""
        if self.focus_path is not None:
            focus = self.node(self.focus_path)
            self.heard = f"{focus.name}: {focus.description}"
        return self.heard

    def look_for_focus(self, window):
        """A window that opens does not report where its focus is."""
        found = self.wait(
            lambda: next((n for n in window.walk() if n.has(State.FOCUSED)), None), "the focus"
        )
        self.focus_path = found.path

    def hear(self, text):
        self.wait(lambda: text in self.speech(), f"“{text}”")

    def keys(self, keys, then_hear=None):
        subprocess.run(["xdotool", "key", "--delay", "0", *keys.split()], check=True)
        if then_hear is not None:
            self.hear(then_hear)

    def take_window(self, title):
        """Without a window manager, no window gets the focus by itself."""
        search = ["search", "--sync", "--onlyvisible", "--name", title]
        subprocess.run(["xdotool", *search, "windowfocus", "--sync", "%1"], check=True)

    def end(self):
        self.process.kill()
        self.process.wait()
