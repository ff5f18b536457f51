"""Imports point one way, and only the top layers know Qt."""

import ast
from importlib.util import resolve_name

import pytest

LAYERS = [
    "__main__",
    "cli",
    "ui",
    "checking",
    "__init__",
    "speller",
    "session",
    "training",
    "storage",
    "engine",
    "text",
    "locations",
    "errors",
]


@pytest.fixture(scope="module")
def imports(repository):
    """(file, its layer, the dotted name that it imports), also for imports inside functions."""
    found = []
    for path in (repository / "spellgui").rglob("*.py"):
        parts = path.relative_to(repository).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_bytes())):
            names = []
            if isinstance(node, ast.Import):
                names = [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), ".".join(parts[:-1]))
                names = [f"{module}.{alias.name}" for alias in node.names]
            found += [
                ("/".join(parts), parts[1], name.removeprefix("cython.cimports.")) for name in names
            ]
    return found


def layer_of(name):
    top = (name + ".").split(".")[1]
    return top if top in LAYERS else "__init__"


def test_every_module_has_a_layer(imports):
    assert {layer for _, layer, _ in imports} <= set(LAYERS)


def test_imports_point_down(imports):
    ours = [(file, layer, name) for file, layer, name in imports if name.startswith("spellgui")]
    upward = [
        (file, name)
        for file, layer, name in ours
        if LAYERS.index(layer_of(name)) < LAYERS.index(layer)
    ]
    assert ours
    assert upward == []


def test_only_the_top_layers_import_qt(imports):
    users = {(file, layer) for file, layer, name in imports if name.startswith("PySide6")}
    assert {file for file, layer in users if layer not in ("ui", "checking")} == {
        "spellgui/cli/display"
    }
