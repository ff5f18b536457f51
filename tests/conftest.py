"""What every test gets: no screen, no trace of the user's own profile, repeatable examples."""

import itertools
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from lxml import etree

from spellgui.documents.docx import template as docx
from spellgui.documents.docx.parts import WORD, Parts
from spellgui.documents.formatted.archive import Archive
from spellgui.documents.odt import template as odt
from spellgui.storage.sentence_model.install import is_installed, sentence_model_folder

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# Nor any of the user's printers, which CUPS asks its server for and Avahi's on the system's bus.
os.environ["CUPS_SERVER"] = f"{os.devnull}/cups"
os.environ["DBUS_SYSTEM_BUS_ADDRESS"] = f"unix:path={os.devnull}/bus"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")

REPOSITORY = Path(__file__).resolve().parent.parent
PUBLIC_DOCUMENTS = {
    path.name: path
    for path in sorted(REPOSITORY.parent.glob("shared/documents/*"))
    if path.suffix in (".docx", ".odt")
}
NO_PUBLIC_DOCUMENTS = pytest.param("", marks=pytest.mark.skip("../shared/documents is absent"))
SENTENCE_MODEL = sentence_model_folder()  # before each test hides it


@pytest.fixture(autouse=True)
def retraining_gets_its_share(monkeypatch):
    """Or a busy machine would leave it no time."""
    monkeypatch.setattr("spellgui.service.tasks.Retrain.can_wait", False)


@pytest.fixture(autouse=True)
def scratch_profile(tmp_path_factory, monkeypatch):
    """The default profile of this test and of the processes it starts. It does not exist yet."""
    folder = tmp_path_factory.mktemp("home") / "profile"
    monkeypatch.setenv("SPELLGUI_PROFILE", str(folder))
    monkeypatch.setenv("SPELLGUI_SENTENCE_MODEL", str(folder.with_name("sentence-model")))
    monkeypatch.setenv("SPELLGUI_CACHE", str(folder.with_name("cache")))
    # Nothing speaks through the user's own speech server, or starts one.
    monkeypatch.setenv("SPEECHD_ADDRESS", f"unix_socket:{folder.with_name('no-speech')}")
    # The default dialect follows the locale.
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("LANGUAGE", raising=False)
    return folder


@pytest.fixture(scope="session")
def repository():
    return REPOSITORY


@pytest.fixture(scope="session")
def shared_data():
    folder = REPOSITORY.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public test sets are not in ../shared/data; they may not be redistributed")
    return folder


SAMPLES = [name + ending for name in ("essay", "marked") for ending in (".docx", ".odt")]


def _package(ending, xml):
    """An empty document that is given the elements of `xml`: a body, styles, notes and so on."""
    urn = "urn:oasis:names:tc:opendocument:xmlns:{}:1.0"
    spaces = {name: urn.format(name) for name in ("office", "style", "text", "table")}
    spaces |= {"fo": urn.format("xsl-fo-compatible"), "w": WORD}
    spaces |= {"dc": "http://purl.org/dc/elements/1.1/", "xlink": odt.XLINK[1:-1]}
    declared = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in spaces.items())
    archive = Archive((docx if ending == ".docx" else odt).empty_document(), "")
    for element in list(etree.fromstring(f"<parts {declared}>{xml}</parts>")):
        name = etree.QName(element).localname
        if ending == ".odt":
            root = archive.root("styles.xml" if name == "master-styles" else "content.xml")
            old = next(root.iter(element.tag), None)
            root.append(element) if old is None else old.getparent().replace(old, element)
        elif name == "body":
            (root := archive.root("word/document.xml"))[:] = [element]
        else:
            (root := Parts(archive).to_change(name)).extend(element)
        archive.touch(root)
    if ending == ".docx":
        _refer_to_footer(Parts(archive))
    return archive.to_bytes()


def _refer_to_footer(parts):
    body = parts.archive.root(parts.main)[0]
    for name, link in parts.links(parts.main).items():
        if link.kind == "footer":
            if body.find("{*}sectPr") is None:
                body.append(parts.parse("<w:sectPr/>"))
            body[-1].insert(0, parts.parse(f'<w:footerReference w:type="default" r:id="{name}"/>'))


@pytest.fixture(scope="session")
def package():
    return _package


@pytest.fixture(scope="session")
def samples():
    """In each word processor's format, an essay, and a report that somebody has marked."""
    files = (REPOSITORY / "tests" / "samples").glob("*.xml")
    return {f.stem: _package(Path(f.stem).suffix, f.read_text(encoding="utf-8")) for f in files}


