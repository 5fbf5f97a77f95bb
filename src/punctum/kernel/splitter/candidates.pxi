# Reads the parts of a candidate (see types.pxi). Builds on words.pxi, signs.pxi, markup.pxi and trailers.pxi.

cdef inline Py_ssize_t read_mark(Candidate *at) noexcept nogil:
    """Pass a run of punctuation, such as "?!" or ". . .", and name it."""
    cdef Window *window = at.window
    cdef Py_ssize_t index = at.mark
    cdef Py_UCS4 code = peek(window, index)
    cdef int dots = 0
    cdef bint is_spaced = False
    if code == ":" or code == ";":
        if code == ":":
            at.site = FULL_STOP if at.settings.colon_is_stop else COLON
        else:
            at.site = QUESTION if at.settings.semicolon_is_question else SEMICOLON
        return index + 1
    if not flags_of(code) & IS_TERMINAL:  # a sign that is typed for a stop
        at.site = FULL_STOP
        return skip_run(window, index, code)
    at.site = PERIOD
    while True:
        if code == "." or code == "\u2024":
            dots += 1
        elif code == "…":
            dots += 3
        elif code in "?？؟\u037e⁇⁈⁉‽":
            at.site = QUESTION
        elif at.site == PERIOD:
            at.site = EXCLAMATION if code in "!！‼" else FULL_STOP
        if code == "\u037e" and not at.settings.semicolon_is_question and index == at.mark:
            at.site = SEMICOLON  # which is what normalisation makes of it
        index += 1
        if not peek_flags(window, index) & IS_TERMINAL:
            if not is_loose_mark(window, index):
                break
            is_spaced = True
            index += 1
        code = peek(window, index)
    if at.site == PERIOD and dots > 1:
        at.site = TWO_DOTS if dots == 2 else FOUR_DOTS if dots == 4 else ELLIPSIS
        if is_spaced and dots == 3:
            at.site = SPACED_ELLIPSIS
    return index


cdef inline bint is_loose_mark(Window *window, Py_ssize_t index) noexcept nogil:
    """Whether one space at `index` leads to more punctuation, which does not start ".NET" or "...and"."""
    if not (is_blank(peek_flags(window, index)) and peek_flags(window, index + 1) & IS_TERMINAL):
        return False
    return not peek_flags(window, skip(window, index + 1, IS_TERMINAL)) & (IS_CASED | IS_DIGIT)


cdef Py_ssize_t numbered_note_end(const Candidate *at, Py_ssize_t index) noexcept nogil:
    """Pass the bare footnote number of "as was shown.12 The", if it is there."""
    cdef Window *window = at.window
    cdef Py_ssize_t end = index
    cdef int breaks
    if at.tail == NOTHING and at.mark - skip_back(window, at.mark, IS_LOWER) < 4:
        return index
    while peek_flags(window, end) & IS_DIGIT:
        if skip(window, end, IS_DIGIT) - end > 3:
            return index
        end = skip(window, end, IS_DIGIT)
        end += peek(window, end) in ",-–" and peek_flags(window, end + 1) & IS_DIGIT != 0
    if peek_flags(window, end) & IS_SPACE and peek_flags(window, skip_gap(window, end, &breaks)) & IS_UPPER:
        return end
    return index


cdef Py_ssize_t closing_markup_end(const Candidate *at, Py_ssize_t index, bint is_spaced) noexcept nogil:
    """Pass the end of a tag's content, a link, emphasis or a formula."""
    cdef Window *window = at.window
    cdef Py_UCS4 code = peek(window, index)
    cdef Py_ssize_t end
    if index == at.scan.closer_start and at.scan.enclosure in (INLINE_MATH, DISPLAY_MATH):
        # Any other mark is part of the formula.
        return at.scan.enclosed_until + 1 if at.site == PERIOD else index
    if code == "<":
        return closing_tag_end(window, index, is_spaced)
    if code == "]" and peek(window, index + 1) == "(" and not is_spaced:
        end = bracket_end(window, index + 1, "(", ")")
        return end if end > index + 1 else index
    if code in "*_~" and not is_spaced:
        end = skip_run(window, index, code)
        return (
            end if not peek_flags(window, end) & IS_ALPHANUMERIC
            or is_emphasis_open(window, index) else index
        )
    return index


