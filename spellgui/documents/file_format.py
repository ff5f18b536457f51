"""What every file format offers to the editor and the command line."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar, NamedTuple

from spellgui.documents.formatted.model import Paragraph
from spellgui.documents.formatted.page_setup import AS_IT_IS, PageSetup

Text = str | Sequence[Paragraph]


class FileFormat(ABC):
    """The class reads a format. An instance holds all of one file that is not its text."""

    language = ""  # the tag that the file gives to most of its text, such as de-DE
    ending: ClassVar[str] = ".txt"
    original = b""  # the file as it was read, if saving needs that

    @classmethod
    @abstractmethod
    def recognises(cls, data: bytes, name: str) -> bool:
        """Whether a file of this content and name is the format's to read, or to refuse."""

    @classmethod
    @abstractmethod
    def read(cls, data: bytes, name: str, codec: str | None) -> "Contents":
        """Raises InputError, which calls the file `name`. `codec` is the writer's choice."""

    @classmethod
    def read_start(cls, data: bytes, name: str, codec: str | None) -> "Contents":
        """Enough for a first screen, if the whole would keep the writer waiting."""
        return cls.read(data, name, codec)

    @property
    @abstractmethod
    def codec(self) -> str:
        """The encoding of the file's text."""

    @property
    @abstractmethod
    def label(self) -> str:
        """A word or two for the status bar."""

    @abstractmethod
    def write(self, text: Text) -> bytes:
        """The file with `text` in place of its own. The text that was read gives the same bytes."""

    def with_page_setup(self, setup: PageSetup) -> "FileFormat":
        """One that writes this too, if the format has pages."""
        return self

    def carried_setup(self, text: Sequence[Paragraph]) -> tuple[PageSetup, set[int]]:
        """For a file of another format, with the flows of the header and footer that are in it."""
        return AS_IT_IS, set()


class Body(NamedTuple):
    """A formatted text, with the language that its file gives as the default."""

    paragraphs: Sequence[Paragraph] = (Paragraph(),)
    language: str = ""
    read_part: Callable[[str], bytes] = lambda _name: b""  # for its pictures
    restriction: str = ""  # why the writer should think before changing it
    tracks_changes: bool = False


class Contents(NamedTuple):
    """`notice` is for the writer, if the text may not be what its author meant."""

    text: str
    markup: str
    format: FileFormat
    notice: str = ""
    body: Body | None = None  # of a formatted file, whose `text` has a line for each paragraph
    read_whole: "Callable[[], Contents] | None" = None  # if this is only the start of the text
