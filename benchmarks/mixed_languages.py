"""How well a passage's language is told: in poor spellers' English, in mixed text, and how fast.

python benchmarks/mixed_languages.py FOLDER DATA PROSE.txt [english] [foreign] [own] [speed]

FOLDER is that of languages.py, DATA holds the test sets, and PROSE.txt is edited English.
"""

import argparse
import json
import os
import re
import sys
import time
from collections import Counter
from pathlib import Path
from random import Random

from languages import PROSE, WORD, fetch, prose
from tables import markdown

from spellgui.service.decisions import Mixing, OwnWords
from spellgui.service.jobs import Caller, Job, Service
from spellgui.service.language import Setup
from spellgui.service.requests import CheckText
from spellgui.text.file_marks import LanguageMark
from spellgui.text.masks import mask
from spellgui.text.tokens import without_accents

MIXED = OwnWords(mixing=Mixing(languages=True))
SAMPLES = 200
LANGUAGES = [name for name in PROSE if " " not in name]


def passages_of(service: Service, text: str, language: str | None = None, tag: str = "") -> list:
    job = Job(CheckText(text), Setup(language=language), MIXED)
    job.service = service
    return job.passages.find(mask(text), (LanguageMark(0, len(text), tag),) if tag else ())


def all_misspelt(texts: list[str], data: Path) -> list[str]:
    """Half of the words that Birkbeck's children have misspelt, as they did."""
    typed, random = {}, Random(0)
    for line in (data / "birkbeck.tsv").read_text("utf-8").splitlines()[1:]:
        typed.setdefault(line.split("\t")[1], []).append(line.split("\t")[0])

    def misspelt(word: re.Match) -> str:
        return (
            random.choice(typed[word[0]]) if word[0] in typed and random.random() < 0.5 else word[0]
        )

    return [WORD.sub(misspelt, text) for text in texts]


def english(service: Service, arguments: argparse.Namespace) -> str:
    """Words that are taken for another language; also if every passage is marked as one."""
    sets = {
        name: [json.loads(line)["text"] for line in (arguments.data / f"{name}.jsonl").open("rb")]
        for name in ("holbrook", "jfleg", "learners", "web")
    }
    sets["holbrook, with Birkbeck's slips"] = all_misspelt(sets["holbrook"], arguments.data)
    pairs = (arguments.data / "birkbeck.tsv").read_text("utf-8").splitlines()[1:]
    sets["birkbeck, as one list"] = ["\n".join(line.split("\t")[0] for line in pairs)]
    rows = []
    for name, texts in sets.items():
        row = [name, f"{sum(len(WORD.findall(text)) for text in texts):,}"]
        for tag in "", "de-DE", "nl-NL":  # the last has no dictionary
            taken = [t[p.start : p.end] for t in texts for p in passages_of(service, t, tag=tag)]
            print(name, tag, [each[:80] for each in taken[:20]], file=sys.stderr)
            row.append(len(WORD.findall(" ".join(taken))))
        starts = (t[max(w.end() - 200, 0) : w.end()] for t in texts for w in WORD.finditer(t))
        taken = (
            [(s[p.start : p.end], p.language) for s in starts for p in passages_of(service, s)[:1]]
            if "holbrook" in name
            else []
        )
        print(name, "as typed", taken[:20], file=sys.stderr)
        rows.append([*row, len(taken) if "holbrook" in name else ""])
    header = "English", "Words", "Taken: no mark", "marked de-DE", "marked nl-NL", "while typed"
    return markdown(header, rows)


def sentences(text: str) -> list[str]:
    parts = re.split(r"(?<=[.!?])\s+|\n%\n|\n\s*\n|\s--", text)
    whole = (" ".join(part.split()) for part in parts if re.fullmatch(r"\w[^\d<>@/=_]*[.!?]", part))
    return [each for each in dict.fromkeys(whole) if 6 <= each.count(" ") + 1 <= 40]


