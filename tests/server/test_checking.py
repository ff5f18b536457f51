import json
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import pytest

from spellgui import Speller
from spellgui.engine.reasons import REASONS
from spellgui.server import answers, checker
from spellgui.server.protocol import rule_of
from spellgui.service.requests import CheckParagraphs, Propose
from spellgui.storage.dictionaries import catalogue
from spellgui.storage.profile.profile import Profile
from spellgui.storage.settings import Settings

TEXT = "My freind saw the the dog. It ate a apple."
PASSAGE = "Die Tür ist gar nicht schön und das Fahrad ist groß."
GERMAN = "das Haus ist schön und das Fahrrad ist gar nicht groß Gartn"


def test_a_match_has_what_clients_read(server):
    reply = server.check("It is 😀 late.\nMy freind came. ")
    (match,) = reply["matches"]
    context = match["context"]
    assert (match["offset"], match["length"], match["sentence"]) == (18, 6, "My freind came.")
    assert context == {"text": "It is 😀 late. My freind came. ", "offset": 18, "length": 6}
    assert match["replacements"][0]["value"] == "friend"
    assert match["replacements"][0]["shortDescription"]
    assert match["message"] == match["shortMessage"] == "In this word i comes before e"
    assert match["rule"]["description"] == "Not in the dictionary"
    assert match["rule"]["id"] == "SPELLGUI_SPELLING_RULE"
    assert (match["rule"]["issueType"], match["rule"]["category"]["id"]) == ("misspelling", "TYPOS")
    assert reply["sentenceRanges"] == [[0, 14], [15, 30]]
    assert reply["warnings"] == {"incompleteResults": False}


def test_a_message_teaches_as_the_editors_does(server):
    text = "We met Dr Qwenlorb on monday and whent swiming becuase of the colour."
    assert [match["message"] for match in server.check(text)["matches"]] == [
        "Is “Qwenlorb” a name?",
        "Days and months take a capital",
        "Not in the dictionary",
        "The m of “swim” doubles before -ing",
        "Not in the dictionary",
        "British spelling; this text is American",
    ]


def test_each_reason_is_a_rule_of_its_own():
    assert len({rule_of(reason)["id"] for reason in REASONS.values()}) == len(REASONS)


@pytest.mark.parametrize("text", ["", " ", "\n\n", "😀", "\0"])
def test_a_text_without_words(server, text):
    assert server.check(text)["matches"] == []


@pytest.mark.parametrize(
    ("sent", "wanted"),
    [
        ("My <b>fr</b>eind came.", "My <b>fr</b>iend came."),
        ("We went <i>to the</i> the shop.", "We went <i>to the</i> shop."),
        ("It is <b>some</b> thing that I like.", "It is <b>some</b>thing that I like."),
        ("It was <i>late</i> ,and we left.", "It was <i>late</i>, and we left."),
    ],
)
def test_a_replacement_keeps_the_markup_that_it_spans(server, sent, wanted):
    parts = [{"markup" if "<" in part else "text": part} for part in re.split("(<.+?>)", sent)]
    (match,) = server.check(data=json.dumps({"annotation": parts}))["matches"]
    start, new = match["offset"], match["replacements"][0]["value"]
    assert sent[:start] + new + sent[start + match["length"] :] == wanted


def test_markup_is_counted_but_not_read(server):
    parts = [
        {"markup": "<p clas='😀'>", "interpretAs": "\n\n"},
        {"text": "It ate a "},
        {"markup": "<b>"},
        {"text": "apple"},
        {"markup": "</b>"},
        {"text": " in the caf"},
        {"markup": "&eacute;", "interpretAs": "é"},
        {"text": " with "},
        {"markup": "$x$", "interpretAs": "dummmy"},
        {"text": " and my freind"},
        {"markup": "</p>"},
    ]
    source = "".join(part.get("text") or part["markup"] for part in parts)
    matches = server.check(data=json.dumps({"annotation": parts}))["matches"]
    assert [source[m["offset"] - 1 :][: m["length"]] for m in matches] == ["a", "freind"]


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, 3),
        ({"disabledRules": "OF_ANOTHER_CHECKER,SPELLGUI_ARTICLE_RULE"}, 2),
        ({"disabledCategories": "TYPOS,MISC"}, 1),
        ({"enabledOnly": "true", "enabledCategories": "TYPOS"}, 1),
        ({"enabledOnly": "true", "enabledRules": "OF_ANOTHER_CHECKER"}, 0),
    ],
)
def test_rules_and_categories(server, parameters, words):
    assert len(server.marked(TEXT, **parameters)) == words


