# A place where a sentence might end, and how its parts are read:
#
#     left word, trail, mark, tail | gap, lead, right word
#     (BMI       )      .     ”[7] |      “     The

cdef enum:
    PERIOD, QUESTION, EXCLAMATION, ELLIPSIS, SPACED_ELLIPSIS, FOUR_DOTS, TWO_DOTS, FULL_STOP, COLON, SEMICOLON
    SPACE, LINE_BREAK

SITES = (
    "period", "question mark", "exclamation mark", "ellipsis", "spaced ellipsis", "four dots", "two dots",
    "full stop", "colon", "semicolon", "space", "line break",
)

# What stands beside a word or a mark.
cdef enum:
    NOTHING, BLANK, QUOTE, OPENING, CLOSING, DASH, COMMA, DOT, MARK, PAUSE, INTRODUCER, EMOJI, FOOTNOTE
    EMPHASIS, BULLET, SECTION, OTHER, INVERTED

SIGNS = (
    "nothing", "space", "quotation mark", "opening bracket", "closing bracket", "dash", "comma", "period",
    "mark", "semicolon", "colon", "emoji", "footnote mark", "emphasis mark", "bullet", "section sign",
    "symbol", "inverted mark",
)


cdef struct Place:
    Py_ssize_t mark
    Py_ssize_t end  # of the sentence, if it ends here
    Py_ssize_t next  # where the next one would start
    int site
    int trail
    int tail
    int lead
    int breaks
    bint is_detached  # a space stands before the mark
    Word left
    Word right


cdef inline bint is_bullet(Py_UCS4 code) noexcept nogil:
    return code in "•‣⁃◦▪▫■□⬛●○◆◇►▸▶▷➢➤·・※✓✔☐\uf0b7\uf0a7"


cdef int sign_at(Window *window, Py_ssize_t index) noexcept nogil:
    cdef uint32_t flags = peek_flags(window, index)
    cdef Py_UCS4 code = peek(window, index)
    if flags & IS_WORD_PART:
        return NOTHING
    if flags & IS_GAP:
        return BLANK
    if code in ",،、，":
        return QUOTE if code == "," and peek(window, index + 1) == "," else COMMA  # ",," is typed for „
    if flags & IS_TERMINAL:
        return DOT if code == "." else MARK
    if code in ";؛；":
        return PAUSE
    if code in ":：":
        return INTRODUCER
    if flags & IS_QUOTE or code == "`":
        return QUOTE
    if flags & IS_OPENER:
        return INVERTED if code in "¿¡" else OPENING
    if flags & IS_CLOSER:
        return CLOSING
    if flags & IS_DASH:
        return DASH
    if code in "*_~":
        return EMPHASIS
    if is_bullet(code):
        return BULLET
    if code in "§¶#№":
        return SECTION
    return EMOJI if flags & IS_EMOJI and code > 0x2122 else OTHER


cdef inline int sign_before(Window *window, Py_ssize_t index) noexcept nogil:
    """The last sign before `index`, white space aside."""
    return sign_at(window, skip_back(window, index, IS_SPACE) - 1)


cdef inline Py_ssize_t read_mark(Window *window, const Settings *settings, Place *place) noexcept nogil:
    """Pass a run of marks, such as "?!" or ". . .", and name it."""
    cdef Py_ssize_t index = place.mark
    cdef Py_UCS4 code = peek(window, index)
    cdef int dots = 0
    cdef bint is_spaced = False
    if code == ":" or code == ";":
        if code == ":":
            place.site = FULL_STOP if settings.colon_is_stop else COLON
        else:
            place.site = QUESTION if settings.semicolon_is_question else SEMICOLON
        return index + 1
    place.site = PERIOD
    while True:
        if code == "." or code == "\u2024":
            dots += 1
        elif code == "…":
            dots += 3
        elif code in "?？؟\u037e⁇⁈⁉‽":
            place.site = QUESTION
        elif place.site == PERIOD:
            place.site = EXCLAMATION if code in "!！‼" else FULL_STOP
        if code == "\u037e" and not settings.semicolon_is_question and index == place.mark:
            place.site = SEMICOLON  # which is what normalisation makes of it
        index += 1
        if not peek_flags(window, index) & IS_TERMINAL:
            if not is_loose_mark(window, index):
                break
            is_spaced = True
            index += 1
        code = peek(window, index)
    if place.site == PERIOD and dots > 1:
        place.site = TWO_DOTS if dots == 2 else FOUR_DOTS if dots == 4 else ELLIPSIS
        if is_spaced and dots == 3:
            place.site = SPACED_ELLIPSIS
    return index


