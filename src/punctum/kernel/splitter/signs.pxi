# Names what stands beside a word, and tells closing quotation marks from opening ones. Builds on window.pxi.

cdef inline bint is_bullet(Py_UCS4 code) noexcept nogil:
    return code in "•‣⁃◦▪▫■□⬛●○◆◇►▸▶▷➢➤·・※✓✔☐\uf0b7\uf0a7"


cdef Sign sign_at(Window *window, Py_ssize_t index) noexcept nogil:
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


cdef inline Sign sign_before(Window *window, Py_ssize_t index) noexcept nogil:
    """The last sign before `index`, white space aside."""
    return sign_at(window, skip_back(window, index, IS_SPACE) - 1)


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
        if after & IS_OUTSIDE:  # which would else be a sentence of its own
            return True
        if code == "'" and peek(window, index + 1) == "'":  # typed for a double quote
            return peek_flags(window, index + 2) & IS_GAP != 0
        if not after & IS_GAP and sign_at(window, index + 1) not in (COMMA, DOT, CLOSING):
            return False
        return is_quote_open(window, index) if code in "\"'" else code in "»›”’"
    if after & IS_ALPHANUMERIC or code in "“‘" and flags_before(window, index - 1) & IS_CJK:
        return is_quote_open(window, index) if code in "\"'＂" else code in "»›”’"
    return True
