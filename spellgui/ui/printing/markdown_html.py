"""Markdown as HTML that is safe to hand to Qt, which loads whatever a tag or a style names."""

import re
from collections.abc import Callable
from functools import partial
from html import escape, unescape

import pyromark

from spellgui.text.masks.markdown import FRONT_MATTER, OPTIONS

STYLE = """
    p, ul, ol { margin-top: 0; margin-bottom: 10px }
    p, li { line-height: 125% }
    h1, h2, h3, h4, h5, h6 { margin-top: 16px; margin-bottom: 8px }
    h1 { font-size: x-large } h2 { font-size: large } h3, h4, h5, h6 { font-size: medium }
    h4, h5, h6 { font-style: italic }
    code, kbd, samp, tt, pre { font-family: monospace }
    pre { white-space: pre-wrap; font-size: small; margin-left: 16px; margin-bottom: 10px }
    table { border-collapse: collapse; margin-top: 8px; margin-bottom: 14px }
    th, td { border: 1px solid #777; padding: 4px }
    a[href] { color: black; text-decoration: underline }
"""
_KEPT = re.compile(
    r"h[1-6]|[abipsu]|[bh]r|[dou]l|li|d[dt]|em|strong|su[bp]|code|pre|kbd|samp|tt|blockquote|cite"
    r"|t(?:able|head|body|foot|[dhr])|div|center|small|big|var"
)
_RENAMED = {"del": "s", "strike": "s", "ins": "u", "summary": "p", "figcaption": "p"}
_WITHOUT_EFFECT = re.compile(
    r"span|font|mark|abbr|q|time|wbr|details|figure|picture|source|video|audio|iframe|object|embed"
    r"|section|article|aside|header|footer|main|nav|html|head|body|meta|link|col|colgroup|caption"
)
# Python's own parser reads broken markup differently from one version to the next.
_MARKUP = re.compile(
    r"""(?P<unprinted> <!--(?:(?!<!--).)*?-->
        | <(?P<raw>script|style)\b (?:[^<]++|<(?!/?(?P=raw)))*+ </(?P=raw)> )
    | <(?P<closes>/?)(?P<name>[a-z][^\s/<>]*+)(?P<attributes>[^<>]*+)> | <""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_ATTRIBUTE = re.compile(r"""([^\s=/"']++)(?:=(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_ATTRIBUTES = ("align", "start", "colspan", "rowspan")
SAFE_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)
_ALIGNMENT = re.compile(r"text-align: *(left|center|right)")
_TITLE_FIELD = re.compile(
    r"""^(title|subtitle|author|date) *[:=] *["']?([^\s\[{|>].*?)["']? *$""", re.MULTILINE
)
_MATHS = re.compile(r'<span class="math math-inline">([^<]*+)</span>')
_NOTE_LABEL = re.compile(r'(<sup class="footnote-definition-label">[^<]*</sup>)\s*<p>')

# From a picture's address and its wanted width: a tag for it, or "" if it is not to be had.
PictureTag = Callable[[str, int], str]


def as_html(markdown: str, picture_tag: PictureTag) -> str:
    front_matter = found[0] if (found := FRONT_MATTER.match(markdown)) else ""
    body = markdown[len(front_matter) :].encode(errors="replace").decode()
    html = _NOTE_LABEL.sub(r"<p>\1 ", pyromark.html(body, options=OPTIONS))
    html = _MATHS.sub(r"$\1$", html)  # as typed, since those dollars may be money
    html = _MARKUP.sub(partial(_sieved, picture_tag), html)
    return _title_block(front_matter) + html.replace("\n</code></pre>", "</code></pre>")


def _title_block(front_matter: str) -> str:
    fields = _TITLE_FIELD.findall(front_matter)
    tagged = (("h1" if name == "title" else "p", escape(value)) for name, value in fields)
    return "".join(f'<{tag} align="center">{value}</{tag}>' for tag, value in tagged)


def _sieved(picture_tag: PictureTag, found: re.Match[str]) -> str:
    name = (found["name"] or "").lower()
    name = _RENAMED.get(name, name)
    if found["unprinted"] or _WITHOUT_EFFECT.fullmatch(name):
        return ""
    if name != "img" and not _KEPT.fullmatch(name):
        return escape(found[0])  # as in List<String>: the writer's words, which a browser drops
    pairs = _ATTRIBUTE.findall(found["attributes"])
    attributes = {key.lower(): unescape("".join(value)) for key, *value in pairs}
    if name != "img":
        return f"<{found['closes']}{name}{_harmless(attributes)}>"
    address, width = attributes.get("src", ""), attributes.get("width", "")
    tag = picture_tag(address, int(width) if width.isdecimal() and len(width) < 6 else 0)
    return tag or f"<i>[{escape(attributes.get('alt') or 'picture')}]</i>"


def _harmless(attributes: dict[str, str]) -> str:
    kept = {name: attributes[name] for name in _ATTRIBUTES if name in attributes}
    if found := _ALIGNMENT.search(attributes.get("style", "")):
        kept["align"] = found[1]
    if SAFE_LINK.match(attributes.get("href", "")):
        kept["href"] = attributes["href"]
    return "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