cdef Py_ssize_t trailer_end(const Candidate *at, Py_ssize_t index, bint is_spaced) noexcept nogil:
    cdef Window *window = at.window
    cdef Py_UCS4 code = peek(window, index)
    if peek_flags(window, index) & IS_LETTER:
        return laughter_end(window, at.settings, index)
    if code == "(" and not is_spaced and peek_flags(window, skip_run(window, index, "(")) & IS_GAP:  # a frown
        return skip_run(window, index, "(") if not is_at(at, AT_CLAUSE) else index
    if code in "(（":
        return face_end(window, at.settings, index)
    if sign_at(window, index) == EMOJI:
        if is_spaced and peek_flags(window, skip(window, index + 1, IS_COMBINING)) & IS_LETTER:
            return index
        return index + 1
    return index + (not is_spaced) if code in "♪♫☆♡〜～" else emoticon_end(window, index)


cdef Py_ssize_t closer_end(const Candidate *at, Py_ssize_t index, bint is_spaced) noexcept nogil:
    cdef Window *window = at.window
    cdef Sign sign = sign_at(window, index)
    if peek(window, index) == "`":
        if is_spaced or peek_flags(window, skip(window, index, IS_BACKTICK)) & IS_ALPHANUMERIC:
            return index
        return index + 1
    return index + (closes_quote(window, index, is_spaced) if sign == QUOTE else sign == CLOSING)


cdef Py_ssize_t pass_tail_part(Candidate *at, Py_ssize_t index, bint is_spaced) noexcept nogil:
    """Pass one thing that stays with the sentence before it, if it stands at `index`."""
    cdef uint32_t flags = peek_flags(at.window, index)
    if flags & (IS_COMBINING | IS_INVISIBLE) and not flags & IS_SPACE:
        return index + (not is_spaced and flags >> GRAPHEME_SHIFT != GRAPHEME_PREPEND)
    cdef Py_ssize_t end = closing_markup_end(at, index, is_spaced)
    if end > index:
        at.closes_markup = True
        return end
    cdef Sign sign = sign_at(at.window, index)
    end = closer_end(at, index, is_spaced)
    if end == index:
        sign, end = FOOTNOTE, citation_end(at.window, index, is_spaced)
    if end == index and flags & IS_DIGIT and not is_spaced:
        end = numbered_note_end(at, index)
    if end == index and not (flags & IS_LETTER and is_at(at, AT_CLAUSE)):
        sign, end = EMOJI, trailer_end(at, index, is_spaced)
    if end > index and at.tail == NOTHING:
        at.tail = sign
    return end


cdef inline bint is_heading_line(const Candidate *at) noexcept nogil:
    return at.scan.item.kind == HEADING_MARKER and at.settings.newlines != NEWLINES_SPACE


cdef inline void read_gap(Candidate *at, Py_ssize_t index) noexcept nogil:
    """A heading is over at its line break, so a stream need not see what follows that."""
    if is_heading_line(at) and peek_flags(at.window, skip_blanks(at.window, index)) & IS_LINE_BREAK:
        at.next, at.breaks = skip_blanks(at.window, index) + 1, 1
    else:
        at.next = skip_gap(at.window, index, &at.breaks)


cdef inline bint may_extend_tail(const Candidate *at) noexcept nogil:
    cdef Window *window = at.window
    if at.breaks > 1 or at.breaks and is_heading_line(at):
        return False
    cdef uint32_t flags = peek_flags(window, at.next)
    if flags & (IS_UPPER | IS_OUTSIDE):
        return False
    if at.breaks:
        return sign_at(window, at.next) in (QUOTE, CLOSING) or spells(window, at.next, "</")
    if at.next == at.end:  # "e.g" holds no trailer
        return not flags & IS_LOWER or at.settings.has_trailer_letters and at.site != PERIOD
    return not is_at(at, AT_CLAUSE)


cdef inline void read_tail(Candidate *at, Py_ssize_t index) noexcept nogil:
    """Pass the closers, citation marks and emoji after the punctuation, and then the gap."""
    at.tail, at.closes_markup = NOTHING, False
    while True:
        at.end = index
        read_gap(at, index)
        if not may_extend_tail(at):
            break
        index = pass_tail_part(at, at.next, at.next > index)
        if index == at.next:
            break
    at.is_glued = at.next == at.end and not is_parted_by_tag(at)


cdef inline bint is_parted_by_tag(const Candidate *at) noexcept nogil:
    """Whether a tag stands for the space between the punctuation and what could open a sentence."""
    cdef Window *window = at.window
    if not (at.closes_markup and peek(window, at.end - 1) == ">" or tag_end(window, at.next) > at.next):
        return False
    return not peek_flags(window, opening_markup_end(window, at.next)) & (IS_LOWER | IS_DIGIT)


