# Shows the text of HTML, SGML or XML, however broken, in one pass and without a tree.

cdef struct Html:
    Page *page
    bint is_xml  # declared: a name may begin with any letter
    bint has_other_elements  # than HTML's, so that a title may hold tags
    bint is_in_markdown
    Py_ssize_t preformatted
    Py_ssize_t svg_depth
    Py_ssize_t math_depth
    bint is_in_foreign_object
    Py_ssize_t math_start  # in the text
    Tag note  # the element that has muted the page
    Py_ssize_t note_depth  # of the elements within it whose end tags might be taken for its end
    Py_ssize_t field_end
    bint is_in_speak
    uint64_t open_speech_key  # of an element that HTML has too
    # Searching for these again and again would take quadratic time.
    bint lacks_subset_end
    bint lacks_title_end


cdef void start_html(Html *html, Page *page) noexcept nogil:
    memset(html, 0, sizeof(Html))
    html.page = page
    html.field_end = html.math_start = NOWHERE


cdef void forget_open_elements(Html *html) noexcept nogil:
    html.preformatted = html.svg_depth = html.math_depth = 0
    html.page.is_muted = html.is_in_foreign_object = html.lacks_subset_end = html.lacks_title_end = False


cdef Py_ssize_t show_html(Html *html, Source *source, Py_ssize_t position) noexcept nogil:
    """Show as much as is certain, and return where that ends."""
    cdef Py_ssize_t start
    while position < source.limit:
        start = position if peek(source, position) == c"<" else next_byte(source, position, c"<")
        position = show_decoded(html, source, position, start)
        if source.is_starved or start == source.limit:
            break
        position = read_markup(html, source, start)
        if source.is_starved:
            return start
    return position


