# Lays out what a reader finds as a browser would. A page is told of the visible parts of the source, in
# order, and drops the rest.

# What parts the text so far from the next; the strongest request wins.
cdef enum Separator:
    NO_SEPARATOR
    GAP  # a space, if a word follows
    WORD_SPACE
    WRAP  # a line break that is only a space
    NEW_LINE
    NEW_BLOCK  # a blank line, which is written at once, since a stream's method decides by it


cdef struct Replacement:
    int64_t source_start
    int64_t source_end
    int64_t start
    int64_t end


cdef struct Page:
    Rendered *out
    bint keeps_wraps  # after a word's hyphen, for dehyphenation to find
    bint keeps_lines
    bint is_muted
    Py_ssize_t given  # how much text a stream has taken out of `out`
    Py_ssize_t source_end  # of the last character shown
    Py_ssize_t text_end
    uint32_t last
    uint32_t before_last
    Separator pending
    Py_ssize_t code_depth
    Py_ssize_t code_start
    Structure structure


cdef void start_page(Page *page, Rendered *out, int width, bint keeps_wraps, bint keeps_lines) noexcept nogil:
    memset(page, 0, sizeof(Page))
    page.out, page.keeps_wraps, page.keeps_lines = out, keeps_wraps, keeps_lines
    page.code_start = NOWHERE
    page.before_last = page.last = c" "
    out.text.width = width
    start_structure(&page.structure, &out.blocks)


cdef void finish_page(Page *page, Py_ssize_t source_length) noexcept nogil:
    end_block(page, source_length)
    end_row(&page.structure, source_length)
    note_replacement(page, source_length)


cdef inline Py_ssize_t page_length(const Page *page) noexcept nogil:
    return page.given + page.out.text.length