cdef inline bint is_loose_mark(Window *window, Py_ssize_t index) noexcept nogil:
    """Whether one space at `index` leads to more marks, which are not the start of ".NET" or "...and"."""
    if not (is_blank(peek_flags(window, index)) and peek_flags(window, index + 1) & IS_TERMINAL):
        return False
    return not peek_flags(window, skip(window, index + 1, IS_TERMINAL)) & (IS_LOWER | IS_UPPER | IS_DIGIT)


cdef bint is_quote_open(Window *window, Py_ssize_t index) noexcept nogil:
    """Whether the straight quote at `index` has an unclosed partner before it."""
    cdef Text text = window.text
    cdef uint32_t quote = peek(window, index)
    cdef bint is_open = False
    cdef uint32_t before, after
    cdef Py_ssize_t other
    for other in range(index - 1, window.floor - 1, -1):
        if char_at(&text, other) != quote:
            continue
        if sign_at(window, other - 1) in (COMMA, INTRODUCER) and peek_flags(window, other + 1) & IS_CJK:
            return not is_open
        before, after = peek_flags(window, other - 1), peek_flags(window, other + 1)
        if (before & IS_GAP != 0) != (after & IS_GAP != 0):
            return is_open != (before & IS_GAP != 0)
        is_open = not is_open
    return is_open


cdef bint closes_quote(Window *window, Py_ssize_t index, bint is_spaced) noexcept nogil:
    cdef Py_UCS4 code = peek(window, index)
    cdef uint32_t after = peek_flags(window, index + 1)
    if code in ",„‚「『《":
        return False
    if code in "」』》":
        return True
    if is_spaced:
        if code == "'" and peek(window, index + 1) == "'":  # typed for a double quote
            return peek_flags(window, index + 2) & IS_GAP
        if not after & IS_GAP and sign_at(window, index + 1) not in (COMMA, DOT, CLOSING):
            return False
        return is_quote_open(window, index) if code in "\"'" else code in "»›”’"
    if after & IS_ALPHANUMERIC or code in "“‘" and flags_before(window, index - 1) & IS_CJK:
        return is_quote_open(window, index) if code in "\"'＂" else code in "»›”’"
    return True


cdef Py_ssize_t footnote_end(Window *window, Py_ssize_t index) noexcept nogil:
    """Pass "[7]", "[8, 9]", "[a]", "[^1]" or "[citation needed]" at `index`, if it is there."""
    cdef Py_ssize_t end = index + 1
    cdef uint32_t seen = 0
    while end - index < 24 and peek(window, end) != "]":
        seen |= peek_flags(window, end)
        if seen & (IS_UPPER | IS_TERMINAL | IS_OUTSIDE | IS_LINE_BREAK | IS_OPENER | IS_CJK):
            return index
        end += 1
    if peek(window, end) != "]" or peek(window, end + 1) == "(":
        return index
    if seen & IS_LETTER and peek_flags(window, index - 1) & IS_SPACE:
        return index
    return end + 1


cdef Py_ssize_t emoticon_end(Window *window, Py_ssize_t index) noexcept nogil:
    """Pass an emoticon at `index`, if one is there."""
    cdef Py_ssize_t end = index + 1
    cdef Py_UCS4 eyes = peek(window, index)
    if eyes not in ":;=^<":
        return index
    end += peek(window, end) in "-'_"
    cdef Py_UCS4 mouth = peek(window, end)
    if not (mouth == "^" if eyes == "^" else mouth == "3" if eyes == "<" else mouth in ")(DPp/"):
        return index
    while peek(window, end + 1) == peek(window, end):
        end += 1
    return end + 1 if peek_flags(window, end + 1) & IS_GAP else index


cdef Py_ssize_t numbered_note_end(Window *window, const Place *place, Py_ssize_t index) noexcept nogil:
    """Pass the bare footnote number of "as was shown.12 The", if it is there."""
    cdef Py_ssize_t end = index
    cdef int breaks
    if place.tail == NOTHING and place.mark - skip_back(window, place.mark, IS_LOWER) < 4:
        return index
    while peek_flags(window, end) & IS_DIGIT:
        if skip(window, end, IS_DIGIT) - end > 3:
            return index
        end = skip(window, end, IS_DIGIT)
        end += peek(window, end) in ",-–" and peek_flags(window, end + 1) & IS_DIGIT != 0
    if peek_flags(window, end) & IS_SPACE and peek_flags(window, skip_gap(window, end, &breaks)) & IS_UPPER:
        return end
    return index