def own_sentences(service: Service, root: Path, language: str) -> list[str]:
    """Manuals have sentences that nobody has translated."""
    session, found = service.session(Setup(language=language)), sentences(prose(root, language))
    Random(0).shuffle(found)
    words = map(WORD.findall, found[: 4 * SAMPLES])
    pairs = zip(found, words, strict=False)
    return [each for each, own in pairs if sum(session.are_known(own)) > 0.7 * len(own)][:SAMPLES]


def foreign(service: Service, arguments: argparse.Namespace) -> str:
    """One sentence between two English ones, and one English sentence between two of its own."""
    hosts, rows = sentences(arguments.prose.read_text("utf-8")), []
    for language in LANGUAGES:
        guests, counts = own_sentences(service, arguments.root, language), Counter()
        for n, guest in enumerate(guests):
            text = f"{hosts[n]} {guest} {hosts[n + 1]}"
            for name, own in ("before", OwnWords()), ("after", MIXED):
                counts[name] += len(Caller(service, Setup(), own).ask(CheckText(text)))
            counts["in"] += is_found(service, None, language, hosts[n], guest, hosts[n + 1])
            counts["out"] += is_found(service, language, "en", guest, hosts[n], guests[n - 1])
        shares = (f"{counts[name] / len(guests):.1%}" for name in ("in", "out"))
        rows.append((language, len(guests), *shares, counts["before"], counts["after"]))
    header = "Language", "Sentences", "Found in English", "English found in it"
    return markdown((*header, "Findings as English", "by passage"), rows)


def is_found(service: Service, host: str | None, guest: str, *parts: str) -> bool:
    """Nine tenths of the middle part, and nothing else, get the guest's dictionary."""
    first, found = len(parts[0]) + 1, passages_of(service, " ".join(parts), host)
    own = [each for each in found if each.dictionary[:2] == guest[:2]]
    is_inside = all(first <= each.start and each.end <= first + len(parts[1]) for each in own)
    return is_inside and sum(each.end - each.start for each in own) >= 0.9 * len(parts[1])


def own(service: Service, arguments: argparse.Namespace) -> str:
    """Sentences that are taken from their own language for a third, also without their accents."""
    rows = []
    for language in LANGUAGES:
        texts, row = own_sentences(service, arguments.root, language), [language]
        for text in " ".join(texts), without_accents(" ".join(texts)):
            found = [p for p in passages_of(service, text, language) if p.language != "en"]
            print(language, [(p.language, text[p.start : p.end]) for p in found], file=sys.stderr)
            row.append(len(found))
        rows.append((*row, len(texts)))
    return markdown(("Language", "Taken", "Without accents", "Sentences"), rows)


def speed(service: Service, arguments: argparse.Namespace) -> str:
    lines = (arguments.data / "holbrook.jsonl").open("rb")
    poor = "\n\n".join(json.loads(line)["text"] for line in lines)
    rows = []
    for name, text in ("edited", arguments.prose.read_text("utf-8")), ("holbrook", poor):
        times: dict[OwnWords, list[float]] = {OwnWords(): [], MIXED: []}
        for _ in range(7):
            for words, taken in times.items():
                start = time.process_time()
                Caller(service, Setup(), words).ask(CheckText(text))
                taken.append(time.process_time() - start)
        one, mixed = map(min, times.values())
        rows.append((name, f"{len(text):,}", f"{1000 * one:.0f} ms", f"{mixed / one:.2f}×"))
    return markdown(("English", "Characters", "In one language", "By passage"), rows)


def main() -> None:
    parts = {each.__name__: each for each in (english, foreign, own, speed)}
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "folder", "data", "prose":
        parser.add_argument(name, type=Path)
    parser.add_argument("parts", nargs="*", default=list(parts))
    arguments = parser.parse_args()
    arguments.root = fetch(arguments.folder)
    os.environ["DICPATH"] = str(arguments.root.resolve() / "usr/share/hunspell")
    service = Service(print)
    for part in arguments.parts:
        print(parts[part](service, arguments), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
