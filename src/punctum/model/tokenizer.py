"""Sets up the kernel's tokenizer from a language's files. docs/reference/tokens.md describes them."""

from __future__ import annotations

import os

from punctum.kernel.tokens import Tokenizer, WordFilter, WordScorer
from punctum.languages.files import read_sections, settings_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from punctum.model.icu_words import IcuTokenizer

WORDS_MODEL = os.path.join(os.path.dirname(__file__), "words.model")
SCORED_LANGUAGES = ("zh", "yue", "ja")
_LISTS = ("words", "emoticons", "domains", "extensions", "schemes", "symbols")
_CHOICES = {
    "periods": ("keep", "split"),
    "ordinals": ("keep", "split"),
    "list-numbers": ("keep", "split"),
    "spaced-thousands": ("keep", "split"),
    "unlisted": tuple("0123456789"),
    "words": ("spaces", *SCORED_LANGUAGES, "icu"),
    "runs": (),  # anything
    "inherit": (),
}
_WILDCARDS = "*^9_"


def load_tokenizer(
    lang: str, abbreviations: tuple[str, ...] = (), *, clitics: bool = False, names: bool = False
) -> Tokenizer | IcuTokenizer:
    """Return the tokenizer for a canonical language code, with the user's own `abbreviations`."""
    sections = _read_over_neutral(lang, "tokens")
    tokenizer = build_tokenizer(lang, sections, abbreviations, word_filter=_word_filter(lang, clitics, names))
    if settings_of(sections)["words"] != "icu":
        return tokenizer
    from punctum.model.icu_words import IcuTokenizer

    return IcuTokenizer(lang, tokenizer)


def build_tokenizer(
    lang: str,
    sections: dict[str, list[str]] | None = None,
    abbreviations: tuple[str, ...] = (),
    *,
    scorer: WordScorer | None = None,
    word_filter: WordFilter | None = None,
    has_fast_path: bool = True,
) -> Tokenizer:
    """Return the kernel's tokenizer for the `sections` of a tokens.txt, by default the language's own."""
    sections = sections or _read_over_neutral(lang, "tokens")
    source = f"{lang}/tokens.txt"
    settings = _checked_settings(sections, source)
    if scorer is None and settings["words"] in SCORED_LANGUAGES:
        scorer = load_scorer(settings["words"])
    return Tokenizer(
        _word_lists(sections, _read_over_neutral(lang, "sentences"), abbreviations),
        [_parse_pattern(pattern, source) for pattern in sections.get("punctuation", ())],
        keeps_periods=settings["periods"] == "keep",
        keeps_ordinals=settings["ordinals"] == "keep",
        keeps_list_numbers=settings["list-numbers"] == "keep",
        groups_by_spaces=settings["spaced-thousands"] == "keep",
        longest_unlisted=int(settings["unlisted"]),
        scorer=scorer,
        word_filter=word_filter,
        leaves_unspaced=settings["words"] == "icu",
        has_fast_path=has_fast_path,
    )


def _word_filter(lang: str, clitics: bool, names: bool) -> WordFilter | None:
    if not (clitics or names):  # Plain tokens are spared the import.
        return None
    from punctum.filters.words import word_filter

    return word_filter(lang, clitics, names)


def _read_over_neutral(lang: str, job: str) -> dict[str, list[str]]:
    sections = read_sections("und", job)
    for name, entries in read_sections(lang, job).items() if lang != "und" else ():
        sections.setdefault(name, []).extend(entries)
    return sections


def _checked_settings(sections: dict[str, list[str]], source: str) -> dict[str, str]:
    for name in sections.keys() - {"settings", "punctuation", *_LISTS}:
        raise ValueError(
            f"{source}: no section is called [{name}]; there are settings, punctuation, {', '.join(_LISTS)}"
        )
    settings = settings_of(sections)
    for name, value in settings.items():
        if name not in _CHOICES:
            raise ValueError(f"{source}: no setting is called {name!r}; there are {', '.join(_CHOICES)}")
        if _CHOICES[name] and value not in _CHOICES[name]:
            raise ValueError(f"{source}: {name} is {value!r}; the choices are {', '.join(_CHOICES[name])}")
    return settings


def _word_lists(
    tokens: dict[str, list[str]], sentences: dict[str, list[str]], abbreviations: tuple[str, ...]
) -> dict[str, list[str]]:
    lists = {name: tokens.get(name, []) for name in _LISTS}
    return lists | {
        "words": lists["words"] + sentences.get("names", []),
        "abbreviations": sentences.get("never", []) + sentences.get("may", []),
        "before-numbers": sentences.get("number", []),
        "runs": list(settings_of(tokens)["runs"]),
        "openers": sentences.get("openers", []),
        "own": [form for entry in abbreviations for form in _written_forms(entry)],
    }


def _written_forms(abbreviation: str) -> list[str]:
    """An entry with spaces stands for its parts that end in a period, and for all of them run together."""
    parts = (abbreviation.strip().removesuffix(".") + ".").split()
    return ["".join(parts), *(part for part in parts if part.endswith("."))]


def _parse_pattern(pattern: str, source: str) -> tuple[str, bool, str, bool, str]:
    """Take "l'|*" apart: the left side, a split or none, the punctuation, a split or none, the right side."""
    left = _side(pattern)
    right = _side(pattern[len(left) :][::-1])[::-1]
    middle = pattern[len(left) : len(pattern) - len(right)]
    punct = middle.strip("|")
    if not left or not right or len(punct) > 1 or len(middle) > 3 or not (punct or "9" in (left, right)):
        raise ValueError(
            f"{source}: the pattern {pattern!r} is not two sides with one character between them"
        )
    return left, middle.startswith("|"), punct, middle.endswith("|"), right


def _side(pattern: str) -> str:
    if pattern[:1] in _WILDCARDS:
        return pattern[:1]
    for length, character in enumerate(pattern):
        if not character.isalpha() and not _is_combining(character):
            return pattern[:length]
    return pattern


def _is_combining(character: str) -> bool:
    if character < "\u0300":
        return False
    from unicodedata import category

    return category(character)[0] == "M"


def load_scorer(lang: str, path: str = WORDS_MODEL) -> WordScorer:
    """Return the scorer that one language's sections of a words model describe."""
    from punctum.model.file import ModelFile

    model = ModelFile(path)
    alphabet, numerals, lexicon = (
        model.read(f"{lang}.{part}").decode().split() for part in ("alphabet", "numerals", "lexicon")
    )
    return WordScorer(alphabet, set(numerals), lexicon, model.read(f"{lang}.weights"))
