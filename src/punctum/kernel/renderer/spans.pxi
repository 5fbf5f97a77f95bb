# Where Markdown's code spans and formulas end. No other syntax counts within them.

cdef enum:
    MOST_BACKTICKS = 255  # A longer run opens no code span.
    LONGEST_DOLLAR_MATH = 400
    LONGEST_SYMBOL = 3  # "sin" or "ABC"


cdef struct Backticks:
    # Once a search has failed, the last run of each length is noted, so that no other search need fail.
    bint is_indexed
    Py_ssize_t last_run[MOST_BACKTICKS + 1]


cdef Py_ssize_t find_closing_backticks(
    Backticks *backticks, Source *source, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    """Where the run begins that closes the one at `start:end`, or NOWHERE."""
    cdef Py_ssize_t length = end - start
    if length > MOST_BACKTICKS or backticks.is_indexed and backticks.last_run[length] < end:
        return NOWHERE
    cdef Py_ssize_t run = skip_to_byte(source, end, c"`")
    cdef Py_ssize_t run_end
    while run < source.limit:
        run_end = skip_run(source, run, c"`")
        if run_end - run == length:
            return run
        run = skip_to_byte(source, run_end, c"`")
    index_backticks(backticks, source, end)
    return NOWHERE


cdef void index_backticks(Backticks *backticks, Source *source, Py_ssize_t position) noexcept nogil:
    cdef Py_ssize_t run = next_byte(source, position, c"`")
    memset(backticks.last_run, 0, sizeof(backticks.last_run))
    backticks.is_indexed = True
    while run < source.limit:
        position = skip_run(source, run, c"`")
        if position - run <= MOST_BACKTICKS:
            backticks.last_run[position - run] = run
        run = next_byte(source, position, c"`")


cdef Py_ssize_t math_end(Source *source, Py_ssize_t start) noexcept nogil:
    """Where the formula ends that a "$" or a backslash at `start` opens, or NOWHERE."""
    cdef int second = peek(source, start + 1)
    if peek(source, start) == c"$":
        return display_math_end(source, start + 2) if second == c"$" else dollar_math_end(source, start + 1)
    if second == c"(":
        return bracketed_math_end(source, start + 2, c"(", c")")
    return bracketed_math_end(source, start + 2, c"[", c"]") if second == c"[" else NOWHERE


cdef inline bint is_math_sign(Source *source, Py_ssize_t position) noexcept nogil:
    cdef int byte = peek(source, position)
    return is_in(byte, MATH_SIGN) or byte == c"\\" and is_in(peek(source, position + 1), LETTER)


cdef bint starts_prose(Source *source, Py_ssize_t position) noexcept nogil:
    """Whether a word stands here, where a formula would have a symbol."""
    if peek(source, position) == WIDE and flags_of(code_at(source, position)) & IS_UNSPACED:
        return True
    if not is_in(peek(source, position), BLANK):
        return False
    return is_letter_at(source, position + 1) and is_letter_at(source, position + 2)


cdef inline bint is_letter_at(Source *source, Py_ssize_t position) noexcept nogil:
    return peek(source, position) != END and flags_of(code_at(source, position)) & (IS_LETTER | IS_COMBINING)


cdef Py_ssize_t dollar_math_end(Source *source, Py_ssize_t content) noexcept nogil:
    """Most dollars are money, which is told as soon as a word comes before any sign of a formula."""
    cdef bint has_sign = False
    cdef Py_ssize_t position = content
    cdef int byte = peek(source, position)
    while byte != c"$":
        if byte in (END, c"`", c"\n", c"\r") or position - content > LONGEST_DOLLAR_MATH:
            return NOWHERE
        has_sign |= is_math_sign(source, position)
        if not has_sign and (starts_prose(source, position) or starts_with(source, position, b"**")):
            return NOWHERE
        position += 2 if byte == c"\\" else 1
        byte = peek(source, position)
    cdef bint is_padded = is_in(peek(source, content), SPACE)
    if is_padded != is_in(peek(source, position - 1), SPACE) or is_padded and not has_sign:
        return NOWHERE
    return NOWHERE if is_in(peek(source, position + 1), DIGIT) else position + 1


cdef Py_ssize_t display_math_end(Source *source, Py_ssize_t content) noexcept nogil:
    """A guide to restaurants has "$$" too, but with words after it."""
    cdef bint is_formula = is_in(peek(source, content), NEWLINE)
    cdef Py_ssize_t position = content
    while not starts_with(source, position, b"$$"):
        if peek(source, position) in (END, c"`"):
            return NOWHERE
        is_formula |= is_math_sign(source, position)
        if not is_formula and position > content and starts_prose(source, position):
            return NOWHERE
        position += 1
    return position + 2 if position > content else NOWHERE


cdef Py_ssize_t bracketed_math_end(Source *source, Py_ssize_t content, int opener, int closer) noexcept nogil:
    r"""To CommonMark, `\(see\)` and `\[1\]` are escaped brackets, so a formula must look like one."""
    cdef bint is_formula = is_in(peek(source, content), BLANK) and peek(source, content + 2) != closer
    cdef bint has_word = False
    cdef Py_ssize_t position = content
    cdef int letters = 0
    cdef int byte = peek(source, position)
    while byte != c"\\" or peek(source, position + 1) != closer:
        if byte == END or byte == c"`" or byte == c"\\" and peek(source, position + 1) == opener:
            return NOWHERE
        is_formula |= is_math_sign(source, position) or starts_with(source, position, b" * ")
        letters = letters + 1 if is_letter_at(source, position) else 0
        has_word |= letters > LONGEST_SYMBOL
        position += 2 if byte == c"\\" else 1
        byte = peek(source, position)
    cdef bint is_long_enough = position - content > (0 if opener == c"(" else LONGEST_SYMBOL + 1)
    return position + 2 if is_formula or is_long_enough and not has_word else NOWHERE


cdef Py_ssize_t find_bar(Backticks *backticks, Source *source, Py_ssize_t position) noexcept nogil:
    """Where a cell of a table ends. If the source starves, it is at the place returned, or later.

    Unlike on GitHub, a bar in a code span or a formula parts nothing.
    """
    cdef Py_ssize_t end
    while True:
        position = next_of(source, position, STARTS_CELL_SYNTAX)
        if peek(source, position) in (END, c"|"):
            return position
        end = cell_syntax_end(backticks, source, position)
        if source.is_starved:
            return position
        position = end


cdef Py_ssize_t cell_syntax_end(Backticks *backticks, Source *source, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end, closer
    if peek(source, start) == c"`":
        end = skip_run(source, start, c"`")
        closer = find_closing_backticks(backticks, source, start, end)
        return end if closer == NOWHERE else closer + end - start
    end = math_end(source, start) if is_in(peek_back(source, start - 1), SPACE) else NOWHERE
    if end != NOWHERE and not has_spaced_bar(source, start, end):
        return end
    return start + 2 if peek(source, start) == c"\\" and peek(source, start + 1) != END else start + 1


cdef bint has_spaced_bar(const Source *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """`| $$ | $$ |` is two cells."""
    cdef Source formula = narrowed(source, end, False)
    return find(&formula, start, b" | ") != NOWHERE
