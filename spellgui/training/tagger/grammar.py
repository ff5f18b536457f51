"""Errors in words, as children and learners make them. Each function makes one kind at some rate.

A rate is by opportunity: 0.1 for `drop_articles` leaves out one article in ten.
"""

from collections.abc import Mapping
from functools import partial

from spellgui.engine.meanings.inflections import Inflection, readings
from spellgui.engine.model.confusion_sets import Relation
from spellgui.engine.sentence.edits.tags import ChangeTag, change_of
from spellgui.text.masks.marks import MASK
from spellgui.text.small_words import ARTICLES, PREPOSITIONS, SMALL_WORDS
from spellgui.training.tagger.draft import Spoilt, Word
from spellgui.training.tagger.usage import MODALS, OWNERS, SUBJECTS, Slip


def _table(text: str) -> dict[str, list[str]]:
    """By the word meant, those that get written for it. A repeated one is the likelier."""
    rows = (row.split(":") for row in text.split(";"))
    return {meant.strip(): typed.split() for meant, typed in rows}


_PREPOSITIONS = _table(
    """in: on on at at to of into for with by; on: in in in at of to for about with;
    at: in in in on on to for with; to: for for for in at with on of into;
    for: to to to of of in on during since at about; of: for for in in about from to on with;
    with: to to by of in on for from; from: of of to in by than for; by: with with from in on of;
    about: of of on for with to in; into: in in to; as: like than that; than: that as from of;
    like: as; during: in for at; since: from for; until: to; between: among in; among: between in;
    through: by from in; over: on; against: to with; around: in"""
)
_AGREEMENT = _table(
    """is: are are are be; are: is is is be; am: is are; was: were; were: was; has: have;
    have: has; does: do; do: does; doesn't: don't; don't: doesn't; isn't: aren't; aren't: isn't;
    wasn't: weren't; weren't: wasn't; hasn't: haven't; haven't: hasn't; these: this; those: that;
    this: these; many: much; much: many; fewer: less; few: little; other: another others;
    others: other; another: other"""
)
_AUXILIARIES = _table(
    """was: is; were: are; had: has have; did: do does; didn't: don't; would: will; could: can;
    will: would; is: was has; are: were have; be: is are been being; been: be being; being: be been;
    have: are had; has: is had; can: could"""
)
_PRONOUNS = _table(
    """i: me; me: i my; he: him his; him: he his; she: her; they: them it their;
    them: they it their; we: us our; us: we our; their: they them its his; its: their it;
    his: he him; my: me; our: us we; your: you; who: which which what;
    which: who what what where; that: what; what: that which; there: it they; it: they there;
    whose: who which; where: which; any: some no; every: all; all: every; a: the; the: a a;
    an: the a; most: more; and: or"""
)
_BE = frozenset(["is", "are", "am", "was", "were", "be", "been"])
_HAVE = frozenset(["has", "have", "had"])
_DETERMINERS = frozenset([*ARTICLES, *OWNERS, "this", "these", "that"])
_OBJECTS = _DETERMINERS | {"me", "him", "them", "us", "it", "you"}
_ADVERBS = frozenset(["not", "also", "always", "never", "often", "only", "still", "even", "just"])
_LEADING_TO_VERB = frozenset(["me", "them", "us", "him", "people", "not", "and", "or", "than"])
_FALSE_STARTS = ["the", "a", "to", "of", "is", "in", "it", "and", "that", "are", "for", "as"]
_WITHOUT_PREPOSITION = ("home", "there", "here", "abroad", "every", "last", "next", "today")
_QUESTION_WORDS = frozenset(["what", "why", "how", "where", "when", "who"])
_SPARE_PREPOSITIONS = ["to", "to", "to", "of", "of", "about", "with", "in", "for", "on", "at"]


def _swap_small(draft: Spoilt, rate: float, table: Mapping[str, list[str]]) -> None:
    for _, word, after in draft.places(rate):
        is_infinitive = word.key == "to" and draft.usage.is_verb(after.key)
        if word.key in table and (not is_infinitive or draft.chance(0.15)):
            typed = "for" if is_infinitive else draft.random.choice(table[word.key])
            typed = "an" if typed == "a" and word.key == "the" and _is_vowel(after) else typed
            draft.replace(word, typed, ChangeTag.SMALL_WORD)


wrong_prepositions = partial(_swap_small, table=_PREPOSITIONS)
disagreements = partial(_swap_small, table=_AGREEMENT)
wrong_auxiliaries = partial(_swap_small, table=_AUXILIARIES)
wrong_pronouns = partial(_swap_small, table=_PRONOUNS)  # articles and other determiners too


