# What chat adds after a sentence: emoticons, faces in brackets, and laughter. Builds on words.pxi.
# Each `..._end` passes one of them, or returns its start if none is there.

cdef enum TrailerLimit:
    LONGEST_FACE = 14


cdef Py_ssize_t emoticon_end(Window *window, Py_ssize_t index) noexcept nogil:
    cdef Py_UCS4 eyes = peek(window, index)
    if eyes not in ":;=^<>-":
        return index
    cdef Py_ssize_t end = index + 1 + (peek(window, index + 1) in "-'_")
    cdef Py_UCS4 mouth = peek(window, end)
    if eyes in ">-":
        if peek(window, end - 1) != "_" or mouth not in "<-":
            return index
    elif not (mouth == "^" if eyes == "^" else mouth == "3" if eyes == "<" else mouth in ")(DPp/"):
        return index
    end = skip_run(window, end, mouth)
    if eyes == "^":
        return skip_run(window, end, ";")
    return end if peek_flags(window, end) & IS_GAP else index


cdef Py_ssize_t face_end(Window *window, const Settings *settings, Py_ssize_t start) noexcept nogil:
    """Pass a listed word in round brackets, or a face: signs in them, with no two letters in a row."""
    cdef Py_ssize_t end = skip(window, start + 1, IS_WORD_PART)
    cdef bint has_eyes = False
    if peek(window, end) in ")）":
        return end + 1 if has_cue(settings, key_between(&window.text, start + 1, end), CUE_TRAILER) else start
    for end in range(start + 1, start + LONGEST_FACE):
        if peek(window, end) in ")）":
            return end + 1 + (peek(window, end + 1) in "/;ﾉ") if has_eyes else start
        if peek_flags(window, end) & (IS_LINE_EDGE | IS_HAN | IS_DIGIT):
            break
        if peek_flags(window, end) & peek_flags(window, end + 1) & (IS_LOWER | IS_CJK):
            break
        has_eyes |= peek(window, end) in "^＾_＿´｀∀▽≧ω・･ﾟ゜°◕"
    return start


cdef Py_ssize_t laughter_end(Window *window, const Settings *settings, Py_ssize_t start) noexcept nogil:
    """Pass a listed word such as "lol" that leads to no more words of its own, or a run of listed letters."""
    cdef Py_ssize_t end = start
    cdef uint32_t after
    if settings.has_trailer_letters:
        if peek(window, start + 1) in "(（":  # a face between its hands: "m(_ _)m"
            end = face_end(window, settings, start + 1)
            if end > start + 1 and peek(window, end) == peek(window, start):
                return end + 1
            end = start
        while has_cue_at(window, settings, end, CUE_TRAILER_LETTER):
            end += 1
        if end > start:
            after = peek_flags(window, end + (peek(window, end) == "."))
            return start if after & (IS_CASED if end - start > 1 else IS_ALPHANUMERIC) else end
    if not peek_flags(window, start) & IS_LOWER:
        return start
    end = skip(window, start, IS_WORD_PART)
    if not has_cue(settings, key_between(&window.text, start, end), CUE_TRAILER):
        return start
    return (
        end if peek_flags(window, skip_blanks(window, end)) & (IS_UPPER | IS_LINE_EDGE | IS_EMOJI) else start
    )
