"""A Word document's definitions of lists."""

from lxml import etree

from spellgui.documents.docx.parts import Parts
from spellgui.documents.formatted.archive import Element, whole_number
from spellgui.documents.formatted.model import LIST_LEVELS, ListLevel, Numbering

# Of two that share a style, the last is the one that is written.
_STYLES = {
    **dict.fromkeys(("chineseCountingThousand", "japaneseCounting", "chineseCounting"), "一"),
    "bullet": "•",
    "none": "",
    "decimal": "1",
    "decimalZero": "01",
    "decimalFullWidth": "\uff11",
    "decimalEnclosedCircle": "①",
    "hindiNumbers": "१",
    "thaiNumbers": "๑",
    "ordinal": "1st",
    "cardinalText": "One",
    "ordinalText": "First",
    "lowerLetter": "aa",
    "upperLetter": "AA",
    "lowerRoman": "i",
    "upperRoman": "I",
    "russianLower": "аа",
    "russianUpper": "АА",
    "hebrew2": "א",
    "arabicAlpha": "أ",
}
_NAMES = {style: name for name, style in _STYLES.items()}
_UNDEFINED = ListLevel("", "")


def list_style(name: str | None) -> str:
    return _STYLES.get(name or "", "1")


class WordNumbering:
    def __init__(self, parts: Parts) -> None:
        self._parts, w = parts, parts.w
        abstracts = parts.children("numbering", "abstractNum")
        self._abstracts = {each.get(w + "abstractNumId"): each for each in abstracts}
        self._of_style = {parts.value(each, "styleLink"): each for each in abstracts}
        self._concrete = {
            each.get(w + "numId"): each for each in parts.children("numbering", "num")
        }
        self._known: dict[str, Numbering | None] = {}
        self._added: dict[Numbering, str] = {}

    def get(self, name: str) -> Numbering | None:
        if name not in self._known:
            self._known[name] = self._read(name)
        return self._known[name]

    def name_of(self, numbering: Numbering) -> str:
        """It is defined if the file lacks it."""
        if self.get(numbering.name) == numbering:
            return numbering.name
        if numbering not in self._added:
            self._added[numbering] = name = self._define(numbering)
            self._known[name] = numbering
        return self._added[numbering]

    def indents(self, numbering: Numbering | None, depth: int) -> list[Element]:
        """The paragraph properties that a level gives to its items."""
        definitions = self._definitions(numbering.name) if numbering else ()
        levels = (e for each in definitions if each is not None for e in each.iter("{*}lvl"))
        return [own for e in levels if self._depth(e) == depth for own in e.iterchildren("{*}pPr")]

    def _definitions(self, name: str) -> tuple[Element | None, Element | None]:
        value, concrete = self._parts.value, self._concrete.get(name)
        abstract = self._abstracts.get(value(concrete, "abstractNumId"))
        if style := value(abstract, "numStyleLink"):
            abstract = self._of_style.get(style)
        return abstract, concrete

    def _read(self, name: str) -> Numbering | None:
        value, w = self._parts.value, self._parts.w
        abstract, concrete = self._definitions(name)
        if concrete is None or abstract is None:
            return None
        # Those of one definition are counted together, unless one starts again.
        levels, series = [_UNDEFINED] * LIST_LEVELS, f"of {abstract.get(w + 'abstractNumId')}"
        for level in (*abstract.iterchildren(w + "lvl"), *concrete.iter(w + "lvl")):
            levels[self._depth(level)] = self._level(level)
        for override in concrete.iterchildren(w + "lvlOverride"):
            if start := value(override, "startOverride"):
                depth, series = self._depth(override), name
                levels[depth] = levels[depth]._replace(start=whole_number(start))
        return Numbering(name, series, tuple(levels))

    def _depth(self, level: Element) -> int:
        return min(whole_number(level.get(self._parts.w + "ilvl")), LIST_LEVELS - 1)

    def _level(self, level: Element) -> ListLevel:
        value = self._parts.value
        style = list_style(value(next(level.iter("{*}Fallback"), level), "numFmt"))
        if style == "•":
            return ListLevel()
        is_legal = level.find(self._parts.w + "isLgl") is not None
        label = (value(level, "lvlText") or "")[:100]
        return ListLevel(style, label, whole_number(value(level, "start")), is_legal)

    def _define(self, numbering: Numbering) -> str:
        root, w = self._parts.to_change("numbering"), self._parts.w
        ids = (each.get(w + "numId") or each.get(w + "abstractNumId") for each in root)
        name = str(max(map(whole_number, ids), default=0) + 1)
        abstract = self._parts.parse(f'<w:abstractNum w:abstractNumId="{name}"/>')
        for depth, level in enumerate(numbering.levels):
            own = etree.SubElement(abstract, w + "lvl", {w + "ilvl": str(depth)})
            kind = _NAMES.get(level.style) or _NAMES.get(level.style * 2, "decimal")
            legal = [("isLgl", "1")] * level.is_decimal
            for tag, value in (
                ("start", level.start),
                ("numFmt", kind),
                *legal,
                ("lvlText", level.label),
            ):
                etree.SubElement(own, w + tag, {w + "val": str(value)})
            indent = f'<w:pPr><w:ind w:left="{720 * (depth + 1)}" w:hanging="360"/></w:pPr>'
            own.append(self._parts.parse(indent))
        concrete = self._parts.parse(
            f'<w:num w:numId="{name}"><w:abstractNumId w:val="{name}"/></w:num>'
        )
        for new, earlier in ((abstract, ("numPicBullet", "abstractNum")), (concrete, ("num",))):
            last = [abstract] if new is concrete else []
            last += root.iterchildren(*(w + tag for tag in earlier))
            root.insert(root.index(last[-1]) + 1 if last else 0, new)
        return name
