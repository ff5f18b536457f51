"""A .dic with its .aff: their bytes, their encoding, and whether they are whole."""

import codecs
import hashlib
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from spellgui.errors import InputError, ModelError
from spellgui.storage.encoding import hunspell_codec

_LARGEST = 200_000_000
_AFFIX_LINE = re.compile(rb"^((?:PFX|SFX)[ \t]+\S+)[ \t]+(\S+)[ \t]+(\S+)", re.MULTILINE)
_KEYWORD = re.compile(rb"^[A-Z_]{2,}\b", re.MULTILINE)
_COUNT = re.compile(rb"[ \t]*(\d{1,12})\b")
_LOOSE_COUNT = 1000  # the count is only a hint, and makers round it up


@dataclass(frozen=True)
class DictionaryFiles:
    dic: Path
    entries: bytes
    affixes: bytes

    @classmethod
    def read(cls, dic: Path) -> "DictionaryFiles":
        aff = dic.with_suffix(".aff")
        entries = _read(dic, f"{dic} does not exist.")
        missing = f"{aff} is missing. A Hunspell dictionary needs its .aff file beside its .dic."
        return cls(dic, entries, _read(aff, missing))

    @cached_property
    def digest(self) -> str:
        digest = hashlib.sha256(b"%d " % len(self.affixes))
        digest.update(self.affixes)
        digest.update(self.entries)
        return digest.hexdigest()

    @cached_property
    def codec(self) -> str:
        name = self.setting("SET").decode("ascii", "replace")
        try:
            if "a".encode(hunspell_codec(name)) == b"a":
                return codecs.lookup(hunspell_codec(name)).name
        except (LookupError, ValueError):
            pass
        raise ModelError(f"The dictionary {self.dic} has an encoding that is not known: {name}.")

    @property
    def has_compounds(self) -> bool:
        return bool(re.search(rb"\nCOMPOUND(?:FLAG|BEGIN|FIRST|RULE)\s", b"\n" + self.affixes))

    def has_apostrophe(self, kind: str) -> bool:
        """Whether some PFX or SFX adds one."""
        rule = rb"\n%s[ \t]+\S+[ \t]+\S+[ \t]+[^\s/']*'" % kind.encode()
        return bool(re.search(rule, self.affixes))

    def setting(self, name: str) -> bytes:
        """The first value of a line of the .aff file."""
        found = re.search(rb"\n%s[ \t]+(\S+)" % name.encode(), b"\n" + self.affixes)
        return found[1] if found else b""

    def text_of(self, name: str) -> str:
        return self.setting(name).decode(self.codec, "ignore")

    def check(self) -> None:
        """Hunspell reads a damaged file as far as it can, and then calls right words wrong."""
        if fault := self._fault_in_entries() or self._fault_in_affixes():
            raise ModelError(f"The dictionary {self.dic} is damaged: {fault}. Install it again.")

    def _fault_in_entries(self) -> str:
        count = _COUNT.match(self.entries)
        if b"\0" in self.entries:  # other control bytes stray into good ones
            return "it is not text"
        if not count or not int(count[1]):
            return "its first line is not the number of its words"
        lines = self.entries.rstrip().count(b"\n")
        if not lines:
            return "it holds no words"
        if int(count[1]) > 2 * lines + _LOOSE_COUNT:
            return f"it ends after {lines:,} of its {int(count[1]):,} words"
        if self.entries.decode(self.codec, "replace").count("\ufffd") > lines / 20:
            return f"it is not in {self.codec}, as its .aff file says"
        return ""

    def _fault_in_affixes(self) -> str:
        name = self.dic.with_suffix(".aff").name
        has_content = re.search(rb"^[ \t]*[^#\s]", self.affixes, re.MULTILINE)
        if b"\0" in self.affixes or (has_content and not _KEYWORD.search(self.affixes)):
            return f"{name} is not an affix file"
        group: list[bytes] = []
        left = 0
        for head, _, count in _AFFIX_LINE.findall(self.affixes):
            if left and head.split() != group:
                break
            if left:
                left -= 1
            elif count.isdigit():
                group, left = head.split(), int(count[:9])
        if left:
            return f"{name} lacks rules of {b' '.join(group).decode(self.codec, 'replace')}"
        return ""


def _read(path: Path, missing: str) -> bytes:
    try:
        if not path.exists():
            raise InputError(missing)
        if not path.is_file() or path.stat().st_size > _LARGEST:
            raise InputError(f"{path} is not a file of a Hunspell dictionary.")
        return path.read_bytes().removeprefix(codecs.BOM_UTF8)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
