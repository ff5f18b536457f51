"""Uses the editor as a screen reader would, and prints as JSON what AT-SPI told it.

    screen_reader.py COMMAND…

Run by the system's Python, which has pyatspi, on a display and a session bus of its own.
"""

import json
import subprocess
import sys
import time

import pyatspi
from gi.repository import GLib

CONTROLS = {
    "check box", "check menu item", "combo box", "list", "list item", "menu", "menu bar",
    "menu item", "page tab", "page tab list", "push button", "button", "button menu",
    "push button menu", "slider", "spin button", "table", "text", "toggle button", "tool bar",
    "tree", "tree table",
}  # fmt: skip
announced, focused = [], []


def wait_until(condition, what):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        if time.monotonic() > deadline:
            sys.exit(f"Waited in vain for {what}. Heard {announced}, focused {focused}.")
        if not GLib.MainContext.default().iteration(False):
            time.sleep(0.02)
    return result


def shown(node):
    """The node and all that is on the screen inside it."""
    yield node
    for child in node:
        if child is not None and child.getState().contains(pyatspi.STATE_SHOWING):
            yield from shown(child)


def find(name):
    for application in filter(None, pyatspi.Registry.getDesktop(0)):
        application.clearCache()
        for node in shown(application):
            if name in node.name:
                return node
    return None


def name_of(node):
    """Qt gives a combo box's value as its name, and its name by way of its label."""
    if node.getRoleName() != "combo box":
        return node.name
    labels = (
        r for r in node.getRelationSet() if r.getRelationType() == pyatspi.RELATION_LABELLED_BY
    )
    return next((label.getTarget(0).name for label in labels), "")


def controls():
    """Each as [role, name, the parent's name]."""
    nodes = (node for application in pyatspi.Registry.getDesktop(0) for node in shown(application))
    named = (node for node in nodes if node.getRoleName() in CONTROLS)
    return [[node.getRoleName(), name_of(node), node.parent.name] for node in named]


def press(*keys):
    subprocess.run(["xdotool", "key", *keys], check=True)


def hear_after(key):
    announced.clear()
    press(key)
    return wait_until(lambda: announced, f"an announcement after {key}")[0]


def focus_after(key, name):
    focused.clear()
    press(key)
    return wait_until(lambda: next((f for f in focused if name in f), None), f"focus on {name}")


def on_focus(event):
    if event.detail1:
        focused.append(event.source.name)


def tour():
    heard, seen = {}, []
    wait_until(lambda: find("1 to check"), "the check")
    wait_until(lambda: find("Text").getState().contains(pyatspi.STATE_FOCUSED), "the keyboard")
    heard["text"] = find("Text").queryText().getText(0, -1)
    heard["next finding"] = hear_after("F8")
    heard["card"] = focus_after("F2", "1. ")
    seen += controls()
    focus_after("Escape", "Text")
    heard["menu"] = focus_after("ctrl+period", "because")
    press("Escape")
    heard["sentence"] = hear_after("shift+F2")
    seen += controls()
    heard["left out"] = hear_after("space")
    focus_after("Escape", "Text")
    heard["review"] = hear_after("F7")
    seen += controls()
    heard["review's sentence"] = hear_after("shift+F2")
    heard["review's change"] = wait_until(lambda: find("change to"), "the change").name
    seen += controls()
    heard["review's tick"] = [hear_after("space"), hear_after("space")]
    focus_after("Escape", "Text")
    heard["review reopened"] = hear_after("F7")
    heard["taken"] = hear_after("Return")
    heard["summary"] = wait_until(lambda: announced[1:], "the summary")[0]
    seen += controls()
    focus_after("Escape", "Text")
    for key, name in (("shift+F7", "Unknown words"), ("ctrl+h", "Find")):
        focus_after(key, name)
        seen += controls()
        focus_after("Escape", "Text")
    press("ctrl+comma")
    for key, name in (("", "Preview"), ("alt+s", "Model"), ("alt+u", "Real"), ("alt+w", "Import")):
        if key:
            press(key)
        wait_until(lambda name=name: find(name), name)
        seen += controls()
    focus_after("Escape", "Text")
    for key, name in (("ctrl+shift+l", "Retrain"), ("F1", "Keys and About")):
        press(key)
        wait_until(lambda name=name: find(name), name)
        seen += controls()
        focus_after("Escape", "Text")
    return {"heard": heard, "controls": seen}


def main():
    listen = pyatspi.Registry.registerEventListener
    listen(lambda event: announced.append(event.any_data), "object:announcement")
    listen(on_focus, "object:state-changed:focused")
    with subprocess.Popen(["openbox"]) as desktop, subprocess.Popen(sys.argv[1:]) as editor:
        try:
            print(json.dumps(tour()))
        finally:
            editor.kill()
            desktop.kill()


main()
