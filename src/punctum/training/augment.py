"""Augments training text: wrapped, listed, in lower case, without spaces or punctuation.

Each function takes a run of true sentences and returns a document whose boundaries are still known.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from random import Random

from punctum.evaluation.gold import GoldDocument

Part = tuple[str, str]  # a sentence, and the white space after it
Augmenter = Callable[[Sequence[str], Random], GoldDocument]

_FINAL_MARKS = ".!?…。！？।؟۔։።။។:; "
_BREAKABLE = re.compile(r"[\u3040-\u9fff][^\s\w]*\s*|[^\s\u3040-\u9fff]+\s*")
_WRAP_IN_LOWER_CASE = re.compile(r"(?<=\w)\n(?=[a-zа-я])")
_COMMA_IN_LOWER_CASE = re.compile(r"(?<=\w),(?= [a-zа-я])")
_QUOTATION = re.compile('["“„«]([^"“”„«»]+)["”“»]')
_QUOTE_PAIRS = (*map(tuple, ('""', "“”", "„“", "„”", "«»", "»«", "‘’", "''")), ("« ", " »"))
_BULLETS = ("- ", "* ", "• ", "– ", "+ ", "◦ ")
_LABELS = ("{}",) * 12 + (
    "{name}: {}",
    "{name}: {}",
    "{tag}: {}",
    "{n} {}",
    "{} {n}",
    "2020-03-{n} 10:{n} {}",
    "[10:{n}] {}",
)
_COUNTERS = ("{n}. ", "{n}) ", "({n}) ", "{a}) ", "({a}) ", "{a}. ", "2.{n}. ")


def assemble(parts: Iterable[Part]) -> GoldDocument:
    text, spans = "", []
    for sentence, gap in parts:
        if sentence.strip():
            spans.append((len(text), len(text) + len(sentence.rstrip())))
            text += sentence + gap
    return GoldDocument(text, spans)


def wrapped(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Prose wrapped as in e-mail or, with uneven lines, as from a PDF; headings and paragraphs among it."""
    width = random.choice([random.randint(28, 60), random.randint(60, 82), random.randint(60, 150)])
    jitter = random.choice([0, 0, 0.08, 0.12, 0.18, 0.3])
    between = random.choice(["\n", "\n\n"])
    prefix = random.choice([""] * 12 + ["> ", "  "])
    parts: list[Part] = []
    for paragraph in _groups(sentences, random, 4):
        if random.random() < 0.3:
            parts.append((_heading(random.choice(sentences), random), "\n"))
        parts += _wrap(paragraph, width, jitter, prefix, random)
        parts[-1] = (parts[-1][0], between)
    if random.random() < 0.1:  # A dash within a sentence may fall at the start of a line.
        dash = f"\n{random.choice('-–—')} "
        parts = [(_WRAP_IN_LOWER_CASE.sub(dash, text, count=1), gap) for text, gap in parts]
    return assemble(parts)


