# Tests for line breaks. table.pxi lists them. Builds on layout.pxi, markup.pxi and math.pxi.

cdef enum SalutationLimit:
    MOST_SALUTATION_WORDS = 7


cdef bint splits_every_line(Candidate *at) noexcept nogil:
    return at.breaks and at.settings.newlines == NEWLINES_BREAK


cdef bint joins_every_line(Candidate *at) noexcept nogil:
    return at.settings.newlines == NEWLINES_SPACE


cdef bint ends_heading(Candidate *at) noexcept nogil:
    return at.breaks and is_heading_line(at)


cdef bint precedes_blank_line(Candidate *at) noexcept nogil:
    return at.breaks > 1


cdef bint precedes_closer(Candidate *at) noexcept nogil:
    if spells(at.window, at.next, "</"):
        return tag_end(at.window, at.next) > at.next
    return (
        sign_at(at.window, at.next) in (COMMA, CLOSING) and not peek_flags(at.window, at.next + 1)
        & IS_LINE_BREAK
    )


cdef bint is_lone_sign(Window *window, Py_ssize_t start) noexcept nogil:
    """Whether a line holds only the ">" of a block quotation, or a bar."""
    cdef Py_ssize_t index = start
    while peek(window, index) in ">|" and index - start < DEEPEST_NESTING:
        index = skip_blanks(window, index + 1)
    return index > start and peek_flags(window, index) & IS_LINE_EDGE


cdef bint precedes_lone_sign(Candidate *at) noexcept nogil:
    return at.breaks and is_lone_sign(at.window, at.next)


cdef bint holds_only_signs(Candidate *at) noexcept nogil:
    """Whether the open sentence is a lone sign, or start tags."""
    return at.end <= at.scan.body or is_lone_sign(at.window, at.scan.start)


cdef bint ends_lone_sign(Candidate *at) noexcept nogil:
    cdef Py_ssize_t start = at.end
    while peek(at.window, start - 1) in ">|" or is_blank(peek_flags(at.window, start - 1)):
        start -= 1
    return start < at.end and peek_flags(at.window, start - 1) & IS_LINE_BREAK


cdef bint is_ruler(Window *window, Py_ssize_t start) noexcept nogil:
    """Whether a line is a row of signs, such as "-----"."""
    cdef Py_ssize_t index = start
    if peek(window, start) not in "-=_*~─^.":
        return False
    while not peek_flags(window, index) & (IS_ALPHANUMERIC | IS_LINE_EDGE):
        index += 1
    return skip_back(window, index, IS_SPACE) - start >= 3 and peek_flags(window, index) & IS_LINE_EDGE


cdef inline bint opens_block(Window *window, Py_ssize_t start) noexcept nogil:
    if peek(window, start) == "|":  # A row has a second bar, and a margin has none.
        return find_on_line(window, start + 1, "|", "\n")
    return spells(window, start, "```") or opens_tilde_fence(window, start) or is_ruler(window, start)


cdef bint precedes_block(Candidate *at) noexcept nogil:
    if peek(at.window, at.next) == "#":
        return read_marker(at.window, at.settings, at.next).kind == HEADING_MARKER
    if spells(at.window, at.next, "..") and is_blank(peek_flags(at.window, at.next + 2)):  # reStructuredText
        return True
    return opens_block(at.window, at.next)


cdef bint ends_block(Candidate *at) noexcept nogil:
    cdef Line line
    if peek(at.window, at.end - 1) == "|" and at.scan.is_in_row:
        return True
    if peek_flags(at.window, at.end - 1) & IS_ALPHANUMERIC and peek(at.window, at.scan.start) not in "`~":
        return False
    read_line_before(at, at.end, &line)
    return 0 < line.width <= WIDEST_LINE and opens_block(at.window, line.start)


cdef inline bint ends_formula(const Candidate *at) noexcept nogil:
    return at.end == at.scan.enclosed_until + 1 and at.scan.enclosure == DISPLAY_MATH


cdef bint borders_formula(Candidate *at) noexcept nogil:
    """Whether a displayed formula follows, or ends here before anything but a capital."""
    if display_opener_end(at.window, at.next) > at.next:
        return True
    return ends_formula(at) and not peek_flags(at.window, opening_markup_end(at.window, at.next)) & IS_UPPER


cdef bint follows_formula(Candidate *at) noexcept nogil:
    return ends_formula(at)