def wrong_collocations(draft: Spoilt, rate: float) -> None:
    """*Responsible of*, *listen music*."""
    for before, word, after in draft.places(rate):
        is_infinitive = word.key == "to" and draft.usage.is_verb(after.key)
        is_governed = word.key in _PREPOSITIONS and draft.usage.governs(before, word.key)
        if is_governed and not is_infinitive:
            if draft.chance(0.25):
                draft.drop(word)
            else:
                typed = draft.random.choice(_PREPOSITIONS[word.key])
                draft.replace(word, typed, ChangeTag.SMALL_WORD)


def drop_articles(draft: Spoilt, rate: float) -> None:
    for _, word, _ in draft.places(rate):
        if word.key in ARTICLES:
            draft.drop(word)


def drop_prepositions(draft: Spoilt, rate: float) -> None:
    for _, word, _ in draft.places(rate):
        if word.key in PREPOSITIONS[:12] and not word.opens:
            draft.drop(word)


def drop_auxiliaries(draft: Spoilt, rate: float) -> None:
    for _, word, after in draft.places(rate):
        is_helper = word.key in _HAVE | {"do", "does", "did", "will", "would"}
        if word.key in _BE or (is_helper and after.key not in _OBJECTS and draft.chance(0.5)):
            draft.drop(word)


def drop_pronouns(draft: Spoilt, rate: float) -> None:
    """*It* goes missing most."""
    for _, word, _ in draft.places(rate):
        is_other = word.key in SUBJECTS | OWNERS | {"there", "them", "which"}
        if word.key == "it" or (is_other and draft.chance(0.35)):
            draft.drop(word)


def drop_ands(draft: Spoilt, rate: float) -> None:
    """Mostly at the end of a list. Between two clauses, a stop would mend it as well."""
    for _, word, after in draft.places(rate):
        is_clause = after.key in SUBJECTS | _DETERMINERS
        if word.key == "and" and not word.opens and draft.chance(0.2 if is_clause else 1):
            draft.drop(word)


def drop_any(draft: Spoilt, rate: float) -> None:
    for _, word, _ in draft.places(rate):
        if draft.usage.is_verb(word.key) or draft.usage.is_noun(word.key):
            draft.drop(word)


def spare_articles(draft: Spoilt, rate: float) -> None:
    """Before a noun phrase that wants none: *the life is*, *a good news*."""
    usage = draft.usage
    for before, word, _ in draft.places(rate):
        opens_phrase = word.opens or before in PREPOSITIONS or usage.is_verb(before)
        is_bare = usage.is_noun(word.key) or word.key in ("most", "both", "many")
        is_name = word.text.istitle() and word.key != "i" and draft.chance(0.3)
        if (opens_phrase or before in ("that", "because")) and (is_bare or is_name):
            article = "the" if draft.chance(0.7) else "an" if _is_vowel(word) else "a"
            draft.add(article, word)


def spare_prepositions(draft: Spoilt, rate: float) -> None:
    """*Discuss about it*, *can to go*, *most of people*, *in every day*."""
    usage = draft.usage
    for before, word, _ in draft.places(rate):
        if before in _BE | _HAVE:
            continue
        if usage.is_verb(word.key) and before in MODALS | _LEADING_TO_VERB:
            draft.add("to", word)
        elif usage.is_verb(before) and (word.key in _OBJECTS or usage.is_noun(word.key)):
            draft.add(draft.random.choice(_SPARE_PREPOSITIONS), word)
        elif before in ("most", "many", "some", "all", "despite") and usage.is_noun(word.key):
            draft.add("of", word)
        elif before and before not in SMALL_WORDS and word.key in _WITHOUT_PREPOSITION:
            draft.add(draft.random.choice(["to", "in", "in", "at", "on"]), word)


def spare_auxiliaries(draft: Spoilt, rate: float) -> None:
    """*I am agree*, *it is depends*, *it was happened*, *will be go*."""
    for before, word, _ in draft.places(rate):
        if not draft.usage.is_verb(word.key) or word.key in _BE or word.key.endswith("ing"):
            continue
        is_single = before in ("he", "she", "it", "this") or word.key.endswith("s")
        if before in MODALS or (before == "to" and draft.chance(0.3)):
            draft.add("be", word)
        elif before in SUBJECTS or draft.usage.is_noun(before):
            present = "am" if before == "i" else "is" if is_single else "are"
            draft.add("was" if word.key.endswith("ed") and draft.chance(0.6) else present, word)