def test_the_preferences_hold_only_under_the_key(server):
    Settings(server.profile).change(reasons_off=("repeated", "article"), dialect="en-GB")
    assert list(server.marked(TEXT)) == ["freind"]
    assert len(server.marked(TEXT, under="/v2")) == 3
    text = "I like the color."
    assert server.marked(text, language="auto") == {"color": "colour"}
    assert server.marked(text, language="auto", under="/v2") == {}
    assert server.marked(text, language="auto", preferredVariants="de-AT,en-US") == {}


@pytest.mark.parametrize("language", ["auto", "en"])
def test_a_text_has_its_own_dialect_unless_one_is_chosen(server, language):
    text = "My favourite colour is in the centre of the theater."
    assert server.marked(text, language=language) == {"theater": "theatre"}
    assert len(server.marked(text, language="auto", preferredVariants="en-US")) == 3
    Settings(server.profile).change(dialect="en-US")
    assert len(server.marked(text, language=language)) == 3


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"language": "en"}, "'text'"),
        ({"text": "a"}, "'language'"),
        ({"text": "a", "language": "xx-YY"}, "en-GB"),
        ({"text": "a", "data": "{}", "language": "en"}, "one of"),
        ({"data": "{", "language": "en"}, "not JSON"),
        ({"data": "[1]", "language": "en"}, "'annotation'"),
        ({"data": '{"annotation": [{"text": 1}]}', "language": "en"}, "'markup'"),
        ({"text": "a", "language": "en", "enabledOnly": "true"}, "enabledOnly"),
    ],
)
def test_bad_parameters_are_named(server, parameters, cause):
    response = server.send("/v2/check", urlencode(parameters))
    assert (response.status, cause in response.text) == (400, True)


def test_a_language_is_never_a_path(server, own_dictionary):
    response = server.send("/v2/check", urlencode({"text": "a", "language": own_dictionary}))
    assert response.status == 400


def test_libreoffice_7_does_not_escape_its_text(server):
    text = "Tom & Ann got 100%25 of a+b at x.org/?a=1&b=2 from my freind."
    response = server.send("/v2/check", f"text={text}&language=en-US".encode())
    assert json.loads(response.text)["matches"][-1]["offset"] == text.index("freind")


def test_another_language_is_guessed_and_gets_its_suggestions(server, toy_languages, monkeypatch):
    monkeypatch.setattr(catalogue, "_folders", lambda: [str(toy_languages)])
    listed = [(each["code"], each["longCode"]) for each in server.ask("/v2/languages")]
    assert {("en", "en-GB"), ("qa", "qa-DE")} <= set(listed)
    assert server.check("Mi frend iz hear", language="auto")["language"]["code"] == "en-US"
    assert list(server.marked(GERMAN, language="auto")) == ["Gartn"]
    server.wait_until(lambda: server.marked(GERMAN, language="qa")["Gartn"])
    assert server.marked(GERMAN, language="qa-DE") == {"Gartn": "Garten"}


def test_a_passage_is_checked_and_learned_in_its_own_language(
    server, toy_languages, monkeypatch, tmp_path
):
    monkeypatch.setenv("SPELLGUI_CACHE", str(tmp_path))
    monkeypatch.setattr(catalogue, "_folders", lambda: [str(toy_languages)])
    text = f"We all went to the house of my freind in the morning. {PASSAGE}"
    assert server.check(text)["warnings"]["incompleteResults"]
    server.wait_until(lambda: not server.check(text)["warnings"]["incompleteResults"])
    assert server.marked(text) == {"freind": "friend", "Fahrad": "Fahrrad"}
    assert server.marked(text, language="qa") == {"freind": "friend", "Fahrad": "Fahrrad"}
    server.check(text.replace("Fahrad", "Fahrrad"))
    assert server.pairs() == []
    assert [each.typed for each in server.stored(Profile.lessons_of_every_language)] == ["Fahrad"]


@pytest.mark.parametrize("language", ["auto", "en-US"])
def test_a_language_without_a_dictionary_is_named_once(
    server, toy_languages, monkeypatch, language
):
    """The German dictionary knows more of these words than the English one, but too few."""
    monkeypatch.setattr(catalogue, "_folders", lambda: [str(toy_languages)])
    for end in ".!":
        text = f"Het Haus und Garten zijn niet zo mooi als wij hadden gedacht{end}"
        assert server.marked(text, language=language) == {}
    assert "text in Dutch, which is not checked" in server.notices.pop()


