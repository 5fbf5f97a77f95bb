"""What a model file knows about one language, and the splitter that this makes with its word lists."""

from __future__ import annotations

import os

from punctum.kernel.sentences import LISTINGS, SCORE_SCALE, Splitter
from punctum.languages.files import parse_sections, read_sections, settings_of
from punctum.model.file import ModelFile
from punctum.model.lexicon import cue_table, word_table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from punctum.model.lexicon import Sections

SHIPPED_MODEL = os.path.join(os.path.dirname(__file__), "sentences.model")
# On WMT news, the neutral model is better for these than what the lines of their own news teach.
NEUTRAL_LANGUAGES = ("km", "ps", "ta")
_LARGEST_MODEL = 256 << 20
_THOROUGH_LIST = 100  # With so many abbreviations listed, an unlisted word is probably none.
# The log-odds that a boundary needs without punctuation. A verb ending is half a stop; in Thai a space
# is the only stop there is, and even odds would leave most sentences joined.
_UNMARKED_THRESHOLDS = {"none": 0.0, "opener": 1.8, "capital": 1.6, "ending": 1.0, "space": -0.6}


class Knowledge:
    """Packed weights and word statistics, the scores of the rules, and learned abbreviations.

    `unmarked` is the `unmarked_setting` that a user's file was trained under, which outranks today's.
    """

    def __init__(
        self,
        weights: bytes = b"",
        words: bytes = b"",
        rule_scores: dict[str, int] | None = None,
        learned: Sections | None = None,
        unmarked: str = "",
    ) -> None:
        self.weights = weights
        self.words = words
        self.rule_scores = rule_scores or {}
        self.learned = learned or {}
        self.unmarked = unmarked

    def splitter(
        self,
        lists: list[Sections],
        abbreviations: tuple[str, ...] = (),
        newlines: str = "auto",
        quotes: str = "split",
        scan_path: str | None = None,
    ) -> Splitter:
        """Make the splitter for these word lists, of which a later one overrides an earlier one."""
        abbreviations = (*abbreviations, *self.learned.get("firm", ()))
        unmarked, _, threshold = (self.unmarked or unmarked_setting(lists)).partition(" ")
        return Splitter(
            word_table(self.words, [self.learned, *lists], abbreviations),
            cue_table(lists),
            self.weights,
            self.rule_scores,
            switches={*_switches(lists), f"quotes={quotes}", "user-abbreviations" if abbreviations else ""},
            newlines=newlines,
            unmarked=unmarked,
            unmarked_threshold=int(threshold),
            openers=_words(lists, "openers") - _words(lists, "capitalised"),
            scan_path=scan_path,
        )


def _words(lists: list[Sections], name: str) -> set[str]:
    return {word for sections in lists for word in sections.get(name, ())}


def _settings(lists: list[Sections]) -> dict[str, str]:
    return {name: value for sections in lists for name, value in settings_of(sections).items()}


def unmarked_setting(lists: list[Sections]) -> str:
    """Return where a language looks for boundaries without punctuation, and the score that one needs."""
    kind = _settings(lists).get("unmarked", "none")
    if kind not in _UNMARKED_THRESHOLDS:
        raise ValueError(f"a language's unmarked= must be one of {', '.join(_UNMARKED_THRESHOLDS)}")
    return f"{kind} {round(_UNMARKED_THRESHOLDS[kind] * SCORE_SCALE)}"


def _switches(lists: list[Sections]) -> list[str]:
    settings = _settings(lists)
    switches = [f"terminators={mark}" for mark in settings.pop("terminators", "")]
    switches += [f"{name}={value}" for name, value in settings.items()]
    switches += [
        name for sections in lists for name in ("trailer-letters", "typed-stops") if name in sections
    ]
    if sum(len(lists[-1].get(name, ())) for name in LISTINGS) >= _THOROUGH_LIST:
        switches.append("thorough-lists")
    return switches