cdef bint ends_marked_up_line(Candidate *at) noexcept nogil:
    """Whether a line, its marker aside, is wholly emphasised or between tags, and no lower case follows."""
    cdef Py_ssize_t start = at.scan.start
    cdef Py_ssize_t end = at.end - (peek(at.window, at.end - 1) == ":")
    if start != at.scan.line_start or closing_markup_start(at.window, end) == end:
        return False
    if at.scan.item.kind != NO_MARKER and at.scan.body == start:
        start = skip_blanks(at.window, at.scan.item.end)
    if opening_markup_end(at.window, start) == start:
        return False
    return not peek_flags(at.window, at.next) & IS_LOWER


cdef bint precedes_bold_label(Candidate *at) noexcept nogil:
    if not spells(at.window, at.next, "**") or peek_flags(at.window, at.next + 2) & IS_LOWER:
        return False
    cdef Py_ssize_t end = find_on_line(at.window, at.next + 2, "*", "\n")
    return end and (sign_at(at.window, end - 1) == INTRODUCER or sign_at(at.window, end + 2) == INTRODUCER)


cdef bint introduces_next_line(Candidate *at) noexcept nogil:
    return (
        peek(at.window, at.end - 1) == ":" and peek_flags(at.window, at.next) & IS_UPPER
        and not is_at_margin(at)
    )


cdef bint precedes_like_line(Candidate *at) noexcept nogil:
    """Whether this line and the next both open with an emoji, or both with a number in square brackets."""
    cdef Py_ssize_t start = at.scan.line_start
    if sign_at(at.window, at.next) == EMOJI:
        return sign_at(at.window, start) == EMOJI
    if peek(at.window, at.next) != "[" or peek(at.window, start) != "[":
        return False
    return peek_flags(at.window, at.next + 1) & peek_flags(at.window, start + 1) & IS_DIGIT


cdef bint ends_salutation(Candidate *at) noexcept nogil:
    """Whether a short line with a listed greeting ends in a comma, and a capital follows."""
    cdef Word word = at.left
    cdef bint has_greeting = False
    if (
        at.trail != COMMA
        or at.scan.start != at.scan.line_start
        or peek_flags(at.window, at.right.start) & IS_LOWER
    ):
        return False
    for _ in range(MOST_SALUTATION_WORDS):
        # A greeting opens its line, or closes it as "regards" does.
        if has_cue(at.settings, word.key, CUE_GREETING):
            has_greeting |= word.end == at.left.end or is_first(at, &word) or at.left.is_capitalised
        if is_first(at, &word):
            return has_greeting and (at.left.is_capitalised or count_words(at.window, word.start, at.end) < 4)
        word = last_word_before(at, &word)
    return False


cdef inline bint precedes_marker(const Candidate *at) noexcept nogil:
    cdef Marker marker = read_line_marker(at.window, at.settings, at.next)
    return marker.kind != NO_MARKER and marker.style != IS_CAPITAL | ENDS_IN_PERIOD


cdef bint ends_in_comma(Candidate *at) noexcept nogil:
    return at.trail == COMMA and sign_at(at.window, at.end - 1) == COMMA and not precedes_marker(at)


cdef bint ends_in_dangling_word(Candidate *at) noexcept nogil:
    cdef const Word *word = &at.left
    if at.trail != NOTHING or not word.facts & FACT_JOINER or word.shape == UNSPACED:
        return False
    if precedes_marker(at) and not precedes_margin(at):
        return False
    if word.is_capitalised and not (is_first(at, word) and word.length > 1):  # "Plan A", "Sign In"
        return False
    return not begins_line(at.window, word.start)  # a list of words


cdef bint ends_in_abbreviation(Candidate *at) noexcept nogil:
    """Whether the period before the break was one that holds its sentence open."""
    cdef Layout layout
    if at.trail != DOT or precedes_marker(at) and not expects_number(at):
        return False
    if abbreviation_class(&at.left) == HOLDS_NUMBER:
        return peek_flags(at.window, at.right.start) & IS_DIGIT and not precedes_marker(at)
    if at.left.facts & FACT_USER:
        read_layout(at, &layout)
        return not fullness(&layout)
    return abbreviation_class(&at.left) == NEVER_ENDS


cdef bint turns_page(Candidate *at) noexcept nogil:
    """Whether a form feed falls before a letter that is no capital, or after prose with no stop."""
    cdef Py_ssize_t index
    cdef Line line
    for index in range(max(at.end, at.window.floor), at.next):
        if peek(at.window, index) == "\f":
            if peek_flags(at.window, at.next) & (IS_LETTER | IS_UPPER) == IS_LETTER:
                return True
            read_line_before(at, at.end, &line)
            return at.trail == NOTHING and line.words > 3 and capitals_of(&line) < 2
    return False
