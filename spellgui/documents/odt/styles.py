"""The styles of an OpenDocument text: what they make of a paragraph or a span, and new ones."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from itertools import count

from lxml import etree

from spellgui.documents.formatted.archive import Archive, Element, whole_number
from spellgui.documents.formatted.model import (
    LIST_LEVELS,
    NO_LANGUAGE,
    ListLevel,
    Look,
    Numbering,
    Shape,
)
from spellgui.documents.odt import template
from spellgui.documents.odt.template import FO, OFFICE, STYLE, TEXT

_ALIGNMENTS = {"center": "center", "end": "right", "right": "right", "justify": "justify"}
_LONGEST_LINEAGE = 20
_UNNUMBERED = ListLevel("", "")
OUTLINE = "of the headings"  # no name of a style has a space


class OdtStyles:
    """As one part sees them: the common styles, and its own automatic ones."""

    def __init__(self, archive: Archive, part: str) -> None:
        self._archive = archive
        self._root = archive.root(part)
        has_common = "styles.xml" in archive
        self._common = archive.root("styles.xml").find(OFFICE + "styles") if has_common else None
        self._automatic = self._root.find(OFFICE + "automatic-styles")
        self._styles = {
            _key(style): style
            for group in (self._common, self._automatic)
            if group is not None
            for style in group.iterchildren("{*}style", "{*}list-style", "{*}default-style")
        }
        outline = None if self._common is None else self._common.find(TEXT + "outline-style")
        self.outline = Numbering(OUTLINE, OUTLINE, _levels(() if outline is None else outline))
        self._shapes: dict[str | None, Shape] = {}
        self._numberings: dict[str, tuple[ListLevel, ...]] = {}
        self._looks: dict[tuple[str, str], Look] = {}
        self._added: dict[bytes, str] = {}
        self._numbers = count(1)
        lineage = [*self.lineage("paragraph", "Standard"), *self.lineage("paragraph", "")]
        self.language = _language(_properties(lineage, "text")) or ""

    def look(self, family: str, name: str | None) -> Look:
        key = family, name or "?"
        if key not in self._looks:
            lineage = list(self.lineage(*key))
            own = [each for each in lineage if each.get(STYLE + "name") != "Standard"]
            language = _language(_properties(own, "text"))
            self._looks[key] = _look(_properties(lineage, "text"), language)
        return self._looks[key]

    def numbering(
        self, list_style: str | None, paragraph_style: str | None, series: str
    ) -> Numbering:
        named = (
            s.get(STYLE + "list-style-name") for s in self.lineage("paragraph", paragraph_style)
        )
        name = list_style or next(filter(None, named), "")
        if name not in self._numberings:
            self._numberings[name] = _levels(self._styles.get(("list", name), ()), ListLevel())
        return Numbering(name, series, self._numberings[name])

    def has_no_number(self, name: str | None) -> bool:
        """Whether a heading of this style is left out of the numbering of headings."""
        named = (s.get(STYLE + "list-style-name") for s in self.lineage("paragraph", name))
        return next((each for each in named if each is not None), None) == ""

    def shape(self, name: str | None) -> Shape:
        """As far as a paragraph's style gives it."""
        if name not in self._shapes:
            lineage = list(self.lineage("paragraph", name))
            names = {each.get(STYLE + "name") for each in lineage}
            properties = _properties(lineage, "paragraph")
            self._shapes[name] = Shape(
                heading=int("Title" in names),
                align=_ALIGNMENTS.get(properties.get(FO + "text-align", ""), "left"),
                style=next((s for s, own in template.PARAGRAPH_STYLES.items() if own in names), ""),
                starts_page=properties.get(FO + "break-before") == "page",
            )
        return self._shapes[name]

    def for_shape(self, shape: Shape) -> str:
        if not (shape.heading or shape.style):
            return "Standard"
        style = (
            template.heading_style(shape.heading)
            if shape.heading
            else template.paragraph_style(shape.style)
        )
        return self.for_common(style)

    def for_common(self, style: Element) -> str:
        """The file's own style of that name, or else this one."""
        if _key(style) not in self._styles:
            if self._common is None:
                return self._add(style)
            self._common.append(style)
            self._archive.touch(style)
            self._styles[_key(style)] = style
        return _key(style)[1]

    def for_list(self, numbering: Numbering) -> str:
        is_own = ("list", numbering.name) in self._styles
        return numbering.name if is_own else self._add(template.list_style(numbering))

    def for_family(self, family: str, properties: dict[str, str]) -> str:
        style = self._root.makeelement(STYLE + "style", {STYLE + "family": family})
        etree.SubElement(style, f"{STYLE}{family}-properties", properties)
        return self._add(style)

    def with_break(self, name: str | None, starts_page: bool) -> str:
        return self._with_paragraph_property(
            name, FO + "break-before", "page" if starts_page else "auto"
        )

    def aligned(self, name: str | None, align: str) -> str:
        value = {"left": "start", "right": "end"}.get(align, align)
        return self._with_paragraph_property(name, FO + "text-align", value)

    def _with_paragraph_property(self, name: str | None, key: str, value: str) -> str:
        style = self._derived(name)
        if (properties := style.find(STYLE + "paragraph-properties")) is None:
            style.insert(0, properties := style.makeelement(STYLE + "paragraph-properties"))
        properties.set(key, value)
        return self._add(style)

    def with_page_style_of(self, name: str | None, old: str | None) -> str | None:
        """A page style belongs to one paragraph, whichever style that is given."""
        page, style = self._derived(old).get(STYLE + "master-page-name", ""), self._derived(name)
        if page == style.attrib.pop(STYLE + "master-page-name", ""):
            return name
        style.attrib.update({STYLE + "master-page-name": page} if page else {})
        return self._add(style)

    def _derived(self, name: str | None) -> Element:
        """An automatic style cannot be a parent, so it is copied."""
        style = self._styles.get(("paragraph", name or "?"))
        if style is not None and style.getparent() is self._automatic:
            return deepcopy(style)
        parent = {STYLE + "parent-style-name": name} if name else {}
        return self._root.makeelement(STYLE + "style", {STYLE + "family": "paragraph"} | parent)

    def _add(self, style: Element) -> str:
        style.set(STYLE + "name", "")
        if (xml := etree.tostring(style)) not in self._added:
            if self._automatic is None:
                self._automatic = self._root.makeelement(OFFICE + "automatic-styles")
                self._root.insert(len(self._root) - 1, self._automatic)
            family = _key(style)[0]
            names = (f"S{family[0].upper()}{number}" for number in self._numbers)
            self._added[xml] = next(name for name in names if (family, name) not in self._styles)
            style.set(STYLE + "name", self._added[xml])
            self._automatic.append(style)
            self._styles[_key(style)] = style
        return self._added[xml]

    def lineage(self, family: str, name: str | None) -> Iterator[Element]:
        for _ in range(_LONGEST_LINEAGE):
            if name is None or (style := self._styles.get((family, name))) is None:
                return
            yield style
            name = style.get(STYLE + "parent-style-name")


