"""PyInstaller's recipe. Run it where spellgui is installed, as docs/install.md shows."""

import re
import runpy
import sys
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.building.osx import BUNDLE
from PyInstaller.config import CONF
from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata
from PySide6.QtGui import QImage

from spellgui.engine.sentence.files import FILES, MANIFEST, verify
from spellgui.locations import resource, shipped_model
from spellgui.storage.sentence_model.install import sentence_model_folder
from spellgui.version import VERSION

APPLICATION_ID = "org.spellgui.Spellgui"
HERE = Path(CONF["specpath"])
PACKAGE = Path(sys.modules["spellgui"].__file__).parent
SVG = resource("spellgui.svg")
SENTENCE_MODEL = sentence_model_folder()
NOTICES = {
    "LICENSE": HERE.parent / "LICENSE",
    "NOTICE.txt": HERE / "NOTICE.txt",
    **{f"licenses/{text.name}": text for text in (HERE / "licenses").iterdir()},
}


def icon(ending):
    """Windows and macOS each want the icon in a format of their own, and Qt writes both."""
    path = Path(CONF["workpath"], f"spellgui.{ending}")
    if not QImage(str(SVG)).save(str(path)):
        raise SystemExit(f"Qt could not write {path}")
    return str(path)


verify(SENTENCE_MODEL)
analysis = Analysis(
    [str(PACKAGE / "__main__.py")],
    # Commands are imported by name, and the compiled kernel's imports cannot be read.
    hiddenimports=[
        *collect_submodules("spellgui"),
        *collect_submodules("chardet"),
        "huggingface_hub.file_download",  # the package loads its modules by name
        "PySide6.QtSvg",
        *(["PySide6.QtTextToSpeech"] if sys.platform in ("win32", "darwin") else []),
    ],
    datas=[
        (str(shipped_model().parent), "spellgui/models"),
        *((str(SENTENCE_MODEL / name), "spellgui/models/sentence-model") for name in (*FILES, MANIFEST)),
        (str(SVG.parent), "spellgui/resources"),
        *collect_data_files("chardet"),
        *collect_data_files("wordfreq", excludes=["**/*_en.*", "**/jieba*"]),
        *copy_metadata("spellgui", recursive=True),  # For the libraries' licences.
        *collect_data_files("onnxruntime", includes=["LICENSE", "ThirdPartyNotices.txt"]),
    ],
    # readline is unused, and would bring a library under the GPL. The download does without Xet.
    excludes=[
        *("Cython", "cython", "setuptools", "tkinter", "pytest", "mypy", "scipy", "torch"),
        *("readline", "hf_xet"),
    ],
)
# Qt's plugins bring these unasked. None is used, and the virtual keyboard is under the GPL alone.
UNUSED = re.compile(
    r"virtualkeyboard|Qt6?(Qml|Quick|Pdf)|qpdf|opengl32sw|ffmpeg|av(codec|format|util)|sw(resample|scale)",
    re.IGNORECASE,
)
analysis.binaries = [each for each in analysis.binaries if not UNUSED.search(each[0])]
analysis.datas = [each for each in analysis.datas if not UNUSED.search(each[0])]
NOTICES |= runpy.run_path(str(HERE / "library_licences.py"))["licences_of"](analysis.binaries)
if sys.platform == "darwin":  # A bundle holds nothing that is only put beside the program.
    analysis.datas += [(name, str(source), "DATA") for name, source in NOTICES.items()]
archive = PYZ(analysis.pure)


def program(name, console):
    picture = icon("ico") if sys.platform == "win32" else None
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=picture)


programs = [program("spellgui", console=True)]
if sys.platform in ("win32", "darwin"):
    # There a program has a console or it has none, so the desktop gets one of its own.
    programs.insert(0, program("spellgui-editor", console=False))

folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="spellgui")

extras = dict(NOTICES)
if sys.platform == "linux":
    extras |= {
        f"share/applications/{APPLICATION_ID}.desktop": HERE / f"{APPLICATION_ID}.desktop",
        f"share/metainfo/{APPLICATION_ID}.metainfo.xml": HERE / f"{APPLICATION_ID}.metainfo.xml",
        f"share/icons/hicolor/scalable/apps/{APPLICATION_ID}.svg": SVG,
    }
for name, source in extras.items():
    target = Path(folder.name, name)
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(source.read_bytes())

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Spellgui.app",
        icon=icon("icns"),
        bundle_identifier=APPLICATION_ID,
        version=VERSION,
        info_plist={
            "CFBundleExecutable": "spellgui-editor",
            "LSBackgroundOnly": False,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Document",
                    "CFBundleTypeRole": "Editor",
                    "LSHandlerRank": "Alternate",  # offered, but not taken over
                    "LSItemContentTypes": [
                        "org.openxmlformats.wordprocessingml.document",
                        "org.oasis-open.opendocument.text",
                        "public.plain-text",
                        "net.daringfireball.markdown",
                    ],
                }
            ],
        },
    )
