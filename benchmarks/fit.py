"""Gathers the choices for a set of weights in models/weights.json, and fits it.

    python benchmarks/fit.py DATA SET... [--prose PROSE/fit/*.txt] [--write]

DATA is the folder of test sets. PROSE is edited text from edited_prose.py, in which every mark is a
wrong one. Each table scores the shipped weights, and weights fitted without the fold that they are
scored on: the difference is how much the shipped figures flatter.
"""

import argparse
import re
import zlib
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, partial
from itertools import accumulate
from math import inf, log
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
from tables import markdown
from writers import FITTED_HABITS, corrected, habit_pairs, in_turn, real_word_slips, taught

from spellgui import Speller
from spellgui.engine.corrector import Corrector
from spellgui.engine.detect.english.name_cues import cue_at
from spellgui.engine.detect.odds import Position
from spellgui.engine.model.lexicon import NAME
from spellgui.engine.model.model import Model
from spellgui.engine.results import LEAST_FIRST
from spellgui.engine.sentence.candidates import CandidateSet
from spellgui.engine.sentence.edits.priors import Priors, family_of, spelling_priors
from spellgui.engine.sentence.edits.scope import EditScope
from spellgui.engine.sentence.edits.tagger import Tagger
from spellgui.engine.sentence.features import features
from spellgui.engine.sentence.network import MaskedLanguageModel
from spellgui.engine.sentence.reading import SentenceReading
from spellgui.engine.sentence.second_pass import SecondPass, suspect_of
from spellgui.engine.sentence.sentences import sentence_spans
from spellgui.engine.suggest.candidates import SearchLimits
from spellgui.engine.tokenizer import Context
from spellgui.engine.weights import Weights, fitted
from spellgui.evaluation.edits import edits_between
from spellgui.evaluation.passage_files import (
    CorrectedPassage,
    LabelledError,
    LabelledPassage,
    read_corrected,
    read_passages,
)
from spellgui.locations import shipped_model, shipped_tagger, shipped_weights
from spellgui.storage.formats.pair_files import read_pairs
from spellgui.storage.sentence_model.install import sentence_model_folder
from spellgui.text.masks import markup_for, mask
from spellgui.text.terms import Cue, DocumentTerms, term_of
from spellgui.text.tokens import fold, plain_form
from spellgui.training.fitting import OFFSET, Choice, fit, store

FOLDS = 3
SENTENCE_END = re.compile(r"(?<=[.!?])\s+(?=[A-Z])|\n\s*\n")
STRETCH = 12  # passages that are also taken as one text, so that the weights hold for both


class Case(NamedTuple):
    """Its last option is no correction: that the text is right, or else that none was found."""

    source: str
    group: object  # cases of one group share a fold
    choice: Choice
    may_be_right: bool = True


@cache
def model() -> Model:
    return Model.load(shipped_model())


def stretches(passages: list[LabelledPassage]) -> list[list[LabelledPassage]]:
    return [passages[first : first + STRETCH] for first in range(0, len(passages), STRETCH)]


def errors_on(passage: LabelledPassage, start: int, end: int) -> tuple[list[LabelledError], str]:
    """Those that overlap the span, and the folded correction of one that is the very span."""
    errors = [error for error in passage.errors if start < error.end and error.start < end]
    own = (fold(error.intended) for error in errors if (error.start, error.end) == (start, end))
    return errors, next(own, "")


# Ranking. Each file's share of the likelihood, and the most cases taken from it.
RANKED = {
    "birkbeck.tsv": (3, 3000),
    "toefl.tsv": (2, 1400),
    "aspell.tsv": (0.3, 240),
    "wikipedia.tsv": (0.7, 600),
    "holbrook.jsonl": (2, 1500),
    "jfleg.jsonl": (1.5, 1200),
}


