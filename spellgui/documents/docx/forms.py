"""A Word document's form fields and content controls."""

from spellgui.documents.formatted.archive import Element, whole_number

UNTICKED, TICKED = "☐", "☒"
# A content control of these kinds is filled in by Word, which would overwrite an edit.
_FILLED_IN = "dataBinding citation bibliography checkbox date dropDownList showingPlcHdr equation"
_NOT_FOR_TEXT = "citation bibliography checkbox dropDownList equation picture"


def is_filled_in(control: Element) -> bool:
    return _has(control, _FILLED_IN)


def is_prompt(control: Element) -> bool:
    """Whether it shows "Click here to enter text", or the like."""
    return _has(control, "showingPlcHdr") and not _has(control, _NOT_FOR_TEXT)


def _has(control: Element, kinds: str) -> bool:
    return any(
        str(each.tag).rpartition("}")[2] in kinds.split() for each in control.iterfind("{*}sdtPr/*")
    )


def choices_of(element: Element, w: str) -> tuple[str, tuple[str, ...]]:
    """Of a control, or of the start of an older kind of field: what it shows, and what it can."""
    for box in (
        *element.iterfind("{*}sdtPr/{*}checkbox"),
        *element.iterfind("{*}ffData/{*}checkBox"),
    ):
        states = [*box.iterchildren("{*}checked"), *box.iterchildren("{*}default")]
        is_ticked = states and next(iter(states[0].values()), "1") in ("1", "true", "on")
        return TICKED if is_ticked else UNTICKED, (UNTICKED, TICKED)
    items = element.iterfind("{*}sdtPr/{*}dropDownList/{*}listItem")
    if choices := tuple(each.get(w + "displayText") or each.get(w + "value", "") for each in items):
        return "", choices
    choices = tuple(
        each.get(w + "val", "") for each in element.iterfind("{*}ffData/{*}ddList/{*}listEntry")
    )
    chosen = next(
        (whole_number(e.get(w + "val")) for e in element.iterfind("{*}ffData/{*}ddList/{*}result")),
        0,
    )
    return "".join(choices[chosen : chosen + 1]), choices


def choose(element: Element, text: str, choices: tuple[str, ...], w: str) -> None:
    for holder, tag in (("checkbox", "checked"), ("checkBox", "checked"), ("ddList", "result")):
        for own in element.iterfind(f"*/{{*}}{holder}"):
            space = str(own.tag).removesuffix(holder)
            if (state := own.find(space + tag)) is None:
                own.insert(
                    len(own) if holder == "checkBox" else 0, state := own.makeelement(space + tag)
                )
            state.set(space + "val", str(choices.index(text)))
    for number, each in enumerate(element.iter(w + "t")):
        each.text = "" if number else text
    mark_filled(element)


def mark_filled(control: Element) -> None:
    """Word would put the value that it is bound to in the place of the writer's."""
    looks = (
        control.iterfind("{*}sdtContent//{*}rPr/{*}rStyle")
        if _has(control, "showingPlcHdr")
        else ()
    )
    for each in [
        *looks,
        *control.iterfind("{*}sdtPr/{*}showingPlcHdr"),
        *control.iterfind("{*}sdtPr/{*}dataBinding"),
    ]:
        next(each.iterancestors()).remove(each)