cdef inline void show_flowing(
    Page *page, const Source *source, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    """Show running text, in which any run of blanks and line breaks is one space."""
    cdef const uint8_t *text = bytes_at(source, start)
    cdef Py_ssize_t length = 0 if page.is_muted else end - start
    cdef Py_ssize_t index = 0
    cdef Py_ssize_t words
    while index < length:
        if is_in(text[index], BLANK):
            request(page, WRAP if is_in(text[index], NEWLINE) else WORD_SPACE)
            index += 1
        else:
            words = tidy_length(text + index, length - index, readable_from(source, start + index))
            show_verbatim(page, source, start + index, start + index + words)
            index += words


cdef inline Py_ssize_t tidy_length(
    const uint8_t *text, Py_ssize_t length, Py_ssize_t readable
) noexcept nogil:
    """How far `text`, which begins with no blank, has only single spaces between its words."""
    cdef Py_ssize_t index = 1 + count_tidy(text + 1, length - 1, readable - 1)
    while index < length and (text[index] > c" " or text[index] == c" " and text[index - 1] != c" "):
        index += 1
    return index - (text[index - 1] == c" ")


cdef void show_verbatim(Page *page, const Source *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    if start >= end or not begin_showing(page, start, code_at(source, start), end - start):
        return
    cdef Text *text = &page.out.text
    cdef Text original = source.text
    cdef Py_ssize_t first = start - source.origin
    cdef Py_ssize_t index
    if text.width == original.width:
        memcpy(
            <char *>text.data + text.length * text.width, <const char *>original.data + first * text.width,
            (end - start) * text.width,
        )
        text.length += end - start
    else:
        for index in range(first, first + end - start):
            append_character(text, char_at(&original, index))
    end_showing(page, start, end, end - start)


cdef void substitute(Page *page, Py_ssize_t start, Reference reference) noexcept nogil:
    """Show the characters of an entity or an escape."""
    cdef uint32_t widest = max(reference.first, reference.second)
    if not reference.first or not widen(page.out, 1 if widest < 0x100 else 2 if widest < 0x10000 else 4):
        return
    if not begin_showing(page, start, reference.first, 2):
        return
    append_character(&page.out.text, reference.first)
    if reference.second:
        append_character(&page.out.text, reference.second)
    note_replacement(page, reference.end)
    end_showing(page, start, reference.end, 2 if reference.second else 1)


cdef inline void request(Page *page, Separator separator) noexcept nogil:
    if separator > page.pending and not page.is_muted:
        page.pending = separator


cdef void break_line(Page *page) noexcept nogil:
    """Start a new line. Two in a row leave a blank line, which ends a sentence."""
    if page.pending != NEW_LINE:
        request(page, NEW_LINE)
    elif not page.is_muted:
        end_sentence(page, page.source_end)


cdef void end_block(Page *page, Py_ssize_t source_end) noexcept nogil:
    """End the sentence, and any code that was left open."""
    page.code_depth = 0
    end_code(page)
    end_sentence(page, source_end)


cdef void end_sentence(Page *page, Py_ssize_t source_end) noexcept nogil:
    if page.pending == NEW_BLOCK or not page.text_end or not make_room(page.out, 2):
        return
    record_block(&page.structure, source_end)
    push_number(&page.out.boundaries, page.text_end)
    append_character(&page.out.text, c"\n")
    append_character(&page.out.text, c"\n")
    page.pending, page.last = NEW_BLOCK, c"\n"


cdef inline void begin_code(Page *page) noexcept nogil:
    page.code_depth += 1


cdef inline void end_code(Page *page) noexcept nogil:
    page.code_depth = max(page.code_depth - 1, 0)
    if not page.code_depth and page.code_start != NOWHERE:
        protect(page, page.text_end)
        page.code_start = NOWHERE


cdef void protect(Page *page, Py_ssize_t end) noexcept nogil:
    """Protect the code that has been shown, as far as `end`."""
    cdef Numbers *ranges = &page.out.protected
    if page.code_start == NOWHERE or page.code_start >= end:
        return
    if ranges.count and ranges.items[ranges.count - 1] == page.code_start:
        ranges.items[ranges.count - 1] = end
    elif reserve_numbers(ranges, 2):
        push_number(ranges, page.code_start)
        push_number(ranges, end)
    page.code_start = end


cdef void show_whole(Page *page, const Source *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Show a formula or a speech tag. A sentence may end with it, but not within it."""
    begin_code(page)
    show_flowing(page, source, start, end)
    if page.code_depth == 1:
        protect(page, page.text_end - 1)
        page.code_start = NOWHERE
    end_code(page)


cdef inline bint begin_showing(Page *page, Py_ssize_t start, uint32_t first, Py_ssize_t count) noexcept nogil:
    """Write the separator before `count` characters, and return whether they are to be written."""
    if page.is_muted or not make_room(page.out, count + 1):
        return False
    cdef uint32_t separator = separator_before(page, first)
    if separator:
        append_character(&page.out.text, separator)
        page.last = separator
    note_replacement(page, start)
    if page.code_depth and page.code_start == NOWHERE:
        page.code_start = page.text_end
    return True


cdef inline void end_showing(Page *page, Py_ssize_t start, Py_ssize_t end, Py_ssize_t count) noexcept nogil:
    cdef const Text *text = &page.out.text
    cdef Py_ssize_t first = text.length - count
    cdef Py_ssize_t last = text.length
    page.before_last = char_at(text, last - 2) if count > 1 else page.last
    page.last = char_at(text, last - 1)
    page.source_end, page.text_end, page.pending = end, page_length(page), NO_SEPARATOR
    while first < last and flags_at(text, last - 1) & IS_SPACE:
        last -= 1
    while first < last and flags_at(text, first) & IS_SPACE:
        first += 1
    if first < last:
        start += first - (text.length - count)
        extend_block(&page.structure, page.given + first, page.given + last, start)


cdef inline void note_replacement(Page *page, Py_ssize_t source_end) noexcept nogil:
    """Note that what was written since the last character shown stands for the source up to `source_end`."""
    cdef Numbers *replacements = &page.out.replacements
    cdef Py_ssize_t text_end = page_length(page)
    if source_end - page.source_end != text_end - page.text_end and reserve_numbers(replacements, 4):
        (<Replacement *>(replacements.items + replacements.count))[0] = Replacement(
            page.source_end, source_end, page.text_end, text_end
        )
        replacements.count += 4
    page.source_end, page.text_end = source_end, text_end


cdef inline uint32_t separator_before(const Page *page, uint32_t following) noexcept nogil:
    if page.pending == NO_SEPARATOR or page.pending == NEW_BLOCK or not page.text_end:
        return 0
    cdef bint is_word = flags_of(following) & (IS_LETTER | IS_DIGIT | IS_NUMERAL)
    if page.pending == GAP and not is_word:
        return 0
    if page.pending == WRAP and (page.keeps_lines or page.keeps_wraps and is_word and ends_in_hyphen(page)):
        return c"\n"
    return c"\n" if page.pending == NEW_LINE else c" "


cdef inline bint ends_in_hyphen(const Page *page) noexcept nogil:
    return is_hyphen(page.last) and page.before_last > c" " and not is_hyphen(page.before_last)


cdef inline bint is_hyphen(uint32_t code) noexcept nogil:
    return code == c"-" or code == 0x2010 or code == 0xAD