def spare_pronouns(draft: Spoilt, rate: float) -> None:
    """*People they are*, *although it rained, but we went*."""
    conceded = False
    for before, word, _ in draft.places(1):
        conceded = word.key in ("although", "though") or (conceded and not word.opens)
        if conceded and word.before == ", " and word.key in SUBJECTS and draft.chance(5 * rate):
            draft.add("but", word)
        is_verb = word.key in _BE | _HAVE | MODALS and word.key not in ("be", "been")
        if is_verb and (draft.usage.is_noun(before) or before == "which") and draft.chance(rate):
            is_plural = word.key in ("are", "were", "have") or before.endswith("s")
            draft.add("they" if is_plural else "it", word)


def spare_any(draft: Spoilt, rate: float) -> None:
    """A false start: some small word, or one from nearby."""
    for _, word, _ in draft.places(rate):
        at = draft.words.index(word)
        near = [each.key for each in draft.words[max(at - 3, 0) : at + 4]]
        small = [key for key in near if key in SMALL_WORDS and key != word.key]
        draft.add(draft.random.choice([*small, *_FALSE_STARTS]), word)


def _put_form(draft: Spoilt, word: Word, slips: list[Slip]) -> bool:
    slips = [each for each in slips if each.typed != word.key]
    if not slips or word.text[1:] != word.key[1:]:
        return False
    (slip,) = draft.random.choices(slips, [each.weight for each in slips])
    draft.replace(word, slip.typed, change_of(slip.typed, word.key, slip.relation))
    return True


def _forms(draft: Spoilt, word: Word, relation: Relation) -> list[Slip]:
    if word.key in SMALL_WORDS or word.text.istitle():
        return []
    forms = draft.usage.forms(word.key)
    return [each for each in forms if each.relation == relation and "'" not in each.typed]


def drop_s(draft: Spoilt, rate: float) -> None:
    for _, word, _ in draft.places(rate):
        _put_form(draft, word, _forms(draft, word, Relation.WITH_S))


def spare_s(draft: Spoilt, rate: float) -> None:
    """*They goes*, *every days*, *informations*."""
    for before, word, _ in draft.places(rate):
        is_verb = draft.usage.is_verb(word.key)
        if draft.chance(0.4 if before == "to" else 1 if is_verb else 0.5):
            slips = _forms(draft, word, Relation.WITHOUT_S)
            _put_form(draft, word, [each._replace(weight=1) for each in slips])


def drop_past(draft: Spoilt, rate: float) -> None:
    for _, word, _ in draft.places(rate):
        if word.key.endswith("ed") or draft.chance(0.6):
            _put_form(draft, word, _forms(draft, word, Relation.PAST))


def wrong_forms(draft: Spoilt, rate: float) -> None:
    """*He seen*, *did went*, *for buy*, *enjoy to swim*, *want going*."""
    for before, word, after in draft.places(rate):
        forms = _forms(draft, word, Relation.OTHER_FORM)
        if word.key.endswith("ing"):
            bare = [each for each in forms if not each.typed.endswith(("ed", "s"))]
            bare = [each for each in bare if each.typed[:2] == word.key[:2]]
            is_put = _put_form(draft, word, bare if draft.chance(0.85) else forms)
            if is_put and before not in _BE | {"to"} and draft.chance(0.25):
                draft.add("to", word)
        elif draft.usage.is_verb(word.key) or before in _HAVE | _BE or not word.key.isalpha():
            if draft.chance(0.5):
                _put_form(draft, word, forms)
        elif word.key == "to" and not after.is_spoilt and draft.usage.is_verb(after.key):
            forms = _forms(draft, after, Relation.OTHER_FORM)
            going = [each for each in forms if each.typed.endswith("ing")]
            if draft.chance(0.2) and _put_form(draft, after, going):
                draft.drop(word)


def bare_gerunds(draft: Spoilt, rate: float) -> None:
    """*Used to live there* is right, so *am used to live there* is easily written."""
    for before, word, _ in draft.places(rate):
        if before == "to" and word.key.endswith("ing"):
            forms = _forms(draft, word, Relation.OTHER_FORM)
            stems = (word.key[:-3], word.key[:-4], f"{word.key[:-3]}e")
            _put_form(draft, word, [each for each in forms if each.typed in stems])


def wrong_apostrophes(draft: Spoilt, rate: float) -> None:
    """*My dads car*, *my dad car*, *its cold*, *two dog's*."""
    for _, word, _ in draft.places(rate):
        slips = draft.usage.alikes(word.key)
        slips = [each for each in slips if each.relation == Relation.APOSTROPHE]
        if word.key.endswith("'s") and word.key[:-2] not in SMALL_WORDS and draft.chance(0.4):
            draft.replace(word, word.key[:-2], ChangeTag.POSSESSIVE)
        elif "'" in word.key or draft.chance(0.5 if word.key in SMALL_WORDS else 0.04):
            _put_form(draft, word, slips)


