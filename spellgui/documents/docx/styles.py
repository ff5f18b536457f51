"""What a Word document's styles and numbering make of a paragraph or a run."""

import re
from collections.abc import Iterator
from typing import Any

from spellgui.documents.docx.numbering import WordNumbering
from spellgui.documents.docx.parts import Parts
from spellgui.documents.formatted.archive import Element, whole_number
from spellgui.documents.formatted.model import (
    DEEPEST_HEADING,
    LIST_LEVELS,
    NO_LANGUAGE,
    PLAIN,
    QUOTATION,
    REFERENCE,
    Look,
    Shape,
)

OFF = ("0", "false", "off", "none")
_SWITCHES = {"b": "bold", "i": "italic", "u": "underline", "vanish": "hidden"}
_ALIGNMENTS = {"center": "center", "right": "right", "end": "right", "both": "justify"}
_SCRIPTS = {"superscript": 1, "subscript": -1}
_HEADING = re.compile(r"heading ([1-9])|title")
_SHAPING = (("pStyle",), ("jc",), ("outlineLvl",), ("numPr", "numId"), ("numPr", "ilvl"))
_PARAGRAPH_STYLES = {"quote": QUOTATION, "bibliography": REFERENCE}
_LONGEST_LINEAGE = 20


class WordStyles:
    def __init__(self, parts: Parts) -> None:
        self._parts, w = parts, parts.w
        self._w, self._value = w, w + "val"
        self.by_id = {s.get(w + "styleId", ""): s for s in parts.children("styles", "style")}
        defaults = (
            name
            for name, style in self.by_id.items()
            if style.get(w + "type") == "paragraph" and style.get(w + "default", "0") not in OFF
        )
        self.default = next(defaults, "")
        self._looks: dict[str, Look] = {}
        self._run_looks: dict[object, Look] = {}
        self._shapes: dict[tuple[str | None, ...], tuple[Shape, Look]] = {}
        self.numbering = WordNumbering(parts)
        marks = [parts.value(self.by_id.get(self.default), "rPr", "lang")]
        for each in parts.children("styles", "docDefaults"):
            marks.append(parts.value(each, "rPrDefault", "rPr", "lang"))
        self.language = next(filter(None, marks), "")

    def look(self, properties: Element | None) -> Look:
        """Of a run's properties, with its character style."""
        if properties is None:
            return PLAIN
        key = tuple([(child.tag, child.get(self._value)) for child in properties])
        if (look := self._run_looks.get(key)) is None:
            style, own = self._parts.value(properties, "rStyle"), self._own_look(properties)
            look = self._run_looks[key] = own.over(self._style_look(style)) if style else own
        return look

    def shape(self, properties: Element | None) -> tuple[Shape, Look]:
        """Of a paragraph's properties, with the look that its style gives."""
        value = self._parts.value
        key = () if properties is None else tuple(value(properties, *path) for path in _SHAPING)
        own = None if properties is None else properties.find(self._w + "pageBreakBefore")
        key += () if own is None else (own.get(self._value, "on"),)
        if key not in self._shapes:
            self._shapes[key] = self._shape((key and key[0]) or self.default, properties)
        return self._shapes[key]

    def named(self, name: str) -> str | None:
        return next((key for key, style in self.by_id.items() if self._name(style) == name), None)

    def _shape(self, style: str, own: Element | None) -> tuple[Shape, Look]:
        lineage = list(self.lineage(style))
        layers = [own, *(each.find(self._w + "pPr") for each in lineage)]
        values = ([self._parts.value(layer, *path) for layer in layers] for path in _SHAPING[1:])
        align, outline, series, level = (next(filter(None, found), "") for found in values)
        named = _HEADING.fullmatch(self._name(lineage[0])) if lineage else None
        heading = int(named[1] or 1) if named else (whole_number(outline, 9) + 1) % 10
        shape = Shape(min(heading, DEEPEST_HEADING), _ALIGNMENTS.get(align, "left"))
        breaks = (
            b
            for each in layers
            if each is not None
            for b in each.iterchildren("{*}pageBreakBefore")
        )
        shape = shape._replace(
            style=_PARAGRAPH_STYLES.get(self._name(lineage[0]), "") if lineage else "",
            starts_page=next((each.get(self._value) not in OFF for each in breaks), False),
        )
        numbering, depth = self.numbering.get(series), min(whole_number(level), LIST_LEVELS - 1)
        if numbering and numbering.levels[depth].label:
            shape = shape._replace(numbering=numbering, depth=depth)
        return shape, self._style_look(style)

    def _name(self, style: Element) -> str:
        return (self._parts.value(style, "name") or "").lower()

    def lineage(self, name: str | None) -> Iterator[Element]:
        for _ in range(_LONGEST_LINEAGE):
            if name not in self.by_id:
                return
            yield self.by_id[name]
            name = self._parts.value(self.by_id[name], "basedOn")

    def _style_look(self, name: str) -> Look:
        if name not in self._looks:
            look = PLAIN
            for style in self.lineage(name):
                for properties in style.iterchildren(self._w + "rPr"):
                    own = self._own_look(properties)
                    is_default = style is self.by_id.get(self.default)
                    look = look.over(own._replace(language=None) if is_default else own)
            self._looks[name] = look
        return self._looks[name]

    def _own_look(self, properties: Element) -> Look:
        found: dict[str, Any] = {}
        for child in properties.iterchildren(self._w + "*"):
            tag, value = str(child.tag)[len(self._w) :], child.get(self._w + "val")
            if tag in _SWITCHES:
                found[_SWITCHES[tag]] = value not in OFF
            elif tag in ("strike", "dstrike"):
                found["strike"] = found.get("strike") or value not in OFF
            elif tag == "vertAlign":
                found["script"] = _SCRIPTS.get(value or "", 0)
            elif tag == "noProof" and value not in OFF:
                found["language"] = NO_LANGUAGE
            elif tag == "lang" and value:
                found.setdefault("language", value)
        return Look(**found)
