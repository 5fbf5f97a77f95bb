"""What a model file knows about one language, and the splitter that this makes with its word lists."""

from __future__ import annotations

import os

from punctum.kernel.base import WordTable
from punctum.kernel.sentences import FACTS, RULES, SCORE_SCALE, Splitter
from punctum.languages.files import parse_sections, read_sections, settings_of
from punctum.model.file import ModelFile

TYPE_CHECKING = False
if TYPE_CHECKING:
    Sections = dict[str, list[str]]

SHIPPED_MODEL = os.path.join(os.path.dirname(__file__), "sentences.model")
WEIGHT_SIZE = 5
WORD_SIZE = 6
_LARGEST_MODEL = 256 << 20
_CLASSES = ("never", "number", "may")
_WORD_LISTS = (
    "openers",
    "joiners",
    "before-ordinal",
    "after-ordinal",
    "endings",
    "last",
    "capitalised",
    "before-title",
    "after-number",
)
_THOROUGH_LIST = 100  # With so many abbreviations listed, an unlisted word is probably none.
# The log-odds that a cut needs where there is no mark. A verb ending is half a mark; in Thai a space is one.
_UNMARKED_THRESHOLDS = {"none": 0.0, "opener": 2.0, "capital": 1.6, "ending": 1.0, "space": 0.0}


class Knowledge:
    """Packed weights and word statistics, the scores of the rules, and learned abbreviations."""

    def __init__(
        self,
        weights: bytes = b"",
        words: bytes = b"",
        rule_scores: dict[str, int] | None = None,
        learned: Sections | None = None,
    ) -> None:
        self.weights = weights
        self.words = words
        self.rule_scores = rule_scores or {}
        self.learned = learned or {}

    def splitter(
        self,
        lists: list[Sections],
        abbreviations: tuple[str, ...] = (),
        newlines: str = "auto",
        quotes: str = "split",
        scan_path: str | None = None,
    ) -> Splitter:
        """Make the splitter for these word lists, of which a later one overrides an earlier one."""
        table = WordTable(len(self.words) // WORD_SIZE)
        table.add_packed(self.words)
        _add_lists(table, [self.learned, *lists])
        settings = {name: value for sections in lists for name, value in settings_of(sections).items()}
        abbreviations = (*abbreviations, *self.learned.get("firm", ()))
        table.add(_user_words(abbreviations), FACTS["user"])
        unmarked = settings.get("unmarked", "none")
        if unmarked not in _UNMARKED_THRESHOLDS:
            raise ValueError(f"a language's unmarked= must be one of {', '.join(_UNMARKED_THRESHOLDS)}")
        return Splitter(
            table,
            self.weights,
            self.rule_scores,
            newlines=newlines,
            keeps_quotes=quotes == "keep",
            unmarked=unmarked,
            openers=[word for sections in lists for word in sections.get("openers", ())],
            unmarked_threshold=round(_UNMARKED_THRESHOLDS[unmarked] * SCORE_SCALE),
            has_ordinals=settings.get("ordinals") == "period",
            capitalises_nouns=settings.get("nouns") == "capitalised",
            names_speaker_first=settings.get("speakers") == "first",
            knows_abbreviations=sum(len(lists[-1].get(name, ())) for name in _CLASSES) >= _THOROUGH_LIST,
            is_language_of_code=settings.get("code") == "dotted",
            terminators=settings.get("terminators", ""),
            has_user_abbreviations=bool(abbreviations),
            scan_path=scan_path,
        )


def word_lists(lang: str) -> list[Sections]:
    return [read_sections(code, "sentences") for code in dict.fromkeys(("und", lang))]


def load_knowledge(lang: str, path: str | os.PathLike[str] | None = None) -> Knowledge:
    """Read the shipped model, or a user's file: a trained one stands alone, a learned one lies on top."""
    own = None if path is None else ModelFile(path)
    file = own if own is not None and "shared/weights" in own else ModelFile(SHIPPED_MODEL)
    if own is not None:
        _check_whole(own, lang)
    return Knowledge(
        file.read("shared/weights", WEIGHT_SIZE) + file.read(f"{lang}/weights", WEIGHT_SIZE),
        file.read(f"{lang}/words", WORD_SIZE),
        _rule_scores(file),
        None if own is None else parse_sections(_read_text(own, "abbreviations"), own.path),
    )


def languages_in(file: ModelFile) -> list[str]:
    return sorted(name.partition("/")[0] for name in file.names() if name.endswith("/words"))


def sections_of(knowledge: Knowledge, lang: str) -> dict[str, bytes]:
    """Return the sections of a file that holds all of `knowledge`, for one language."""
    return {
        "shared/weights": knowledge.weights,
        "shared/rules": pack_rule_scores(knowledge.rule_scores),
        f"{lang}/words": knowledge.words,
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


def _rule_scores(file: ModelFile) -> dict[str, int]:
    scores = {}
    for line in _read_text(file, "shared/rules").splitlines():
        score, _, rule = line.partition(" ")
        if not (score.removeprefix("-").isdecimal() and len(score) < 7):
            raise file.error("its section 'shared/rules' is damaged")
        if rule in RULES:
            scores[rule] = int(score)
    return scores


def _add_lists(table: WordTable, lists: list[Sections]) -> None:
    """An entry in lower case serves both cases, unless any list has a capitalised entry too."""
    lower, capital = 1 << FACTS["lower"], 1 << FACTS["capital"]
    for is_capitalised, places in ((False, lower | capital), (True, capital)):
        for sections in lists:
            for name in _CLASSES:
                entries = sections.get(name, ())
                words = [entry.removesuffix(".") for entry in entries if entry[0].isupper() == is_capitalised]
                table.add(words, FACTS[name] * places, 3 * places)
    for sections in lists:
        for name in _WORD_LISTS:
            table.add([word.removesuffix(".") for word in sections.get(name, ())], FACTS[name])
        table.add([entry[:-1] for entry in sections.get("never", ()) if entry.isupper()], FACTS["capitals"])
        table.add([name[:-1].rpartition("-")[2] for name in sections.get("names", ())], FACTS["names"])


def _user_words(abbreviations: tuple[str, ...]) -> list[str]:
    """Each dotted part of an entry such as "op. cit." counts."""
    return [part[:-1] for entry in abbreviations for part in entry.split() if part.endswith(".")]