@pytest.fixture(params=["marked.docx", "marked.odt"])
def marked(request, samples, tmp_path):
    (path := tmp_path / request.param).write_bytes(samples[request.param])
    return path


@pytest.fixture(params=["essay.docx", "essay.odt"])
def essay(request, samples, tmp_path):
    path = tmp_path / "work" / request.param
    path.parent.mkdir()
    path.write_bytes(samples[request.param])
    return path


@pytest.fixture(params=[*SAMPLES, *(PUBLIC_DOCUMENTS or [NO_PUBLIC_DOCUMENTS])])
def any_document(request, samples, tmp_path):
    """A copy of each sample, and of each public file that ../shared/documents has."""
    name, path = request.param, tmp_path / request.param
    path.write_bytes(samples.get(name) or PUBLIC_DOCUMENTS[name].read_bytes())
    return path


@pytest.fixture(scope="session")
def padded():
    """Puts so many plain paragraphs after each block of a document's body."""

    def padded(data, count):
        archive = Archive(data, "padded")
        if "content.xml" in archive:
            body = archive.root("content.xml").find("{*}body/{*}text")
            xml = f'<p xmlns="{body.nsmap["text"]}">Line {{}} is plain.</p>'
        else:
            body = archive.root(Parts(archive).main).find("{*}body")
            xml = f'<p xmlns="{etree.QName(body).namespace}"><r><t>Line {{}} is plain.</t></r></p>'
        numbers = itertools.count()
        for block in list(body.iterchildren("{*}p", "{*}h", "{*}list", "{*}tbl", "{*}table")):
            for number in reversed(list(itertools.islice(numbers, count))):
                block.addnext(etree.fromstring(xml.format(number)))
        archive.touch(body)
        return archive.to_bytes()

    return padded


@pytest.fixture(scope="session")
def sentence_model():
    if not is_installed(SENTENCE_MODEL):
        pytest.skip("there is no sentence model; `spellgui download sentence-model` fetches it")
    return SENTENCE_MODEL


GREEK = """Η γάτα πίνει γάλα. Ο σκύλος τρώει ψωμί. Η Αθήνα είναι μεγάλη πόλη. Το παιδί πίνει νερό.
Μένω στην Αθήνα. Έχω μια γάτα. Το γάλα είναι κρύο. Η θάλασσα είναι μεγάλη.
"""


@pytest.fixture(scope="session")
def greek_sources(tmp_path_factory):
    """The options that train a tiny model of a language without a to z."""
    folder = tmp_path_factory.mktemp("greek")
    words = {word.strip(".").lower() for word in GREEK.split()} - {"αθήνα"} | {"Αθήνα"}
    (folder / "words.txt").write_text("\n".join(sorted(words)), "utf-8")
    (folder / "text.txt").write_text(GREEK * 20 + "Η θάλασα είναι μεγλάη.", "utf-8")
    return ["--words", str(folder / "words.txt"), "--text", str(folder / "text.txt")]


@pytest.fixture(scope="session")
def greek_model(tmp_path_factory, greek_sources):
    from spellgui.cli.main import main

    folder = tmp_path_factory.mktemp("models") / "greek"
    assert main(["train", str(folder), *greek_sources]) == 0
    return folder


@pytest.fixture(scope="session")
def languages_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def toy_languages(scratch_profile, languages_cache, monkeypatch):
    """qa_DE and qb_FR are installed, and their models are built once for all tests."""
    folder = REPOSITORY / "tests" / "dictionaries"
    monkeypatch.setenv("DICPATH", str(folder))
    monkeypatch.setenv("SPELLGUI_CACHE", str(languages_cache))
    # Or a guess would depend on the dictionaries of the machine.
    monkeypatch.setattr("spellgui.service.passages.installed", lambda: ["qa_DE", "qb_FR"])
    return folder


@pytest.fixture
def own_dictionary(tmp_path):
    """A copy of qa_DE that a test may change, and that has no model yet."""
    for ending in ".aff", ".dic":
        source = REPOSITORY / "tests" / "dictionaries" / f"qa_DE{ending}"
        (tmp_path / source.name).write_bytes(source.read_bytes())
    return tmp_path / "qa_DE.dic"


@pytest.fixture
def marked_as(tmp_path):
    """Makes a .docx of one paragraph, whose text is marked as being in a language."""

    def marked_as(tag, text):
        run = f'<w:r><w:rPr><w:lang w:val="{tag}"/></w:rPr><w:t>{text}</w:t></w:r>'
        path = tmp_path / f"{tag}.docx"
        path.write_bytes(_package(".docx", f"<w:body><w:p>{run}</w:p></w:body>"))
        return path

    return marked_as