cdef Py_ssize_t pass_tail_part(Window *window, Place *place, Py_ssize_t index, bint is_spaced) noexcept nogil:
    """Pass one thing that stays with the sentence before it, if it stands at `index`."""
    cdef uint32_t flags = peek_flags(window, index)
    cdef Py_UCS4 code = peek(window, index)
    cdef int sign = sign_at(window, index)
    cdef Py_ssize_t end = index
    if flags & (IS_COMBINING | IS_INVISIBLE) and not flags & IS_SPACE:
        return index + (not is_spaced and flags >> GRAPHEME_SHIFT != GRAPHEME_PREPEND)
    if sign == QUOTE and code == "`":
        end += not is_spaced and not peek_flags(window, skip(window, index, IS_BACKTICK)) & IS_ALPHANUMERIC
    elif sign == QUOTE:
        end += closes_quote(window, index, is_spaced)
    elif sign == CLOSING:
        end += 1
    elif sign == EMOJI:
        end += not (is_spaced and peek_flags(window, skip(window, index + 1, IS_COMBINING)) & IS_LETTER)
    elif sign == EMPHASIS:
        end += not (is_spaced or peek_flags(window, index + 1) & IS_ALPHANUMERIC)
    elif code == "[":
        sign, end = FOOTNOTE, footnote_end(window, index)
    elif code in "⁰¹²³⁴⁵⁶⁷⁸⁹†‡":
        sign, end = FOOTNOTE, end + (not is_spaced)
    elif flags & IS_DIGIT and not is_spaced:
        sign, end = FOOTNOTE, numbered_note_end(window, place, index)
    elif code in ":;=^<":
        sign, end = EMOJI, emoticon_end(window, index)
    if end > index and (place.tail == NOTHING or place.tail == EMPHASIS):
        place.tail = sign
    return end


cdef inline void read_tail(Window *window, Place *place, Py_ssize_t index) noexcept nogil:
    """Pass the closers, footnote marks and emoji after a mark, and then the gap."""
    cdef Py_ssize_t passed
    place.tail = NOTHING
    while True:
        place.end = index
        place.next = skip_gap(window, index, &place.breaks)
        if place.breaks > 1 or peek_flags(window, place.next) & (IS_LETTER | IS_OUTSIDE):
            return
        if place.breaks and sign_at(window, place.next) not in (QUOTE, CLOSING):
            return
        if place.next > index and place.site in (COLON, SEMICOLON):
            return
        passed = pass_tail_part(window, place, place.next, place.next > index)
        if passed == place.next:
            return
        index = passed


cdef inline Py_ssize_t read_lead(Window *window, Place *place) noexcept nogil:
    """Pass the openers, dashes and bullets before the next word, and return where that starts."""
    cdef Py_ssize_t index = place.next
    cdef int breaks = 0
    place.lead = NOTHING
    if peek_flags(window, index) & IS_ALPHANUMERIC:
        return index
    place.lead = sign_at(window, index)
    for _ in range(6):
        if breaks > 1 or peek_flags(window, index) & (IS_ALPHANUMERIC | IS_OUTSIDE):
            break
        index = skip_gap(window, index + 1, &breaks)
    return index if breaks < 2 else place.next


cdef inline void read_left(
    Window *window, const Settings *settings, Place *place, Py_ssize_t earliest
) noexcept nogil:
    """Read the word before the mark, and what lies between the two."""
    cdef Py_ssize_t index = place.mark
    place.trail = NOTHING
    place.is_detached = False
    if not peek_flags(window, index - 1) & IS_ALPHANUMERIC:
        place.is_detached = peek_flags(window, index - 1) & IS_SPACE != 0
        index = max(skip_back(window, index, IS_SPACE | IS_INVISIBLE), earliest)
        if not flags_before(window, index) & IS_ALPHANUMERIC:
            place.trail = sign_at(window, skip_back(window, index, IS_COMBINING) - 1)
            if emoticon_end(window, index - 2) == index or emoticon_end(window, index - 3) == index:
                place.trail = EMOJI
        for _ in range(6):
            if index > earliest and not flags_before(window, index) & (IS_ALPHANUMERIC | IS_OUTSIDE):
                index = max(skip_back(window, index, IS_COMBINING) - 1, earliest)
    read_word_before(window, settings, index, earliest, &place.left)