cdef inline Py_ssize_t show_decoded(
    Html *html, Source *source, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    cdef Source text = narrowed(source, end, False)
    cdef Py_ssize_t ampersand = start
    cdef Reference reference
    while start < end:
        ampersand = next_byte(&text, ampersand, c"&")
        show_text(html, source, start, ampersand)
        if ampersand == end:
            break
        reference = read_reference(source, ampersand)
        if source.is_starved:
            return ampersand
        if reference.end == NOWHERE:
            start, ampersand = ampersand, ampersand + 1
            continue
        show_reference(html, source, ampersand, reference)
        start = ampersand = reference.end
    return end


cdef void show_reference(
    Html *html, const Source *source, Py_ssize_t start, Reference reference
) noexcept nogil:
    if html.is_in_speak and reference.first in (c"&", c"<", c">"):
        show_verbatim(html.page, source, start, reference.end)  # SSML must stay well formed.
    elif reference.first <= c" " and is_in(reference.first, BLANK) and not html.preformatted:
        request(html.page, WRAP if is_in(reference.first, NEWLINE) else WORD_SPACE)
    else:
        substitute(html.page, start, reference)


cdef inline void show_text(Html *html, const Source *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    if html.math_depth:
        show_math_text(html, narrowed(source, end, False), start)
        return
    if not html.preformatted:
        show_flowing(html.page, source, start, end)
        return
    if html.page.structure.block.start == NOWHERE:
        set_kind(&html.page.structure, CODE_BLOCK, 0)
    if html.is_in_markdown:
        show_unquoted(html.page, source, start, end)
    else:
        show_verbatim(html.page, source, start, end)


cdef void show_math_text(Html *html, Source text, Py_ssize_t start) noexcept nogil:
    """MathML is often indented, but a formula has no space at its ends."""
    if html.page.text_end == html.math_start:
        start = skip(&text, start, BLANK)
    show_flowing(html.page, &text, start, text.limit)


cdef void show_unquoted(Page *page, const Source *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Show text verbatim, but for the marks of Markdown's quotes, which only the bytes have lost."""
    cdef Py_ssize_t position
    for position in range(start, end):
        if bytes_at(source, position)[0] == c" " and char_at(&source.text, position - source.origin) != c" ":
            show_verbatim(page, source, start, position)
            start = position + 1
    show_verbatim(page, source, start, end)


cdef inline Py_ssize_t read_markup(Html *html, Source *source, Py_ssize_t start) noexcept nogil:
    """Act on what the "<" at `start` opens, and return where reading goes on."""
    cdef int second = peek(source, start + 1)
    if starts_name(html, source, start + 1 + (second == c"/")):
        return read_tag(html, source, start)
    if second == c"!" or second == c"?" or second == c"/" and peek(source, start + 2) != END:
        return read_declaration(html, source, start)
    if not source.is_starved:
        show_text(html, source, start, start + 1)
    return start + 1


cdef inline bint starts_name(const Html *html, Source *source, Py_ssize_t position) noexcept nogil:
    """A name starts with an ASCII letter, so that <论语> is text; in declared XML, with any letter."""
    cdef int byte = peek(source, position)
    return is_in(byte, LETTER) or html.is_xml and (byte == c"_" or is_letter_at(source, position))


cdef Py_ssize_t read_declaration(Html *html, Source *source, Py_ssize_t start) noexcept nogil:
    """Pass a comment, a declaration, an instruction or a CDATA section."""
    cdef Py_ssize_t end
    if starts_with(source, start, b"<!--"):
        return comment_end(source, start + 4)
    if starts_with(source, start, b"<![CDATA["):
        end = find(source, start, b"]]>")
        if not source.is_starved:
            show_text(html, source, start + 9, source.limit if end == NOWHERE else end)
        return source.limit if end == NOWHERE else end + 3
    end = NOWHERE if html.lacks_subset_end else subset_start(source, start)
    if end != NOWHERE:
        end = subset_end(source, end)
        html.lacks_subset_end = end == NOWHERE and not source.is_starved
    return skip_past(source, start, b">") if end == NOWHERE else end


cdef inline Py_ssize_t read_tag(Html *html, Source *source, Py_ssize_t start) noexcept nogil:
    cdef Tag tag
    read_tag_name(source, start, &tag)
    tag.end = tag_end(source, tag.name_end)
    cdef bint has_content = not tag.is_closing and not is_self_closing(source, &tag)
    cdef Py_ssize_t content_end = raw_content_end(html, source, &tag) if has_content else tag.end
    if source.is_starved:
        return start
    if html.is_in_markdown and is_speech_tag(html, source, &tag):
        show_whole(html.page, source, start, tag.end)
        return tag.end
    if html.page.is_muted or html.svg_depth or html.math_depth:
        leave_foreign_content(html, &tag, has_content)
    lay_out(html, &tag)
    if tag.is_closing:
        close_element(html, &tag)
    elif has_content:
        open_element(html, source, &tag, content_end)
    return content_end


cdef inline bint is_self_closing(Source *source, const Tag *tag) noexcept nogil:
    return peek(source, tag.end - 2) == c"/" and peek(source, tag.end - 1) == c">"


cdef inline Py_ssize_t raw_content_end(Html *html, Source *source, const Tag *tag) noexcept nogil:
    """Where the content ends that is not markup. Most elements have none."""
    if tag.key == ANCHOR_KEY:
        return permalink_end(html, source, tag.end)
    if not has_role(tag, UNSHOWN | LITERAL | DECODED):
        return tag.end
    cdef bint is_title = tag.key == TITLE_KEY
    if is_title and (html.is_xml or html.has_other_elements or html.svg_depth or html.lacks_title_end):
        return tag.end
    cdef Py_ssize_t end = find_end_tag(source, tag)
    if end != NOWHERE:
        return end
    html.lacks_title_end |= is_title and not source.is_starved
    return tag.end if is_title else source.limit


cdef inline Py_ssize_t permalink_end(const Html *html, Source *source, Py_ssize_t content) noexcept nogil:
    """Manuals end their headings with a link that is just "¶" or "#", and hide it by a style."""
    cdef int sign = peek(source, content)
    if sign == 0xB6 or sign == c"#" and html.page.structure.block.kind == HEADING_BLOCK:
        return content + starts_with(source, content + 1, b"</a>")
    return content


cdef void leave_foreign_content(Html *html, const Tag *tag, bint has_content) noexcept nogil:
    """End the note, drawing or formula that `tag` shows to be over, whether or not it was closed."""
    cdef bint holds_html = html.page.is_muted and has_role(&html.note, HOLDS_HTML)
    holds_html |= html.is_in_foreign_object
    if has_role(tag, HTML_BLOCK) and tag.key != TITLE_KEY and (not holds_html or tag.key == BODY_KEY):
        html.svg_depth = html.math_depth = 0
        html.page.is_muted = html.is_in_foreign_object = False
    elif has_role(&html.note, RUBY_NOTE):
        html.page.is_muted &= not has_role(tag, RUBY | RUBY_NOTE)
    elif tag.key == html.note.key or has_role(tag, SVG if has_role(&html.note, SVG_NOTE) else MATH):
        html.note_depth += has_content - tag.is_closing
        html.page.is_muted &= html.note_depth > 0


cdef inline bint is_note(const Html *html, const Tag *tag) noexcept nogil:
    cdef int notes = RUBY_NOTE | (SVG_NOTE if html.svg_depth else 0) | (MATH_NOTE if html.math_depth else 0)
    return has_role(tag, notes)


cdef inline void lay_out(Html *html, const Tag *tag) noexcept nogil:
    cdef Page *page = html.page
    if page.is_muted or is_note(html, tag):
        return
    if html.svg_depth and has_role(tag, SVG_TEXT):
        request(page, GAP)
    elif has_role(tag, BLOCK):
        end_block(page, tag.end if tag.is_closing else tag.start)
        if has_role(tag, TABLE | TABLE_ROW | TABLE_CELL):
            lay_out_table(&page.structure, tag)
    elif has_role(tag, LINE_BREAK):
        break_line(page)
    elif has_role(tag, BOX) or tag.start == html.field_end and not tag.is_closing:
        request(page, GAP)
    if not tag.is_closing and not has_role(tag, UNSHOWN | VOID | LINE_BREAK):
        note_syntax(&page.structure, tag.start)
    elif has_role(tag, BLOCK):
        forget_syntax(&page.structure)


cdef void lay_out_table(Structure *structure, const Tag *tag) noexcept nogil:
    if has_role(tag, TABLE) and not tag.is_closing:
        abandon_row(structure)
    elif has_role(tag, TABLE_CELL) and tag.is_closing:
        end_cell(structure, tag.end)
    elif has_role(tag, TABLE_CELL):
        if not structure.is_in_row:
            begin_row(structure, tag.start)
        elif structure.cell_start != NOWHERE:
            end_cell(structure, tag.start)
        begin_cell(structure, tag.start)
    elif tag.is_closing:
        end_row(structure, tag.end)
    else:
        end_row(structure, tag.start)
        begin_row(structure, tag.start)


cdef inline void open_element(
    Html *html, Source *source, const Tag *tag, Py_ssize_t content_end
) noexcept nogil:
    cdef Page *page = html.page
    cdef Source content
    if page.is_muted:
        return
    if is_note(html, tag) or html.math_start != NOWHERE and repeats_formula(source, tag):
        page.is_muted, html.note, html.note_depth = True, tag[0], 1
        return
    if has_role(tag, MATH) and not html.math_depth:
        html.math_start = page.text_end
    html.has_other_elements |= has_role(tag, CORPUS_BLOCK) and not html.svg_depth
    html.svg_depth += has_role(tag, SVG)
    html.math_depth += has_role(tag, MATH)
    html.preformatted += has_role(tag, PREFORMATTED)
    html.is_in_foreign_object |= html.svg_depth > 0 and has_role(tag, HOLDS_HTML)
    if has_role(tag, CODE):
        begin_code(page)
    elif has_role(tag, HEADING):
        set_kind(&page.structure, HEADING_BLOCK, peek(source, tag.name_end - 1) - c"0")
    elif has_role(tag, LIST_ITEM):
        set_kind(&page.structure, ITEM_BLOCK, 0)
    elif has_role(tag, LITERAL):
        show_text(html, source, tag.end, content_end)
    elif has_role(tag, DECODED):
        content = narrowed(source, content_end, False)
        show_decoded(html, &content, tag.end, content_end)


cdef inline bint repeats_formula(const Source *source, const Tag *tag) noexcept nogil:
    """KaTeX follows its MathML with the same formula in styled spans."""
    cdef Source attributes = narrowed(source, tag.end, False)
    return starts_with(&attributes, tag.name_end, b' class="katex-html"')


cdef inline void close_element(Html *html, const Tag *tag) noexcept nogil:
    if html.page.is_muted:
        return
    if has_role(tag, HEADING | LIST_ITEM | PREFORMATTED):
        set_kind(&html.page.structure, PARAGRAPH_BLOCK, 0)
    if has_role(tag, MATH) and html.math_depth and html.page.text_end > html.math_start:
        if html.page.pending <= WRAP:
            html.page.pending = GAP
    html.svg_depth -= html.svg_depth > 0 and has_role(tag, SVG)
    html.math_depth -= html.math_depth > 0 and has_role(tag, MATH)
    html.preformatted -= html.preformatted > 0 and has_role(tag, PREFORMATTED)
    html.is_in_foreign_object &= html.svg_depth != 0
    if has_role(tag, CODE):
        end_code(html.page)
    elif not has_role(tag, PHRASING | UNSHOWN | PREFIXED | PREFORMATTED | MATH):
        html.field_end = tag.end  # In XML, <given>Ada</given><family>King</family> is two words.