cdef inline void read_lead(Candidate *at) noexcept nogil:
    """Pass the openers, dashes and bullets before the next word, and note where that starts."""
    cdef Window *window = at.window
    cdef Py_ssize_t index = at.next
    cdef int breaks = 0
    at.lead, at.opens_markup, at.right.start = NOTHING, False, index
    if peek_flags(window, index) & IS_ALPHANUMERIC:
        return
    index = opening_markup_end(window, index)
    at.opens_markup, at.lead = index > at.next, sign_at(window, index)
    for _ in range(6):
        if breaks > 1 or peek_flags(window, index) & (IS_ALPHANUMERIC | IS_OUTSIDE):
            break
        index = skip_gap(window, index + 1, &breaks)
    if breaks < 2:
        at.right.start = index


cdef inline void read_right(Candidate *at) noexcept nogil:
    read_word_after(at.window, at.settings, at.right.start, &at.right)


cdef inline void read_left(Candidate *at) noexcept nogil:
    """Read the word before the mark, and what lies between the two."""
    cdef Window *window = at.window
    cdef Py_ssize_t index = at.mark
    cdef Py_ssize_t earliest = min(at.scan.body, index)
    at.trail, at.is_detached = NOTHING, False
    if not peek_flags(window, index - 1) & IS_ALPHANUMERIC:
        at.is_detached = peek_flags(window, index - 1) & IS_SPACE != 0
        index = max(closing_markup_start(window, index), earliest)
        at.closes_markup |= index < at.mark
        index = max(skip_back(window, index, IS_SPACE | IS_INVISIBLE), earliest)
        if not flags_before(window, index) & IS_ALPHANUMERIC:
            at.trail = trail_before(at, index)
        for _ in range(6):
            if index > earliest and not flags_before(window, index) & (IS_ALPHANUMERIC | IS_OUTSIDE):
                index = max(skip_back(window, index, IS_COMBINING) - 1, earliest)
    read_word_before(window, at.settings, index, earliest, &at.left)


cdef Sign trail_before(const Candidate *at, Py_ssize_t index) noexcept nogil:
    cdef Window *window = at.window
    if index == at.scan.enclosed_until + 1 and at.scan.enclosure != QUOTATION and is_at(at, AT_PERIOD):
        return CLOSING
    if emoticon_end(window, index - 2) == index or emoticon_end(window, index - 3) == index:
        return EMOJI
    return sign_at(window, skip_back(window, index, IS_COMBINING) - 1)


cdef Word word_before(const Candidate *at, const Word *word) noexcept nogil:
    """The word that only white space and emphasis part from `word`, within the open sentence."""
    cdef Word earlier
    cdef Py_ssize_t end = word.start
    while peek(at.window, end - 1) in "*_" or peek_flags(at.window, end - 1) & IS_SPACE:
        end -= 1
    read_word_before(at.window, at.settings, end, at.scan.body, &earlier)
    return earlier


cdef Word last_word_before(const Candidate *at, const Word *word) noexcept nogil:
    """The last word before `word`, whatever numbers and signs lie between."""
    cdef Word earlier
    cdef Py_ssize_t end = word.start
    while end > at.scan.body and not peek_flags(at.window, end - 1) & (IS_LETTER | IS_OUTSIDE):
        end -= 1
    read_word_before(at.window, at.settings, end, at.scan.body, &earlier)
    return earlier


cdef Word word_after(const Candidate *at, const Word *word) noexcept nogil:
    """The word that only white space parts from `word`, within the paragraph."""
    cdef Word later
    read_word_after(at.window, at.settings, after_gap(at.window, word.end), &later)
    return later


cdef inline bint is_first(const Candidate *at, const Word *word) noexcept nogil:
    return word.start <= at.scan.body


cdef inline bint has_period(const Candidate *at, const Word *word) noexcept nogil:
    return peek(at.window, word.end) == "."


cdef inline bint follows_number(const Candidate *at, const Word *word) noexcept nogil:
    cdef Py_ssize_t before = skip_back(at.window, word.start, IS_SPACE | IS_DASH) - 1
    return peek_flags(at.window, before) & (IS_DIGIT | IS_NUMERAL)


cdef bint follows_name(const Candidate *at, const Word *word) noexcept nogil:
    cdef Word earlier = word_before(at, word)
    if at.settings.capitalises_nouns:
        return False
    return earlier.shape == TITLE and fact(&earlier, CASE_SHIFT) < CASE_LOWER
