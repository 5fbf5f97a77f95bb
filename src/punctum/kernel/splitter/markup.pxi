# Tags, links, emphasis and citation marks, as they stand in plain text. Builds on signs.pxi.
# Each `..._end` passes one of them, or returns its start if none is there.

cdef enum MarkupLimit:
    LONGEST_MARKUP = 512
    LONGEST_CITATION = 24
    LONGEST_TAG_NAME = 40


cdef inline bint is_ascii_letter(uint32_t code) noexcept nogil:
    return (code | 0x20) - c"a" < 26


cdef Py_ssize_t find_on_line(
    Window *window, Py_ssize_t start, Py_UCS4 wanted, Py_UCS4 forbidden
) noexcept nogil:
    """Return where `wanted` stands, if that is soon and before any `forbidden`; otherwise 0."""
    cdef Py_ssize_t index
    for index in range(start, start + LONGEST_MARKUP):
        if peek(window, index) == wanted:
            return index
        if peek(window, index) == forbidden or peek_flags(window, index) & IS_LINE_EDGE:
            break
    return 0


cdef Py_ssize_t name_end(Window *window, Py_ssize_t index) noexcept nogil:
    if not is_ascii_letter(peek(window, index)):
        return index
    while peek_flags(window, index) & IS_ALPHANUMERIC or peek(window, index) in "-_:":
        index += 1
    return index