def word_lists(lang: str) -> list[Sections]:
    return [read_sections(code, "sentences") for code in dict.fromkeys(("und", lang))]


def load_knowledge(lang: str, path: str | os.PathLike[str] | None = None) -> Knowledge:
    """Read the shipped model, or a user's file: a trained one stands alone, a learned one lies on top."""
    own = None if path is None else ModelFile(path)
    file = own if own is not None and "shared/weights" in own else ModelFile(SHIPPED_MODEL)
    if own is not None:
        _check_whole(own, lang)
    knowledge = Knowledge(
        file.read("shared/weights") + file.read(f"{lang}/weights"),
        file.read(f"{lang}/words"),
        _rule_scores(file),
        None if own is None else parse_sections(_read_text(own, "abbreviations"), own.path),
        _unmarked(file),
    )
    if file.version == 1:
        from punctum.model.migration import migrate_rule_scores, unmarked_in_format_1

        knowledge.rule_scores = migrate_rule_scores(knowledge.rule_scores)
        knowledge.unmarked = unmarked_in_format_1(lang)
    return knowledge


def languages_in(file: ModelFile) -> list[str]:
    return sorted(name.partition("/")[0] for name in file.names() if name.endswith("/words"))


def training_data() -> dict[str, str]:
    """Return "gold" or "news", the best data that it had, for each language with a model of its own."""
    file = ModelFile(SHIPPED_MODEL)
    with_gold = _read_text(file, "shared/gold").split()
    return {lang: "gold" if lang in with_gold else "news" for lang in languages_in(file)}


def sections_of(knowledge: Knowledge, lang: str) -> dict[str, bytes]:
    """Return the sections of a file that holds all of `knowledge`, for one language."""
    return {
        "shared/weights": knowledge.weights,
        "shared/rules": pack_rule_scores(knowledge.rule_scores),
        f"{lang}/words": knowledge.words,
        "unmarked": (knowledge.unmarked or unmarked_setting(word_lists(lang))).encode(),
        "abbreviations": pack_learned(knowledge.learned),
    }


def pack_learned(learned: Sections) -> bytes:
    return "".join(f"[{name}]\n{' '.join(entries)}\n" for name, entries in learned.items()).encode()


def pack_rule_scores(scores: dict[str, int]) -> bytes:
    return "".join(f"{score} {rule}\n" for rule, score in scores.items()).encode()


def _check_whole(file: ModelFile, lang: str) -> None:
    unpacked = 0
    for name in file.names():
        unpacked += len(file.read(name))
        if unpacked > _LARGEST_MODEL:
            raise file.error(f"it unpacks to more than the limit of {_LARGEST_MODEL >> 20} MiB")
    if "shared/weights" not in file and "abbreviations" not in file:
        raise file.error("it holds neither weights nor abbreviations")
    if "shared/weights" in file and lang not in (languages := languages_in(file)):
        raise file.error(f"it was trained for {', '.join(languages) or 'no language'}, not for {lang}")


def _read_text(file: ModelFile, name: str) -> str:
    try:
        return file.read(name).decode()
    except UnicodeDecodeError:
        raise file.error(f"its section {name!r} is damaged") from None


def _unmarked(file: ModelFile) -> str:
    setting = _read_text(file, "unmarked")
    kind, _, score = setting.partition(" ")
    if setting and not (kind in _UNMARKED_THRESHOLDS and _is_score(score)):
        raise file.error("its section 'unmarked' is damaged")
    return setting


def _is_score(text: str) -> bool:
    return text.removeprefix("-").isdecimal() and len(text) < 7


def _rule_scores(file: ModelFile) -> dict[str, int]:
    scores = {}
    for line in _read_text(file, "shared/rules").splitlines():
        score, _, rule = line.partition(" ")
        if not _is_score(score):
            raise file.error("its section 'shared/rules' is damaged")
        scores[rule] = int(score)
    return scores
