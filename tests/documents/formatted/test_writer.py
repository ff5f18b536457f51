"""Whatever is edited, the file reads back as edited and keeps all else."""

import random
import zipfile
from collections import Counter
from dataclasses import replace
from io import BytesIO

import pytest
from lxml import etree

from spellgui.documents.docx.package import Docx
from spellgui.documents.formatted.detaching import detached
from spellgui.documents.formatted.lists import labels_of, new_numbering
from spellgui.documents.formatted.model import BULLETS, NUMBERS, Look, Piece, Shape, joined
from spellgui.documents.formatted.review import without_deletions
from spellgui.documents.odt.package import Odt
from spellgui.documents.reading import read_document
from spellgui.errors import InputError

# Text, what is wrapped around text, and the properties of both: these come and go with edits.
EDITED = set(
    """p h r t tab br cr s line-break noBreakHyphen softHyphen span a hyperlink ins smartTag
    list list-item""".split()  # noqa: SIM905
)
EDITED |= {"change-start", "change-end"}  # an insertion is parted where its paragraph is
PROPERTIES = {"pPr", "rPr", "automatic-styles", "changed-region", "trPr"}
DEFINITIONS = ("styles.xml", "numbering.xml", ".rels", "[Content_Types].xml")


def parts_of(data):
    with zipfile.ZipFile(BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def skeleton(xml):
    """All else, in order."""

    def walk(element):
        name = etree.QName(element).localname
        if name in PROPERTIES:
            yield from (etree.tostring(e, method="c14n") for e in element.iter("{*}sectPr"))
        elif name != "Fallback":
            if name not in EDITED:
                yield name, sorted(element.items()), (element.text or "").strip()
            for child in element.iterchildren("{*}*"):
                yield from walk(child)

    found = list(walk(etree.fromstring(xml)))
    return [each for each in found if isinstance(each, tuple)], Counter(map(repr, found))


def as_seen(paragraphs):
    return [
        (label, each.shape[:2], [(c, *map(bool, p.look[:5])) for p in each.pieces for c in p.text])
        for each, label in zip(paragraphs, labels_of(paragraphs), strict=True)
    ]


def edit_at_random(paragraphs, chance):
    number = chance.choice([n for n, each in enumerate(paragraphs) if each.flow])
    old = paragraphs[number]
    units = [
        piece._replace(text=text)
        for piece in old.pieces
        for text in ([piece.text] if piece.object else piece.text)
    ]
    start, end = sorted(chance.randint(0, len(units)) for _ in range(2))
    kind = chance.choice(["type", "delete", "split", "join", "emphasise", "shape"])
    new, count = [old], 1
    if kind == "type":
        like = next((u for u in reversed(units[:start]) if not u.object), Piece(""))
        text = "".join(chance.choices("ab  <&\t\u2028é😀\u00ad", k=chance.randint(1, 6)))
        units.insert(start, like._replace(text=text))
    elif kind == "delete":
        units[start:end] = [
            unit for unit in units[start:end] if unit.object or unit.ranges or unit.look.link
        ]
    elif kind == "emphasise":
        change = {chance.choice(Look._fields[:4]): chance.choice([True, False, None])}
        units[start:end] = [
            u if u.object else u._replace(look=u.look._replace(**change)) for u in units[start:end]
        ]
    elif kind == "split":
        new.append(replace(old, pieces=joined(units[start:])))
        new[0] = replace(old, ending=())
        del units[start:]
    elif kind == "join" and [p.flow for p in paragraphs[number + 1 : number + 2]] == [old.flow]:
        new[0] = replace(old, ending=paragraphs[number + 1].ending)
        units += paragraphs[number + 1].pieces
        count = 2
    elif kind == "shape":
        lists = None, new_numbering(BULLETS), new_numbering(NUMBERS)
        options = range(4), ["left", "center", "right", "justify"], lists
        new[0] = replace(
            old, shape=Shape(*map(chance.choice, options)), setting=old.setting._replace(start=None)
        )
    new[0] = replace(new[0], pieces=joined(units))
    paragraphs[number : number + count] = new


def test_random_edits_read_back_and_all_else_is_kept(any_document):
    data = any_document.read_bytes()
    contents, before = read_document(data, any_document.name), parts_of(data)
    assert contents.format.write(contents.body.paragraphs) == data
    for seed in range(6):
        chance, paragraphs = random.Random(seed), list(contents.body.paragraphs)
        for _ in range(1 + 5 * seed):
            edit_at_random(paragraphs, chance)
        written = contents.format.write(paragraphs)
        assert as_seen(read_document(written, any_document.name).body.paragraphs) == as_seen(
            paragraphs
        )
        after = parts_of(written)
        kept = [name for name in before if name in after]
        assert list(after)[: len(kept)] == kept
        assert before.keys() - after.keys() <= {"Thumbnails/thumbnail.png"}
        for name in (name for name in kept if before[name] != after[name]):
            (old, old_counts), (new, new_counts) = skeleton(before[name]), skeleton(after[name])
            if name.endswith("manifest.xml"):  # it loses the thumbnail
                assert not new_counts - old_counts
            elif name.endswith(DEFINITIONS):
                assert not old_counts - new_counts
            else:
                assert (new, new_counts) == (old, old_counts)


def test_a_correction_changes_one_paragraph_of_one_part(essay):
    contents = read_document(essay.read_bytes(), essay.name)
    paragraphs = list(contents.body.paragraphs)
    last = paragraphs[-1]
    paragraphs[-1] = replace(last, pieces=(last.pieces[0]._replace(text="The finish."),))
    before, after = parts_of(essay.read_bytes()), parts_of(contents.format.write(paragraphs))
    (changed,) = (name for name in after if after[name] != before[name])
    old, new = (etree.canonicalize(p[changed].decode(), strip_text=True) for p in (before, after))
    assert (
        new.replace(' xml:space="preserve">The finish', ">The end").replace("finish", "end") == old
    )


def test_an_edit_that_loses_a_whole_flow_is_refused(essay):
    contents = read_document(essay.read_bytes(), essay.name)
    paragraphs = contents.body.paragraphs
    with pytest.raises(InputError, match="a section"):
        contents.format.write([each for each in paragraphs if each.text != "The end."][4:])


@pytest.mark.parametrize("kind", [Docx, Odt])
def test_a_new_file_takes_the_words_emphasis_and_shapes(essay, kind):
    paragraphs = without_deletions(read_document(essay.read_bytes(), essay.name).body.paragraphs)
    copy = read_document(kind().write(detached(paragraphs)), "copy")
    assert isinstance(copy.format, kind)
    assert as_seen(copy.body.paragraphs) == as_seen(paragraphs)


def test_a_split_paragraph_starts_only_one_page(samples):
    contents = read_document(samples["essay.odt"], "essay.odt")
    paragraphs = contents.body.paragraphs
    second = replace(paragraphs[-1], shape=Shape())
    xml = parts_of(contents.format.write([*paragraphs, second]))["content.xml"]
    assert (xml.count(b'style-name="P1"'), xml.count(b'break-before="page"')) == (1, 1)


def test_the_halves_of_a_tracked_insertion_have_their_own_ids(samples):
    contents = read_document(samples["essay.docx"], "essay.docx")
    paragraphs = list(contents.body.paragraphs)
    paragraphs.insert(1, paragraphs[1])
    root = etree.fromstring(parts_of(contents.format.write(paragraphs))["word/document.xml"])
    assert len({each.values()[0] for each in root.iter("{*}ins")}) == 2