def misspellings(path: Path, corrector: Corrector) -> Iterator[tuple[str, str, Context]]:
    if path.suffix == ".tsv":
        yield from ((pair.typed, fold(pair.intended), Context()) for pair in read_pairs(path))
        return
    for passage in read_passages(path):
        for found in corrector.check(mask(passage.text), names=True):
            # An unlabelled word with a capital is mostly a name, which nothing corrects.
            is_name = found.word.istitle() and found.kind == "unknown"
            meant = errors_on(passage, found.start, found.end)[1] or fold(found.word) * is_name
            if meant not in ("", "?"):
                sides = passage.text[: found.start], passage.text[found.end :]
                context = corrector.tokenizer.context(*sides, corrector.ranker.token_of)
                yield plain_form(found.word), meant, context


def ranking(data: Path, prose: list[Path]) -> Iterator[Case]:
    """A score is linear in the weights, so one weight at 1 and the rest at 0 shows its feature."""
    limits = SearchLimits(kept=99, rescored=99)
    probes = {OFFSET: Weights()} | {name: Weights(**{name: 1.0}) for name in fitted("ranking")}
    rankers = {name: Corrector(model(), 0, probe, limits).ranker for name, probe in probes.items()}
    for source, (share, most) in RANKED.items():
        own = list(misspellings(data / source, Corrector(model())))
        own = own[:: -(-len(own) // most)]
        for typed, meant, context in own:
            tables = {}
            for name, ranker in rankers.items():
                scores, nothing = ranker.scores(typed, context, 10)
                tables[name] = {fold(text): score for text, score in scores.items()} | {"": nothing}
            fixed = tables.pop(OFFSET)
            options = [
                {OFFSET: score} | {name: table[text] - score for name, table in tables.items()}
                for text, score in fixed.items()
            ]
            chosen = list(fixed).index(meant if meant in fixed else "")
            yield Case(source, meant, Choice(options, chosen, 1000 * share / len(own)), False)


# Detection. What a wrong mark costs, and an error that is left in. Children follow a wrong mark.
COSTS = {"holbrook": (2.2, 1.8), "learners": (1.0, 3.6), "web": (1.0, 3.5)}
LONE_SENTENCE_OF_PROSE = 0.6  # a manual is seldom checked a sentence at a time
LEAST_LOG_ODDS = -1.0  # wider than the checks look, so that a weight has room to move


def joined(passages: list[LabelledPassage]) -> LabelledPassage:
    offsets = accumulate((len(each.text) + 1 for each in passages), initial=0)
    errors = (
        LabelledError(error.start + offset, error.end + offset, error.typed, error.intended)
        for passage, offset in zip(passages, offsets, strict=False)
        for error in passage.errors
    )
    return LabelledPassage("", " ".join(each.text for each in passages), tuple(errors))


def real_word_choices(corrector: Corrector, passage: LabelledPassage) -> Iterator[Choice]:
    text = corrector.detector.look_up(mask(passage.text), LEAST_LOG_ODDS)
    if not len(text.passage):
        return
    key, spans = text.lexicon.words.restore_key, defaultdict(dict)
    found = corrector.confusions.contenders(text, text.tokens, text.words)
    sets = [(found.indices, found.indices, found.words[:, None], found.features)]
    for own in corrector.splits.joined(text), corrector.splits.parted(text):
        sets.append((own.firsts, own.lasts, own.words, own.features))
    for kind, (firsts, lasts, words, values) in enumerate(sets):
        for row, meant in enumerate(words.tolist()):
            option = {name: float(column[row]) for name, column in values.items()}
            bounds = text.passage.bounds(firsts[row], lasts[row])
            spans[kind, *bounds][" ".join(map(key, meant))] = option
    for (_, start, end), options in spans.items():
        errors, meant = errors_on(passage, start, end)
        # Joining a misspelt word to a right one is wrong; elsewhere a mark would do no harm.
        is_joining = not meant and " " in passage.text[start:end]
        if meant in options or not errors or (is_joining and errors[0].intended != "?"):
            yield Choice([*options.values(), {}], [*options, meant].index(meant))


def detection(data: Path, prose: list[Path]) -> Iterator[Case]:
    sources = {name: read_passages(data / f"{name}.jsonl") for name in COSTS}
    for path in prose:
        text = mask(path.read_text("utf-8"), markup_for(path))
        sentences = filter(str.strip, SENTENCE_END.split(text))
        sources[path.stem] = [LabelledPassage("", each, ()) for each in sentences]
    for name, passages in sources.items():
        dialect = model().dialects.index("en-GB" if name == "holbrook" else "en-US")
        corrector = Corrector(model(), dialect)
        for number, stretch in enumerate(stretches(passages)):
            texts = [(f"{name} in stretches", joined(stretch)), *((name, it) for it in stretch)]
            for source, passage in texts:
                costs = COSTS.get(name, (LONE_SENTENCE_OF_PROSE if source == name else 1, 0))
                for choice in real_word_choices(corrector, passage):
                    is_wrong = choice.chosen < len(choice.options) - 1
                    yield Case(source, number, choice._replace(mass=costs[is_wrong] / 2))


# A writer's own slips.
MASSES = {"holbrook": 0.5, "no texts": 0.5, "web": 2.0, "habits": 0.5}
MISSED = 2.5  # what an error that is left in costs, where a wrong mark costs 1
SLIP_RATE = 0.25


def own_slips(speller: Speller, passage: LabelledPassage, source: str, who: str) -> Iterator[Case]:
    corrector = speller._caller.session._current()
    text = corrector.detector.look_up(mask(passage.text), -1.0 if corrector.writer.writing else 0)
    if not len(text.passage):
        return
    check = corrector.own_slips(corrector.checks.in_context)
    general = [suspect for each in corrector.checks.in_context for suspect in each.find(text)]
    evidence, spans = check.evidence(text), defaultdict(dict)
    for span, spelling, log_odds, _ in check.usual(text, general):
        spans[span][fold(spelling)] = evidence.of_usual(*span, fold(spelling)) | {OFFSET: log_odds}
    for first, last, meant, own in evidence.own_slips(-2.0):
        if "taught" in own or meant not in spans[first, last] or source == "habits":
            spans[first, last][meant] = own
    for span, options in spans.items():
        errors, meant = errors_on(passage, *text.passage.bounds(*span))
        if not errors or meant in options:
            mass = MASSES[source] * (MISSED if errors else 1)
            chosen = [*options, meant].index(meant)
            yield Case(source, who, Choice([*options.values(), {}], chosen, mass))


def personal(data: Path, prose: list[Path]) -> Iterator[Case]:
    """Holbrook's children as they learn; half of web with their lessons; and made-up writers."""
    children, random = {}, Random(0)
    lines = read_passages(data / "holbrook.jsonl")
    for source, learns_text in ("holbrook", True), ("no texts", False):
        for speller, passage in in_turn(lines, learns_text=learns_text, retrains=False):
            children[passage.writer] = speller
            yield from own_slips(speller, passage, source, passage.writer)
    web = read_passages(data / "web.jsonl")[::2]
    logs = {child: speller._caller.session.profile.lessons() for child, speller in children.items()}
    for number, child in enumerate(sorted(logs, key=lambda child: -len(logs[child]))[:3]):
        speller = Speller()
        speller._caller.session.profile.add_lessons(logs[child])
        for passage in web[number::3]:
            yield from own_slips(speller, passage, "web", child)
    clean = list(map(corrected, web + read_passages(data / "learners.jsonl")))
    for name, habit in FITTED_HABITS.items():
        speller = taught(habit_pairs(habit)[:50])
        for text in random.sample(clean, len(clean) // 2):
            slips = [each for each in real_word_slips(text, habit) if random.random() < SLIP_RATE]
            passage = random.choice(slips) if slips else LabelledPassage("", text, ())
            yield from own_slips(speller, passage, "habits", name)


# Rare words and names. The lists say nothing of how often a writer errs, so each bias is then set
# to let this share of all slips pass.
PASSING = {"rare word": 0.0015, "name": 0.06, "opening name": 0.002, "titled name": 0.002}
COMMON = 5000  # words, whose slips a title must not excuse
EACH_TEXT = 600  # the most that one text's words weigh together


@cache
def listed_slips(data: Path, *names: str) -> dict[str, str]:
    """What each misspelling stands for."""
    files = [f"{name}.tsv" for name in names] or [name for name in RANKED if name.endswith(".tsv")]
    pairs = (pair for file in files for pair in read_pairs(data / file))
    meant = {pair.typed.lower(): pair.intended.lower() for pair in pairs if pair.typed.isalpha()}
    return {key: meant[key] for key in sorted(meant) if key not in model().dictionary.lexicon.words}


@cache
def paragraphs_of(path: Path) -> list[str]:
    text = mask(path.read_text("utf-8"), markup_for(path))
    return list(filter(str.strip, re.split(r"\n\s*\n|(?<=[.!?”\"])\n", text)))


def is_scrap(word: str) -> bool:
    """Short, and seldom written: in a manual mostly a bit of code, which no writer needs."""
    evidence = model().rare_words.get(word)
    return word.islower() and len(word) < 5 and not (evidence and 0 < (evidence.rarity or 0) < 15.5)


def vocabulary(data: Path, prose: list[Path], name: str) -> Iterator[Case]:
    """Right are the unknown words of edited prose; slips are those of the lists.

    Inside a sentence, where a capital says much, only the slips that the first suggestion mends.
    """
    corrector, lexicon = Corrector(model()), model().dictionary.lexicon
    odds, known, meant = corrector.acceptance.odds, lexicon.words, listed_slips(data)
    slips = list(meant)
    if name == Position.AFTER_TITLE.value:
        most = np.sort(lexicon.rarity)[COMMON]
        slips = [key for key in slips if lexicon.rarity[known.get(meant[key], 0)] <= most]
    if name == Position.INSIDE.value:
        firsts = {key: corrector.ranker.suggest(key, "", "", 1) for key in slips}
        slips = [key for key in slips if meant[key] in (fold(it.text) for it in firsts[key])]
        slips = [key for key in slips if not odds.is_known_slip(key)]
        # The test sets have few slips of names, so those that the model remembers stand in.
        for typed, word in (pair.split("\t") for pair in sorted(model().pairs)):
            if word in known and lexicon.flags[known[word]] & NAME and typed not in known:
                slips.append(typed)

    def features_of(key: str) -> Mapping[str, float] | None:
        if name == "rare word":
            return odds.of_word(key, corrector.acceptance.is_base)
        return (
            None if name != Position.INSIDE.value and odds.is_known_slip(key) else odds.of_name(key)
        )

    is_wanted = str.islower if name == "rare word" else str.istitle
    for path in prose:
        words = corrector.tokenizer.tokenize("\n\n".join(paragraphs_of(path)))
        terms = {term_of(words.span(at)) for at in np.flatnonzero(words.words < 0).tolist()}
        keys = {term.lower() for term in terms if term.isalpha() and is_wanted(term)}
        keys -= set(filter(is_scrap, keys)) if name == "rare word" else set()
        options = {key: features_of(key) for key in sorted(keys) if key not in known}
        options = {key: option for key, option in options.items() if option}
        for key, option in options.items():
            yield Case("right", key, Choice([option, {}], 0, min(EACH_TEXT / len(options), 5)))
    for key in slips:  # without features, a slip cannot pass
        yield Case("slips", key, Choice([features_of(key) or {OFFSET: -99}, {}], 1))
    if name != "rare word":
        names, random = np.flatnonzero(lexicon.flags & NAME), Random(0)
        for word in names[np.argsort(lexicon.rarity[names], kind="stable")[:COMMON]].tolist():
            right = known.restore_key(word)
            key = slip_of(right, random) if right.isalpha() and len(right) > 4 else right
            if key not in known and (option := features_of(key)):
                yield Case("made-up slips of names", key, Choice([option, {}], 1))


# Cues. Each text gets made-up slips, from these lists, in this share of its words. Edited prose is
# taken for the draft of a fluent writer.
SLIPS = {"holbrook": (["birkbeck"], 0.07), "learners": (["toefl"], 0.03)}
SLIPS_IN_PROSE = ["birkbeck", "toefl", "wikipedia"], 0.01
MISSED_SLIP = 3.0  # what one that is left in costs, where a wrong mark costs 1
SAMPLED, MOST_STRETCHES = 0.02, 250  # the share of words that get one; and from each text


def slip_of(name: str, random: Random) -> str:
    """A letter lost, doubled or swapped, or another vowel."""
    at = random.randrange(1, len(name) - 1)
    start, letter, end = name[:at], name[at], name[at + 1 :]
    other = random.choice("aeiou") if letter in "aeiou" else ""
    return start + random.choice([end, 2 * letter + end, end[0] + letter + end[1:], other + end])


def drafts(data: Path, prose: list[Path]) -> Iterator[tuple[str, int, LabelledPassage]]:
    """A source, a stretch's number, and a passage: each sentence, and each stretch."""
    sources = {name: read_passages(data / f"{name}.jsonl") for name in SLIPS}
    for path in prose:
        sentences = (it for each in paragraphs_of(path) for it in SENTENCE_END.split(each))
        sources[path.stem] = [LabelledPassage("", each, ()) for each in sentences]
    for name, passages in sources.items():
        own = stretches(passages)
        for number, stretch in enumerate(own[:: -(-len(own) // MOST_STRETCHES)]):
            yield from ((name, number, each) for each in (joined(stretch), *stretch))


def unknown_words(data: Path, prose: list[Path]) -> Iterator[tuple]:
    """Those that stand in the drafts and are right, and made-up slips in the others' places.

    Each comes with its case, the word meant if it is a slip, its mass, and its text and index.
    """
    corrector, random = Corrector(model()), Random(0)
    judge, lexicon = corrector.term_judge, model().dictionary.lexicon
    pools = {name: [*listed_slips(data, name).items()] for name in SLIPS_IN_PROSE[0]}
    for name, number, passage in drafts(data, prose):
        lists, rate = SLIPS.get(name, SLIPS_IN_PROSE)
        text = corrector.detector.look_up(mask(passage.text))
        words, lengths = text.passage, text.passage.ends - text.passage.starts
        shares = np.where(words.is_capital, 10 * SAMPLED, SAMPLED)
        is_slip = (np.array([random.random() for _ in shares]) < shares) & (text.words >= 0)
        places = np.flatnonzero(text.unknown | is_slip)
        counts = judge.count(words, text.unknown) if len(places) else {}
        for at, (word, place, fluency) in zip(places, judge.cases(text, places), strict=True):
            term, meant, own, mass = term_of(word), "", counts, 1.0
            if is_slip[at]:
                term, meant = random.choice(pools[random.choice(lists)])
                if word.istitle() and lexicon.flags[text.words[at]] & NAME and lengths[at] > 3:
                    term, meant = slip_of(term_of(word), random), term_of(word)
                term = term.capitalize() if word[0].isupper() else term.lower()
                cue = word.istitle() and cue_at(words, at, lexicon)
                own, mass = {cue.key(term): 1} if cue else {}, MISSED_SLIP * rate / shares[at]
            is_labelled = errors_on(passage, *words.bounds(at))[0]
            is_left_out = is_labelled or (is_scrap(term) and not meant)
            if not is_left_out and not corrector.acceptance.judge(term).is_right:
                case = term, place, DocumentTerms(own), fluency
                yield name, number, case, meant, mass, words, at


def name_cues(data: Path, prose: list[Path]) -> Iterator[Case]:
    """For the words that would be marked without them."""
    judge = Corrector(model()).term_judge
    for name, number, case, meant, mass, *_ in unknown_words(data, prose):
        term, place, terms, fluency = case
        cue = terms.cue(term)
        if cue is not Cue.DEFINED and -inf < (log_odds := judge.log_odds(term, place, cue)) <= 0:
            options = [judge.cues(term, place, cue, fluency) | {OFFSET: log_odds}, {}]
            source = "slips" if meant else name if name in SLIPS else "prose"
            yield Case(source, (name, number), Choice(options, bool(meant), mass))


def credible(data: Path, prose: list[Path]) -> Iterator[Case]:
    """Whether the first suggestion is right, for a marked word with a capital in a sentence."""
    corrector = Corrector(model())
    for name, number, case, meant, mass, words, at in unknown_words(data, prose):
        term, place = case[:2]
        is_inside = term.istitle() and place is not Position.OPENING
        if is_inside and not corrector.term_judge.is_name(*case):
            start, end = words.bounds(at)
            for first in corrector.ranker.suggest(term, words.text[:start], words.text[end:], 1):
                chance = min(max(first.probability, LEAST_FIRST), 1 - LEAST_FIRST)
                options = [{"bias": 1, "log_odds": log(chance / (1 - chance))}, {}]
                choice = Choice(options, fold(first.text) != fold(meant), mass)
                yield Case("slips" if meant else "names", (name, number), choice)


# The second pass.
SENTENCE_COSTS = {"holbrook": (5, 2.2), "learners": (1, 4), "web": (1, 5), "prose": (8, 0)}
WELL_SPELT = "learners as if well spelt"  # as they are where a checker has been at work
LONE_PARAGRAPH = 0.1  # a manual is seldom checked a paragraph at a time
PROSE_WORDS = 5000  # from the middle of each file, away from title pages


def meant_at(passage: LabelledPassage, start: int, end: int, span: CandidateSet) -> str | None:
    """None if the span is right as a whole, and "?" if the labels do not tell."""
    errors, meant = errors_on(passage, start, end)
    is_settled = not span.is_misspelt and meant in (span.typed, fold(span.current.text))
    if meant and not is_settled:
        return meant
    is_unclear = any(error.intended == "?" for error in errors) or span.first == span.last
    return "?" if is_settled or span.is_misspelt or (errors and is_unclear) else None


@cache
def reading_of(sentence: str, dialect: str) -> SentenceReading:
    return second_pass(dialect).read(sentence)


@cache
def second_pass(dialect: str) -> SecondPass:
    corrector = Corrector(model(), model().dialects.index(dialect))
    return SecondPass(model(), corrector, network(), Tagger.load(shipped_tagger()))


@cache
def network() -> MaskedLanguageModel:
    return MaskedLanguageModel(sentence_model_folder())


class Read(NamedTuple):
    """A sentence, with the priors that its passage gives it or else its stretch."""

    source: str
    stretch: int
    passage: LabelledPassage | CorrectedPassage
    offset: int  # in the passage
    reading: SentenceReading
    words: range  # among those that `priors` and `scope` know
    priors: Priors
    scope: EditScope
    weight: float


def read(name: str, passages: list) -> Iterator[Read]:
    dialect = "en-GB" if name in ("holbrook", "children") else "en-US"
    detector = second_pass(dialect)._corrector.detector
    for number, stretch in enumerate(stretches(passages)):
        groups = [(f"{name} in stretches", stretch), *((name, [it]) for it in stretch)]
        for source, group in groups + [(WELL_SPELT, stretch)] * (name == "learners"):
            text = detector.look_up("\n\n".join(mask(each.text) for each in group))
            if not len(text.passage):
                continue
            starts = list(accumulate((len(each.text) + 2 for each in group), initial=0))
            spans = list(sentence_spans(text.passage))
            readings = [reading_of(text.passage.text[it[0] : it[1]], dialect) for it in spans]
            errors = np.concatenate([each.errors for each in readings])
            priors = Priors(text, errors, text.is_misspelt & (source != WELL_SPELT))
            if source == WELL_SPELT:
                right = (
                    each.references[0] if hasattr(each, "references") else corrected(each)
                    for each in group
                )
                priors.spelling[:] = spelling_priors(detector.look_up(" ".join(right))).mean()
            scope, weight = EditScope(text.passage), LONE_PARAGRAPH if source == "prose" else 0.5
            for (offset, _, words), reading in zip(spans, readings, strict=True):
                at = bisect(starts, offset) - 1
                place = group[at], offset - starts[at]
                yield Read(source, number, *place, reading, words, priors, scope, weight)


def prose_passages(prose: list[Path]) -> list[str]:
    kept = []
    for path in prose:
        paragraphs = re.split(r"\n\s*\n", mask(path.read_text("utf-8"), markup_for(path)))
        middle = paragraphs[len(paragraphs) // 3 :]
        totals = accumulate(len(paragraph.split()) for paragraph in middle)
        kept += middle[: sum(total <= PROSE_WORDS for total in totals)]
    return kept


def sentence(data: Path, prose: list[Path]) -> Iterator[Case]:
    """The weights also choose what the masks are asked, so after a large change fit twice."""
    for name, costs in SENTENCE_COSTS.items():
        if name == "prose":
            passages = [LabelledPassage("", each, ()) for each in prose_passages(prose)]
        else:
            passages = read_passages(data / f"{name}.jsonl")
        for it in read(name, passages):
            for span in it.reading.candidate_sets:
                start, end = it.reading.text.passage.bounds(span.first, span.last)
                meant = meant_at(it.passage, it.offset + start, it.offset + end, span)
                chosen = [*(fold(each.text) for each in span.candidates), meant].index(meant)
                if meant != "?" and span.is_misspelt and it.source == name:
                    choice = Choice(features(span), chosen)
                    yield Case(f"{name}, misspelt", it.stretch, choice, False)
                elif meant != "?" and not span.is_misspelt:
                    family = family_of(suspect_of(span, it.reading).reason)
                    nearby = it.priors.features(it.words[span.first], family)
                    options = [*(row | nearby for row in features(span)), {}]
                    mass = costs[meant is not None] * it.weight
                    yield Case(it.source, it.stretch, Choice(options, chosen + (not meant), mass))


# What a wrong edit costs, and one that is not made. Correctors leave much that is wrong.
EDIT_COSTS = {"children": (2, 1.6), "learners": (1, 1.2), "web": (1, 1.5), "prose": (2, 0)}


@cache
def wanted_edits(passage: CorrectedPassage) -> list[set]:
    """A semicolon that parts two sentences counts as half a stop."""
    stopped = (
        each.replace(";", ".") if ";" not in passage.text else each for each in passage.references
    )
    return [edits_between(passage.text, each) for each in (*passage.references, *stopped)]


def edits(data: Path, prose: list[Path]) -> Iterator[Case]:
    """An edit is the more right, the more correctors made it. The sets lie beside DATA."""
    for name, costs in EDIT_COSTS.items():
        if name == "prose":
            passages = [CorrectedPassage("", each, ()) for each in prose_passages(prose)]
        else:
            passages = read_corrected(data.parent / "sentences" / f"{name}.jsonl")
        for it in read(name, passages):
            text = it.passage.text
            for edit in it.scope.allowed(it.reading.edits, it.words):
                start, end, corrections = edit.wordings[0]
                new = text[: it.offset + start] + next(iter(corrections)) + text[it.offset + end :]
                made = edits_between(text, new)
                main = {each for each in made if each.kind != "capital"} or made
                votes = [bool(main & own) for own in wanted_edits(it.passage)]
                if "stop_or_comma" in edit.features:  # *and* or a comma mends a run-on too
                    gaps = {(each.place, each.old) for each in main}
                    votes = [
                        any((each.place, each.old) in gaps for each in own)
                        for own in wanted_edits(it.passage)
                    ]
                right = (sum(votes) / max(len(votes), 1)) ** 0.5
                options = [edit.features | it.priors.of_edit(edit, it.words), {}]
                for chosen, mass in enumerate((costs[1] * right, costs[0] * (1 - right))):
                    if mass:
                        yield Case(it.source, it.stretch, Choice(options, chosen, mass * it.weight))


# Each set's cases, and how strongly its weights are held back.
SETS = {
    "ranking": (ranking, 0.3),
    "detection": (detection, 1.0),
    "personal": (personal, 1.0),
    **{name: (partial(vocabulary, name=name), 0.5) for name in PASSING},
    "name cues": (name_cues, 1.0),
    "credible": (credible, 0.1),
    "edits": (edits, 1.0),
    "sentence": (sentence, 0.5),
}


def scores_of(case: Case, weights: Mapping[str, float]) -> np.ndarray:
    own = {**weights, OFFSET: 1}
    rows = case.choice.options
    return np.array([sum(own.get(name, 0) * it for name, it in row.items()) for row in rows], float)


def weights_for(name: str, cases: list[Case]) -> dict[str, float]:
    """A weight of the ranking that the cases hardly touch stays where it is, and others near 0."""
    towards = fitted(name) if name == "ranking" else None
    weights = fit([case.choice for case in cases], SETS[name][1], towards)
    if name in PASSING:
        slips = sorted(scores_of(case, weights)[0] for case in cases if case.source == "slips")
        bar = slips[-round(PASSING[name] * len(slips)) - 1]
        weights["bias"] = round(float(weights["bias"] - bar - 0.001), 3)
    return weights


def report(name: str, cases: list[Case]) -> str:
    folds = [zlib.crc32(str(case.group).encode()) % FOLDS for case in cases]
    apart = [
        weights_for(name, [case for case, other in zip(cases, folds, strict=True) if other != own])
        for own in range(FOLDS)
    ]
    counts: dict[str, Counter] = defaultdict(Counter)
    for case, own in zip(cases, folds, strict=True):
        is_right = case.may_be_right and case.choice.chosen == len(case.choice.options) - 1
        counts[case.source]["cases"] += not is_right
        for way, weights in enumerate((fitted(name), apart[own])):
            scores = scores_of(case, weights)
            first = (
                (scores if case.may_be_right else scores[:-1]).argmax() if scores[1:].size else -1
            )
            counts[case.source][is_right, way] += (first == case.choice.chosen) != is_right
    rows = (
        [source, f"{own['cases']:,}", *(f"{own[n, 0]:,} → {own[n, 1]:,}" for n in (False, True))]
        for source, own in counts.items()
    )
    return markdown([f"{name}: shipped → cross-validated", "To find", "Found", "Wrongly"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder of test sets")
    parser.add_argument("sets", nargs="+", choices=SETS)
    parser.add_argument("--prose", type=Path, nargs="+", default=[])
    parser.add_argument("--write", action="store_true", help="store the weights")
    arguments = parser.parse_args()
    if set(arguments.sets) - {"ranking", "personal"} and not arguments.prose:
        parser.error("these weights need --prose")
    for name in arguments.sets:
        cases = list(SETS[name][0](arguments.data, arguments.prose))
        weights = weights_for(name, cases)
        changes = (f"{key} {fitted(name).get(key)} → {value}" for key, value in weights.items())
        print(report(name, cases), ", ".join(changes), sep="\n\n", end="\n\n", flush=True)
        if arguments.write:
            store(shipped_weights(), name, weights)
            fitted.cache_clear()  # a later set may build on this one


if __name__ == "__main__":
    main()