def _key(style: Element) -> tuple[str, str]:
    return style.get(STYLE + "family", "list"), style.get(STYLE + "name", "")


def _levels(style: Iterable[Element], default: ListLevel = _UNNUMBERED) -> tuple[ListLevel, ...]:
    levels = [default] * LIST_LEVELS
    for level in style:
        number = whole_number(level.get(TEXT + "level"))
        if 0 < number <= LIST_LEVELS and (kind := level.get(STYLE + "num-format")) is not None:
            kind = kind.partition(",")[0]  # LibreOffice names some by their first three numbers
            first = max(number - whole_number(level.get(TEXT + "display-levels"), 1), 0) + 1
            shown = [f"%{n}" for n in range(first, number) if levels[n - 1].style not in ("", "•")]
            prefix, suffix = (level.get(f"{STYLE}num-{end}", "") for end in ("prefix", "suffix"))
            label = prefix + ".".join([*shown, f"%{number}"] if kind else []) + suffix
            is_repeated = level.get(STYLE + "num-letter-sync") == "true" and kind.isalpha()
            start = whole_number(level.get(TEXT + "start-value"), 1)
            levels[number - 1] = ListLevel(kind * (1 + is_repeated), label[:100], start)
    return tuple(levels)


def _properties(lineage: list[Element], kind: str) -> dict[str, str]:
    found = (
        each for s in reversed(lineage) for each in s.iterchildren(f"{STYLE}{kind}-properties")
    )
    return {name: value for each in found for name, value in each.items()}


def _language(properties: dict[str, str]) -> str | None:
    language, country = properties.get(FO + "language"), properties.get(FO + "country", "none")
    if language in ("none", NO_LANGUAGE):
        return NO_LANGUAGE
    return f"{language}-{country}" if language and country != "none" else language


def _look(properties: dict[str, str], language: str | None) -> Look:
    def differs(name: str, plain: str) -> bool | None:
        return properties[name] != plain if name in properties else None

    weight, position = properties.get(FO + "font-weight"), properties.get(STYLE + "text-position")
    script = None
    if position:
        script = 0 if position.startswith("0") else -1 if position.startswith(("sub", "-")) else 1
    return Look(
        bold=None if weight is None else weight == "bold" or whole_number(weight) >= 600,
        italic=differs(FO + "font-style", "normal"),
        underline=differs(STYLE + "text-underline-style", "none"),
        strike=differs(STYLE + "text-line-through-style", "none"),
        script=script,
        hidden=properties[TEXT + "display"] == "none" if TEXT + "display" in properties else None,
        language=language,
    )