def wrong_derivations(draft: Spoilt, rate: float) -> None:
    """*Runs quick*, *it is importance*."""
    for _, word, _ in draft.places(rate):
        if word.key.endswith("ly") or draft.chance(0.3):
            _put_form(draft, word, _forms(draft, word, Relation.DERIVED))


def wrong_degrees(draft: Spoilt, rate: float) -> None:
    """*More fast*, *more faster*, *most easy*."""
    degrees = {Inflection.COMPARATIVE: "more", Inflection.SUPERLATIVE: "most"}
    for before, word, _ in draft.places(rate):
        if before in ("more", "most") or word.missing:
            continue
        if word.key in ("better", "worse") and draft.chance(0.3):
            draft.add("more", word)
        for base, inflection in readings(word.key):
            if inflection in degrees and draft.usage.is_adjective(base) and not word.is_spoilt:
                word.is_spoilt = True
                is_doubled = draft.chance(0.4)
                word.text = word.text if is_doubled else base
                draft.add(
                    degrees[inflection], word, ChangeTag.REMOVE if is_doubled else ChangeTag.DEGREE
                )


def wrong_order(draft: Spoilt, rate: float) -> None:
    """*Go always*, *a car red*, *why you are*, *I know where is it*."""
    usage = draft.usage
    for before, word, after in draft.places(rate):
        if after.before != " " or after.is_spoilt or word.missing or after.missing:
            continue
        pair, helpers = {word.key, after.key}, _BE | MODALS | {"do", "did", "does"}
        is_usual = (
            (word.key in _ADVERBS and (usage.is_verb(after.key) or after.key in helpers))
            or (word.key in helpers and after.key in _ADVERBS)
            or (before in _QUESTION_WORDS and bool(pair & SUBJECTS) and bool(pair & helpers))
            or (usage.is_adjective(word.key) and usage.is_noun(after.key) and draft.chance(0.3))
            or after.key == "enough"
        )
        if is_usual or draft.chance(0.02):
            word.text, after.text = after.text, word.text
            word.change, word.is_spoilt, after.is_spoilt = ChangeTag.SWAP, True, True


def confusions(draft: Spoilt, rate: float) -> None:
    """A real word that looks or sounds alike: the writer's slip, or a wrong first suggestion."""
    for _, word, _ in draft.places(min(4 * rate, 1)):
        slips = draft.usage.alikes(word.key)
        slips = [
            each._replace(weight=each.weight * (1 if each.relation == Relation.LOOK_ALIKE else 3))
            for each in slips
        ]
        is_name = word.text.istitle() and draft.chance(0.8)
        if not is_name and draft.chance(sum(each.weight for each in slips) * 1.5 + 0.03):
            _put_form(draft, word, slips)


def wrong_spaces(draft: Spoilt, rate: float) -> None:
    """*Some times*, and *everyday* for two words."""
    for _, word, after in draft.places(rate):
        joined = word.key + after.key
        if word.missing or not word.text.islower():
            continue
        is_free = after.before == " " and not (after.is_spoilt or after.missing)
        if is_free and draft.usage.counts[joined] > 3 and after.text.islower():
            draft.replace(word, joined, ChangeTag.PART)
            after.is_spoilt = True
            draft.words.remove(after)
            continue
        if draft.chance(0.4) and (pieces := draft.usage.pieces(word.key)):
            first, word.text = draft.random.choice(pieces)
            word.is_spoilt = True
            draft.add(first, word, ChangeTag.JOIN)


def misspellings(draft: Spoilt, rate: float) -> None:
    """Those that no suggestion mended. Their neighbours are not to blame for them."""
    for _, word, _ in draft.places(rate):
        if len(word.text) > 4 and word.text.isalpha():
            at = draft.random.randrange(1, len(word.text) - 1)
            vowel = draft.random.choice(["", "", "a", "e", "i", "o"])
            draft.replace(word, word.key[:at] + vowel + word.key[at + 2 :], ChangeTag.ALIKE)


def markup(draft: Spoilt, rate: float) -> None:
    """No error: code or a formula stands where a noun would."""
    for _, word, after in draft.places(rate):
        is_noun = draft.usage.is_noun(word.key) or word.text.istitle()
        if is_noun and not (word.opens or word.missing or after.missing or after.opens):
            after.before = word.before + MASK * len(word.text) + after.before
            word.is_spoilt = True
            draft.words.remove(word)


def _is_vowel(word: Word) -> bool:
    return word.key.startswith(tuple("aeio"))
