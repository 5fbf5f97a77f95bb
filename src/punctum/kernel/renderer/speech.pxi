# Tells the tags in Markdown that are meant for a voice from those of HTML.

cdef bint is_speech_tag(Html *html, Source *source, const Tag *tag) noexcept nogil:
    """`<p>`, `<s>`, `<sub>` and a few more are HTML too, so those need more evidence."""
    if tag.key == SPEAK_KEY:
        html.is_in_speak = not tag.is_closing
    if not has_role(tag, SPEECH_OR_HTML) or html.is_in_speak:
        return has_role(tag, SPEECH | SPEECH_OR_HTML)
    if tag.is_closing:
        if tag.key != html.open_speech_key:
            return False
        html.open_speech_key = 0
        return True
    if not has_speech_attribute(source, tag):
        return False
    html.open_speech_key = 0 if is_self_closing(source, tag) else tag.key
    return True


cdef bint has_speech_attribute(const Source *source, const Tag *tag) noexcept nogil:
    cdef Source attributes = narrowed(source, tag.end, False)
    cdef Py_ssize_t first = skip(&attributes, tag.name_end, BLANK)
    if has_role(tag, BOX):  # HTML's audio has controls, or else nothing to show.
        return starts_with(&attributes, first, b"src=") and find(&attributes, first, b" controls") == NOWHERE
    if has_role(tag, PHRASING):
        return starts_with(&attributes, first, b"alias=") or starts_with(&attributes, first, b"name=")
    return False