cdef Py_ssize_t attribute_end(Window *window, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t index = name_end(window, start)
    cdef Py_UCS4 quote
    if index == start or peek(window, skip_blanks(window, index)) != "=":
        return index
    index = skip_blanks(window, skip_blanks(window, index) + 1)
    quote = peek(window, index)
    if quote in "\"'":
        index = find_on_line(window, index + 1, quote, "<")
        return index + 1 if index else start
    while not peek_flags(window, index) & IS_GAP and peek(window, index) not in "<>":
        index += 1
    return index


cdef Py_ssize_t tag_end(Window *window, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t name, index
    if peek(window, start) != "<":
        return start
    if peek(window, start + 1) in "!?":
        index = find_on_line(window, start + 2, ">", "<")
        return index + 1 if index else start
    name = start + 1 + (peek(window, start + 1) == "/")
    index = name_end(window, name)
    while name < index < start + LONGEST_MARKUP:
        name = after_gap(window, index)
        if peek(window, name) == ">" or spells(window, name, "/>"):
            return name + 1 + (peek(window, name) == "/")
        index = attribute_end(window, name) if name > index else name
    return start


cdef Py_ssize_t closing_tag_end(Window *window, Py_ssize_t start, bint is_spaced) noexcept nogil:
    """Pass a tag that belongs to what precedes it: an end tag, or an empty one that introduces nothing."""
    cdef Py_ssize_t end = tag_end(window, start)
    if end == start or peek(window, start + 1) == "/":
        return end
    if peek(window, end - 2) != "/" and not spells(window, start, "<br>"):
        return start
    if is_spaced and not (ends_line(window, end) or spells(window, skip_blanks(window, end), "</")):
        return start
    return end


cdef Py_ssize_t bracket_end(Window *window, Py_ssize_t start, Py_UCS4 opener, Py_UCS4 closer) noexcept nogil:
    """Pass brackets that close on the same line, with one more level inside."""
    cdef Py_ssize_t index
    cdef int depth = 0
    if peek(window, start) != opener:
        return start
    for index in range(start, start + LONGEST_MARKUP):
        depth += (peek(window, index) == opener) - (peek(window, index) == closer)
        if not depth:
            return index + 1
        if depth > 2 or peek_flags(window, index) & IS_LINE_EDGE:
            break
    return start


cdef Py_ssize_t link_end(Window *window, Py_ssize_t start) noexcept nogil:
    """Pass the "[text](address)" of Markdown."""
    cdef Py_ssize_t address = bracket_end(window, start, "[", "]")
    cdef Py_ssize_t end = bracket_end(window, address, "(", ")") if address > start else start
    return end if end > address else start


cdef Py_ssize_t command_end(Window *window, Py_ssize_t start) noexcept nogil:
    """Pass a command of LaTeX with its argument, such as a footnote."""
    cdef Py_ssize_t argument = name_end(window, start + 1)
    cdef Py_ssize_t end = bracket_end(window, argument, "{", "}") if argument > start + 1 else argument
    return end if end > argument else start


cdef Py_ssize_t opening_markup_end(Window *window, Py_ssize_t index) noexcept nogil:
    """Pass the start tags, emphasis and link brackets before a sentence's first word."""
    cdef Py_ssize_t end
    cdef Py_UCS4 code
    for _ in range(6):
        code, end = peek(window, index), index
        if code in "*_~":
            end = skip_run(window, index, code)
            if peek_flags(window, end) & IS_GAP or end - index > 3 or code == "~" and end - index != 2:
                return index
            if end == index + 1 and peek_flags(window, end) & IS_DIGIT:  # a note's or a page's number
                return index
        elif code == "<" and tag_end(window, index) > index:
            end = after_gap(window, tag_end(window, index))
        elif code == "[" and link_end(window, index) > index:
            end = index + 1
        if end == index:
            break
        index = end
    return index


cdef bint is_emphasis_open(Window *window, Py_ssize_t index) noexcept nogil:
    """Whether the line has an odd number of runs of the sign at `index` before it, its bullet aside."""
    cdef Py_UCS4 sign = peek(window, index)
    cdef bint is_open = False
    while not peek_flags(window, index - 1) & IS_LINE_EDGE:
        index -= 1
        if peek(window, index) == sign and peek(window, index + 1) != sign:
            is_open ^= not (peek_flags(window, index - 1) & IS_GAP and peek_flags(window, index + 1) & IS_GAP)
    return is_open


cdef Py_ssize_t closing_markup_start(Window *window, Py_ssize_t index) noexcept nogil:
    """Go back over the end tags and emphasis that follow a word."""
    cdef Py_ssize_t start
    for _ in range(6):
        start = index - 1
        if peek(window, start) == ">":
            while index - start < LONGEST_TAG_NAME and peek(window, start) not in "< ":
                start -= 1
            if not spells(window, start, "</"):
                break
        elif peek(window, start) not in "*_" or peek_flags(window, start - 1) & IS_GAP:
            break
        index = start
    return index


cdef Py_ssize_t footnote_end(Window *window, Py_ssize_t start, bint is_spaced) noexcept nogil:
    """Pass "[7]", "[8, 9]", "[a]", "[^1]", "[citation needed]", "[Source 2]" or "[[3]](address)"."""
    cdef Py_ssize_t end = bracket_end(window, start, "[", "]")
    cdef Py_ssize_t index
    cdef uint32_t seen = 0
    if not 0 < end - start <= LONGEST_CITATION + 1:
        return start
    for index in range(start, end):
        seen |= peek_flags(window, index)
    if seen & (IS_TERMINAL | IS_CJK):
        return start
    if peek(window, end) == "(":
        return start if seen & IS_LETTER and is_spaced else link_end(window, start)
    if seen & IS_UPPER or seen & IS_LETTER and is_spaced:
        return end if peek_flags(window, end - 2) & IS_DIGIT else start
    return end


cdef Py_ssize_t source_mark_end(Window *window, Py_ssize_t start) noexcept nogil:
    """Pass "【7】" or "【4:0†report.pdf】". Other text in these brackets is a title."""
    cdef Py_ssize_t index = start + 1
    while peek_flags(window, index) & IS_DIGIT or peek(window, index) in ":,":
        index += 1
    if index == start + 1 or peek(window, index) not in "†】":
        return start
    return bracket_end(window, start, "【", "】")


cdef Py_ssize_t citation_end(Window *window, Py_ssize_t start, bint is_spaced) noexcept nogil:
    cdef Py_UCS4 code = peek(window, start)
    cdef Py_ssize_t end
    if code == "[":
        return footnote_end(window, start, is_spaced)
    if code == "【":
        return source_mark_end(window, start)
    if code == "(":
        end = link_end(window, start + 1)
        return end + 1 if end > start + 1 and peek(window, end) == ")" else start
    if is_spaced:
        return start
    if code == "\\":
        return command_end(window, start)
    if code == "<" and spells(window, start, "<sup>"):
        end = find_on_line(window, start + 1, "<", "\n")
        return tag_end(window, end) if end and spells(window, end, "</sup>") else start
    return start + (code in "⁰¹²³⁴⁵⁶⁷⁸⁹†‡")
