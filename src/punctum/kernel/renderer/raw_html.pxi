# Where HTML begins and ends in Markdown, within a line or as a block.

cdef enum Closer:
    COMMENT_CLOSER = 1
    INSTRUCTION_CLOSER = 2
    CDATA_CLOSER = 4
    DECLARATION_CLOSER = 8
    END_TAG_CLOSER = 16


cdef Py_ssize_t read_angle(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end = raw_html_end(reader, source, start)
    reader.awaits_closer = source.is_starved
    if end != NOWHERE:
        return add_mark(reader, RAW_HTML, start, end)
    end = autolink_end(source, start)
    if end == NOWHERE:
        return start + 1
    return add_shown_mark(reader, Mark(SYNTAX, start, end, start + 1, end - 1))


cdef Py_ssize_t raw_html_end(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    cdef Tag tag
    if starts_with(source, start, b"<!--"):
        return closer_end(reader, source, start + 2, b"-->", COMMENT_CLOSER)
    if starts_with(source, start, b"<?"):
        return closer_end(reader, source, start + 2, b"?>", INSTRUCTION_CLOSER)
    if starts_with(source, start, b"<![CDATA["):
        return closer_end(reader, source, start + 2, b"]]>", CDATA_CLOSER)
    if starts_with(source, start, b"<!") and is_in(peek(source, start + 2), LETTER):
        return closer_end(reader, source, start + 2, b">", DECLARATION_CLOSER)
    if strict_tag_end(source, start, &tag) == NOWHERE:
        return NOWHERE
    if tag.is_closing or not has_role(&tag, UNSHOWN) or reader.absent_closers & END_TAG_CLOSER:
        return tag.end
    cdef Py_ssize_t end_tag = find_end_tag(source, &tag)
    if end_tag != NOWHERE:
        return skip_past(source, end_tag, b">")
    reader.absent_closers |= END_TAG_CLOSER
    return tag.end


cdef Py_ssize_t closer_end(
    Inline *reader, Source *source, Py_ssize_t position, const char *closer, Closer flag
) noexcept nogil:
    position = NOWHERE if reader.absent_closers & flag else find(source, position, closer)
    if position == NOWHERE:
        reader.absent_closers |= flag
        return NOWHERE
    return position + strlen(closer)


cdef const char *html_closer(Source *source, Py_ssize_t start) noexcept nogil:
    """What ends HTML that runs past blank lines. "</" stands for the end tag of a script or the like."""
    cdef Tag tag
    if starts_with(source, start, b"<!--"):
        return b"-->"
    if starts_with(source, start, b"<?"):
        return b"?>"
    if starts_with(source, start, b"<![CDATA["):
        return b"]]>"
    if starts_with(source, start, b"<!") and is_in(peek(source, start + 2), LETTER):
        return b">"
    if read_known_tag_name(source, start, &tag) and has_role(&tag, RUNS_TO_END_TAG) and not tag.is_closing:
        return b"</"
    return NULL


cdef bint opens_html_element(Source *source, Py_ssize_t start, bint may_continue) noexcept nogil:
    cdef Tag tag
    if read_known_tag_name(source, start, &tag) and tag.roles & (HTML_BLOCK | PREFIXED) == HTML_BLOCK:
        return True
    if may_continue or strict_tag_end(source, start, &tag) == NOWHERE:
        return False
    if has_role(&tag, SPEECH_OR_HTML) and has_speech_attribute(source, &tag):
        return False
    return not has_role(&tag, SPEECH | HOLDS_MARKDOWN) and is_blank_from(source, tag.end)


cdef bint has_html_closer(Source *source, Py_ssize_t position, const char *closer) noexcept nogil:
    cdef Tag tag
    position = find(source, position, closer)
    while position != NOWHERE and closer[0] == c"<":
        if read_known_tag_name(source, position, &tag) and has_role(&tag, RUNS_TO_END_TAG):
            if peek(source, tag.name_end) == c">":
                return True
        position = find(source, position + 1, closer)
    return position != NOWHERE
