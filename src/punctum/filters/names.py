"""`names=True`: joins the parts of a proper name, which the 1994 paper knows by their capitals."""

from __future__ import annotations

from collections.abc import Iterator

from punctum.document import Token
from punctum.filters.words import APOSTROPHES, HYPHENS, WordLists, fold

_MOST_WORDS = 7  # A longer run of capitals is a title.
_MOST_PARTICLES = 2
_LONGEST_ABBREVIATION = 4
_GLUE = frozenset(APOSTROPHES + HYPHENS)
# After these, as at the start of a sentence, any word has a capital.
_OPENING_MARKS = frozenset("\"'“‘„«»‹([:.!?…¿¡—–")


class NameFilter:
    """Makes one token of "New York", "John F. Kennedy" and "Ludwig van Beethoven"."""

    def __init__(self, lang: str) -> None:
        lists, sentence_lists = WordLists(lang), WordLists(lang, "sentences")
        self._particles = lists["particles"]
        self._never = lists["not_names"]
        self._possessives = tuple(lists["possessives"])
        self._starters = lists["starters"] | sentence_lists["openers"] | sentence_lists["joiners"]

    def filter_tokens(self, sentence: str, tokens: list[Token]) -> Iterator[Token]:
        if sentence.isupper():  # Capitals tell nothing here.
            yield from tokens
            return
        first, is_opening = 0, True
        while first < len(tokens):
            last, words = first, 0
            if self._is_name_word(tokens[first]) and not (is_opening and self._is_starter(tokens, first)):
                last, words = self._name_end(sentence, tokens, first)
            if 1 < words <= _MOST_WORDS:
                start, end = tokens[first].start, tokens[last].end
                yield Token(sentence[start:end], start, end)
            else:
                yield from tokens[first : last + 1]
            text = tokens[last].text
            is_opening = text in _OPENING_MARKS or (is_opening and not any(map(str.isalpha, text)))
            first = last + 1

    def _is_name_word(self, token: Token) -> bool:
        is_word = token.kind in ("word", "abbreviation")
        return is_word and token.text[0].isupper() and fold(token.text) not in self._never

    def _is_starter(self, tokens: list[Token], index: int) -> bool:
        # Some methods cut the period from an initial, which then looks like the word "A".
        is_initial = index + 1 < len(tokens) and tokens[index + 1].text == "."
        return fold(tokens[index].text) in self._starters and not is_initial

    def _name_end(self, sentence: str, tokens: list[Token], index: int) -> tuple[int, int]:
        """Return the index of the last token of the name that starts at `index`, and its count of words."""
        words = 1
        while not fold(tokens[index].text).endswith(self._possessives):
            following = self._after_link(tokens, index)
            if following >= len(tokens) or not self._is_name_word(tokens[following]):
                break
            if _has_blank_line(sentence[tokens[index].end : tokens[following].start]):
                break
            index, words = following, words + 1
        return index, words

    def _after_link(self, tokens: list[Token], index: int) -> int:
        """Return the index beyond whatever can link the word at `index` to the next word of a name."""
        if index + 2 >= len(tokens):
            return index + 1
        word, mark, following = tokens[index : index + 3]
        if mark.start == word.end:
            is_glue = mark.text in _GLUE and mark.end == following.start
            is_period = mark.text == "." and len(word.text) <= _LONGEST_ABBREVIATION
            return index + 2 if is_glue or is_period else len(tokens)
        after = index + 1
        while after <= index + _MOST_PARTICLES and after < len(tokens) and self._is_particle(tokens[after]):
            after += 1
        return after

    def _is_particle(self, token: Token) -> bool:
        return not token.text[0].isupper() and fold(token.text) in self._particles


def _has_blank_line(gap: str) -> bool:
    return gap.count("\n") > 1 or gap.count("\r") > 1