def wrapped_at_capitals(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Paragraphs whose first line ends just before a capital, and so looks most like a heading."""
    parts: list[Part] = []
    for paragraph in _groups(sentences, random, 2):
        widths = [
            gap.start()
            for gap in re.finditer(r"(?<=\w) ", paragraph[0][:110])
            if paragraph[0][gap.end() :][:1].isupper()
        ]
        widths = [width for width in widths if width >= 24]
        if widths:
            parts += _wrap(paragraph, random.choice(widths), random.choice([0, 0.1, 0.25]), "", random)
            parts[-1] = (parts[-1][0], "\n\n")
    return assemble(parts)


def snippets(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Short sentences broken once or twice, with little round them to show the margin."""
    parts: list[Part] = []
    for group in _groups(sentences, random, 2):
        short = [
            " ".join(words[: random.randint(6, 14)][:-1] + words[-1:]) for words in map(str.split, group)
        ]
        paragraph = _wrap(short, random.randint(20, 50), 0.3, "", random)
        if random.random() < 0.3:  # one stray break, and no margin at all
            short[0] = _broken_once(short[0], random)
            paragraph = [(sentence, " ") for sentence in short]
        parts += paragraph
        parts[-1] = (parts[-1][0], "\n\n")
    return assemble(parts)


def one_a_line(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Items, titles, messages or log entries, each on a line, with no final mark."""
    parts: list[Part] = []
    for group in _groups(sentences, random, 8):
        longest, label = random.choice([1, 1, 2, 2, 3, 5, 9, 14, 40]), random.choice(_LABELS)
        lower_share = random.choice([0, 0, 0, 0.3, 1, 1])
        if random.random() < 0.4:
            parts.append((_heading(group[0], random).rstrip(":") + random.choice(["", ":"]), "\n"))
        for sentence in group:
            item = _fragment(sentence, random, longest)
            item = item.lower() if random.random() < lower_share else _capitalised(item)
            name = _fragment(random.choice(sentences), random, 1).title()
            parts.append((label.format(item, name=name, tag=name.upper(), n=random.randint(10, 28)), "\n"))
        parts[-1] = (parts[-1][0], "\n\n")
    return assemble(parts)


def listed(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Lists with bullets or counters, whose long items may be wrapped."""
    parts: list[Part] = []
    for first, *items in _groups(sentences, random, 6):
        pattern = random.choice(random.choice([_BULLETS, _COUNTERS]))
        longest, is_lower = random.choice([2, 4, 9, 40]), random.random() < 0.3
        width, indent = random.choice([random.randint(45, 90), 999]), random.choice(["", "  ", "   "])
        parts.append(
            (_fragment(first, random, 12) + random.choice([":", ":", ""]), random.choice(["\n", "\n\n"]))
        )
        for number, sentence in zip(count(1), items):
            item = _fragment(sentence, random, longest)
            marker = pattern.format(n=number, a=chr(96 + number))
            ((line, _),) = _wrap(
                [marker + (item.lower() if is_lower else _capitalised(item))], width, 0, indent, random
            )
            parts.append((line.lstrip(), "\n"))
        if random.random() < 0.3:
            parts.append((random.choice(sentences), "\n"))
        parts[-1] = (parts[-1][0], "\n\n")
    return assemble(parts)


def headed(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Unwrapped paragraphs, each straight under its heading."""
    parts: list[Part] = []
    for group in _groups(sentences, random, 2):
        parts.append((_heading(random.choice(sentences), random), "\n"))
        parts += [(sentence, " ") for sentence in group]
        parts[-1] = (parts[-1][0], random.choice(["\n", "\n\n"]))
    return assemble(parts)


def lower_cased(sentences: Sequence[str], random: Random) -> GoldDocument:
    return assemble((sentence.lower(), " ") for sentence in sentences)


def chat_log(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Messages run together, some led by a user's name in lower case, and some left trailing off."""
    parts = []
    for sentence in sentences:
        name = _fragment(random.choice(sentences), random, 1).lower()
        ending = random.choice([sentence[-1], sentence[-1], "?", "!", "..", "..."])
        message = sentence[:-1] + ending if sentence[-1] == "." else sentence
        parts.append((f"{name}: {message}" if random.random() < 0.5 and name.isalpha() else message, " "))
    return assemble(parts)


def upper_cased(sentences: Sequence[str], random: Random) -> GoldDocument:
    return assemble((sentence.upper(), " ") for sentence in sentences)


def glued(sentences: Sequence[str], random: Random) -> GoldDocument:
    return assemble((sentence, "" if sentence[-1] in ".!?" else " ") for sentence in sentences)


def requoted(sentences: Sequence[str], random: Random) -> GoldDocument:
    opening, closing = random.choice(_QUOTE_PAIRS)
    return assemble((_QUOTATION.sub(rf"{opening}\1{closing}", sentence), " ") for sentence in sentences)


def decorated(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Sentences with other final marks, or in brackets or emphasis, or with emoji or footnote marks."""
    forms = ["{}!", "{}?", "{}...", "{}…", "{}!!", "{}?!", "{}. . . .", "({}.)", "**{}.**", "{}! 🙂", "{}.👍"]
    forms += ["{}.[3]", "{}. :)", "{}.²", "“{}.”", "— {}."]
    return assemble(
        (
            random.choice(forms).format(sentence[:-1])
            if sentence[-2:-1].isalpha() and sentence[-1] == "."
            else sentence,
            " ",
        )
        for sentence in sentences
    )


def exclaimed(sentences: Sequence[str], random: Random) -> GoldDocument:
    """As in older fiction, "!" or "?" takes the place of a comma, and lower case goes on after it."""
    marks = ["!", "!", "!", "?"]
    return assemble(
        (
            _COMMA_IN_LOWER_CASE.sub(random.choice(marks), sentence, count=1)
            if sentence[0].isupper()
            else sentence,
            " ",
        )
        for sentence in sentences
    )


def unpunctuated(sentences: Sequence[str], random: Random) -> GoldDocument:
    """Headings run into some sentences, some lose their mark, and some hold a title."""
    parts = []
    for sentence in sentences:
        chance, words = random.random(), sentence.split()
        if chance < 0.12:
            parts.append((_heading(random.choice(sentences), random), " "))
        elif chance < 0.17 or (chance < 0.3 and sentence.upper() == sentence.lower()):
            sentence = sentence.rstrip(_FINAL_MARKS)
        elif chance < 0.2 and len(words) > 4 and words[0].istitle():
            words.insert(random.randint(2, len(words) - 1), " ".join(random.choice(sentences).split()[:3]))
            sentence = " ".join(words)
        parts.append((sentence, " "))
    return assemble(parts)


def with_emoji(sentences: Sequence[str], random: Random) -> GoldDocument:
    """An emoji takes the place of the final mark in some sentences, and stands before a name in others."""
    parts = []
    for sentence in sentences:
        chance, words = random.random(), sentence.split()
        if chance < 0.3:
            sentence = f"{sentence.rstrip(_FINAL_MARKS)} 🙂"
        elif chance < 0.6 and (names := _names(words)):
            words.insert(random.choice(names), "🙂")
            sentence = " ".join(words)
        parts.append((sentence, " "))
    return assemble(parts)


def abbreviated(abbreviations: Sequence[str], last: Sequence[str]) -> Augmenter:
    """Return an augmenter that puts abbreviations and initials before names, and at the ends of sentences.

    Those in `last`, such as "etc.", go only at ends.
    """
    leading = [entry for entry in abbreviations if entry not in last]

    def augment(sentences: Sequence[str], random: Random) -> GoldDocument:
        parts = []
        for sentence in sentences:
            words = sentence.split()
            initial = next((word[0] for word in reversed(words) if word[0].isupper()), "A") + "."
            names = _names(words)
            if names and random.random() < 0.8:
                words.insert(random.choice(names), random.choice([initial, random.choice(leading)]))
            if len(words) > 3 and words[-1][-1] == "." and words[-1][:-1].isalpha() and random.random() < 0.4:
                ending = random.choice(
                    [initial, initial, *random.choices(leading, k=3), *random.choices(last, k=3)]
                )
                words[-1] = f"{words[-1][:-1]} {ending}"
            parts.append((" ".join(words), " "))
        return assemble(parts)

    return augment


def run_together(document: GoldDocument) -> GoldDocument:
    """Paragraphs lose their blank lines, so that a heading runs into the sentence after it."""
    return assemble((document.text[start:end], " ") for start, end in document.sentences)


def _broken_once(sentence: str, random: Random) -> str:
    words = sentence.split()
    earliest = min(3, len(words))
    at = random.randint(earliest, max(len(words) - 1, earliest))
    return f"{' '.join(words[:at])}\n{' '.join(words[at:])}".rstrip()


def _names(words: Sequence[str]) -> list[int]:
    return [at for at in range(2, len(words)) if words[at].istitle() and words[at - 1].isalpha()]


def _groups(sentences: Sequence[str], random: Random, largest: int) -> Iterable[Sequence[str]]:
    start = 0
    while start < len(sentences):
        end = start + random.randint(1, largest)
        yield sentences[start:end]
        start = end


def _wrap(sentences: Sequence[str], width: int, jitter: float, prefix: str, random: Random) -> list[Part]:
    parts: list[Part] = []
    column, margin = len(prefix), width
    for sentence in sentences:
        text = "" if parts else prefix
        for word in _BREAKABLE.findall(sentence + " "):
            size = len(word) + ("\u3040" <= word[0] <= "\u9fff")
            if column + size - word.endswith(" ") > margin and column > len(prefix):
                if text.strip():
                    text = text.rstrip() + "\n" + prefix
                elif parts:
                    parts[-1], text = (parts[-1][0], "\n"), prefix
                column, margin = len(prefix), round(width * random.uniform(1 - jitter, 1 + jitter))
            text += word
            column += size
        parts.append((text.rstrip(), " "))
    return parts


def _fragment(sentence: str, random: Random, longest: int) -> str:
    """The end of a sentence without its mark: unlike its start, that ends as a phrase would."""
    words = _BREAKABLE.findall(sentence.rstrip(_FINAL_MARKS + '"”»“')) or [sentence]
    return "".join(words[-random.randint(1 + longest // 4, longest) :]).strip(" ,;") or sentence


def _heading(sentence: str, random: Random) -> str:
    heading = _capitalised(_fragment(sentence, random, random.choice([2, 3, 5, 7])))
    heading = random.choice([heading, heading, heading, heading.title(), heading.upper()])
    return random.choice([""] * 8 + ["2. ", "3.1 "]) + heading + random.choice([""] * 9 + [" 4", ":"])


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