def test_the_writers_own_model_is_a_language(server, greek_model):
    Settings(server.profile).change(model=str(greek_model))
    code = server.ask("/KEY/v2/languages")[-1]["longCode"]
    for language in (code, "auto"):
        assert server.marked("Η γάτα πίνει γάλλα.", language=language) == {"γάλλα": "γάλα"}
    assert server.marked("My freind came.") == {"freind": "friend"}


def test_what_is_ready_is_answered_and_the_rest_is_kept(server, monkeypatch):
    text, asked, may_go_on, propose = "My freind is butiful.", [], threading.Event(), Propose.run

    def slowly(request, job):
        asked.append(request.word)
        assert request.word == "freind" or may_go_on.wait(50)
        return propose(request, job)

    monkeypatch.setattr(Propose, "run", slowly)
    monkeypatch.setattr(answers, "_BATCH", 1)
    monkeypatch.setattr(checker, "PATIENCE_SECONDS", 0)
    reply = server.check(text)
    may_go_on.set()
    assert reply["warnings"]["incompleteResults"]
    assert [bool(match["replacements"]) for match in reply["matches"]] == [True, False]
    server.wait_until(lambda: len(asked) == 2)
    monkeypatch.setattr(checker, "PATIENCE_SECONDS", 50)
    assert server.marked(text) == {"freind": "friend", "butiful": "beautiful"}
    assert asked == ["freind", "butiful"]


def test_a_long_text_takes_turns_and_gets_the_marks_of_the_whole(server, monkeypatch):
    filler = "We went to the shop and got some sweets. Their was a dog in the the road. " * 150
    text = f"Kaelith came. {filler}We met Kaelith and Kaelith's freind. {filler}So Kealith left."
    text = "I saw Kaelith and Kaelith saw me. " + text
    lengths, has_begun, check = [], threading.Event(), CheckParagraphs.run
    submit, is_queued = checker.Worker.submit, threading.Event()

    def noting(worker, job, priority):
        submit(worker, job, priority)
        if has_begun.is_set():
            is_queued.set()

    def held(request, job):
        has_begun.set()
        assert is_queued.wait(50)
        lengths.append(len(request.text))
        return check(request, job)

    monkeypatch.setattr(CheckParagraphs, "run", held)
    monkeypatch.setattr(checker.Worker, "submit", noting)
    with ThreadPoolExecutor(1) as pool:
        long = pool.submit(server.check, text)
        assert has_begun.wait(50)
        assert server.marked("My freind came.") == {"freind": "friend"}
    assert lengths[0] < len(text) / 2 and lengths[1] == len("My freind came.")
    found = [
        (match["offset"], match["replacements"][0]["value"]) for match in long.result()["matches"]
    ]
    assert found == [(each.start, each.suggestions[0].text) for each in Speller().check(text)]
    assert found[-1][1] == "Kaelith"


def test_the_sentence_model_is_used(server, sentence_model, monkeypatch):
    text = "We had a good tyme. The plain landed, and the be stung me. I went to sea the doctor."
    without = server.check(text)["matches"]
    monkeypatch.setenv("SPELLGUI_SENTENCE_MODEL", str(sentence_model))
    findings = Speller(sentence_model=sentence_model).check(text)
    expected = {each.word: each.suggestions[0].text for each in findings}
    assert server.marked(text) == expected
    assert server.check(text)["matches"] != without


def test_twenty_clients_get_their_own_answers(server):
    texts = [f"{'It is late. ' * n}My freind came." for n in range(20)] * 3
    with ThreadPoolExecutor(20) as pool:
        replies = list(pool.map(server.check, texts))
    found = [[match["offset"] for match in reply["matches"]] for reply in replies]
    assert found == [[text.index("freind")] for text in texts]


def test_personal_words(server):
    text = "I like my zorbling."
    assert "zorbling" in server.marked(text)
    assert server.ask("/KEY/v2/words/add", word="zorbling") == {"added": True}
    assert server.ask("/KEY/v2/words/add", word="zorbling") == {"added": False}
    assert server.ask("/KEY/v2/words") == {"words": ["zorbling"]}
    assert server.ask("/KEY/v2/words?offset=1") == {"words": []}
    assert server.marked(text) == {}
    assert "zorbling" in server.marked(text, under="/v2")
    assert server.send("/KEY/v2/words/add", "word=two+words").status == 400
    assert server.send("/KEY/v2/words/delete?word=zorbling").status == 400
    assert server.ask("/KEY/v2/words/delete", word="zorbling") == {"deleted": True}
    assert server.stored(Profile.words) == []
    assert "zorbling" in server.marked(text)
