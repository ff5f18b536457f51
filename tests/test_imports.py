"""Imports point one way, and only the top layers know Qt."""

import ast
from collections import Counter
from importlib.util import resolve_name

import pytest

# From the top down. A module belongs to the longest entry that its name starts with.
LAYERS = """
    __main__
    cli.main cli
    ui ui.annotations ui.format_bar
    ui.files ui.panels ui.printing ui.format_bar.promotion ui.listening ui.prediction
    ui.printing.paper ui.tabs ui.tab ui.services ui.speech ui.client ui.serving
    ui.formatted ui.editor ui.widgets ui.appearance
    __init__ speller server
    service
    learning
    evaluation
    training.tagger training.english training.english.sources
    training.hunspell training training.error_model training.phonetics
    documents
    storage.sentence_model storage.dictionaries storage.formats storage.profile storage
    engine.sentence
    engine.meanings engine.prediction engine.identifier
    engine.correctors engine.hunspell
    engine.corrector engine.personal.own_slips engine.detect
    engine.suggest.ranking engine.personal.ranking engine.suggest.proposals engine.personal.words
    engine.suggest engine.personal
    engine.tokenizer engine.model
    engine engine.kernel
    text
    locations errors version
""".split()  # noqa: SIM905


@pytest.fixture(scope="module")
def modules(repository):
    """Each module's syntax tree, by its name within the package."""
    package = repository / "spellgui"
    return {
        ".".join(path.relative_to(package).with_suffix("").parts): ast.parse(path.read_bytes())
        for path in package.rglob("*.py")
    }


@pytest.fixture(scope="module")
def imports(modules):
    """(module, the dotted name that it imports), also for imports inside functions."""
    found = []
    for module, tree in modules.items():
        package = f"spellgui.{module}".rpartition(".")[0]
        for node in ast.walk(tree):
            names = []
            if isinstance(node, ast.Import):
                names = [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                names = [f"{source}.{alias.name}" for alias in node.names]
            found += [(module, name.removeprefix("cython.cimports.")) for name in names]
    return found


def layer_of(name):
    entries = [layer for layer in LAYERS if f"{name}.".startswith(f"{layer}.")]
    return max(entries, key=len, default=None)


def test_every_module_has_a_layer(modules):
    assert [module for module in modules if layer_of(module) is None] == []


def test_imports_point_down(imports):
    ours = [(module, name) for module, name in imports if name.startswith("spellgui.")]
    upward = [
        (module, name)
        for module, name in ours
        if LAYERS.index(layer_of(name.removeprefix("spellgui.")) or "__init__")
        < LAYERS.index(layer_of(module))
    ]
    assert ours
    assert upward == []


def test_only_the_top_layers_import_qt(imports):
    users = {module for module, name in imports if name.startswith(("PySide6", "shiboken6"))}
    assert {user for user in users if not user.startswith("ui.")} == {"cli.edit"}


def test_each_folder_says_what_it_may_import(modules):
    folders = {module.rpartition(".")[0] for module in modules} - {""}
    docstrings = {name: ast.get_docstring(modules[f"{name}.__init__"]) for name in folders}
    assert [name for name, text in docstrings.items() if "import" not in text.lower()] == []


def test_no_two_classes_share_a_name(modules):
    nodes = (node for tree in modules.values() for node in tree.body)
    names = Counter(node.name.lstrip("_") for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []
