# The walk through a text: from one hit of the scan to the next, closing sentences as the verdicts fall.
# Builds on hits.pxi, shortcuts.pxi, enclosures.pxi and judge.pxi.

cdef struct Verdict:
    Candidate at
    int rule
    int32_t score
    bint is_boundary
    Features features


ctypedef void (*Listener)(const Walk *walk, const Verdict *verdict) noexcept nogil


cdef struct Walk:
    Window window
    const Settings *settings
    Scan *scan
    SpanList *sentences
    Listener listen  # hears every verdict, unless it is NULL
    void *context
    const uint8_t *true_ends  # in training, a flag for each offset: the scored verdicts follow these


cdef void begin_scan(Scan *scan) noexcept nogil:
    memset(scan, 0, sizeof(Scan))
    scan.is_between = True
    scan.enclosed_until = scan.closer_start = UNCLOSED


cdef inline int wanted_by(const Settings *settings, const Scan *scan) noexcept nogil:
    cdef int wanted = SCAN_OPENERS if settings.keeps_quotes or settings.has_trailer_letters else 0
    if (
        scan.marker.kind != NO_MARKER
        or settings.unmarked in (UNMARKED_ENDING, UNMARKED_SPACE)
        or settings.has_trailer_letters
    ):
        return wanted | SCAN_SPACES
    return wanted | (SCAN_SPACES_BEFORE_CAPITALS if settings.unmarked else 0)


cdef void walk_until(Walk *walk, Py_ssize_t limit) noexcept nogil:
    """Take every decision that begins before `limit`, or as many as the text so far allows."""
    cdef const void *data = walk.window.text.data
    walk.window.is_starved = False
    if walk.window.text.width == 1:
        walk_units(walk, <const uint8_t *>data, limit)
    elif walk.window.text.width == 2:
        walk_units(walk, <const uint16_t *>data, limit)
    else:
        walk_units(walk, <const uint32_t *>data, limit)


cdef void walk_units(Walk *walk, const Unit *text, Py_ssize_t limit) noexcept nogil:
    cdef Scan *scan = walk.scan
    cdef const Settings *settings = walk.settings
    cdef Py_ssize_t position
    cdef Py_ssize_t shortcuts_end = walk.window.text.length - SHORTCUT_MARGIN
    cdef int wanted = wanted_by(settings, scan)
    # A stream often starves at its first hit, and a list may change what is wanted: then scan little.
    cdef int blocks = STRETCH_BLOCKS if walk.window.is_final else 1
    cdef Hits hits
    hits.end = 0
    if walk.listen != NULL or not settings.takes_shortcuts:
        shortcuts_end = 0
    while scan.position < limit and not walk.window.is_starved:
        if scan.is_between:
            open_sentence(walk, limit)
            if wanted != wanted_by(settings, scan):
                wanted, hits.end, blocks = wanted_by(settings, scan), 0, 1
            continue
        if scan.position >= hits.end:
            scan_stretch(settings, &walk.window.text, scan.position, blocks, wanted, &hits)
            if shortcuts_end > 0 and settings.unmarked == UNMARKED_OPENER and not wanted & SCAN_SPACES:
                drop_spaces_before_others(settings, text, walk.window.text.length, &hits)
            blocks = min(2 * blocks, STRETCH_BLOCKS)
        scan.position = position = min(next_hit(&hits, scan.position), hits.end)
        if position == hits.end:
            continue
        if position >= shortcuts_end or not take_shortcut(settings, scan, walk.sentences, text, position):
            visit(walk, position, wanted)


cdef inline void open_sentence(Walk *walk, Py_ssize_t limit) noexcept nogil:
    cdef Scan *scan = walk.scan
    cdef Window *window = &walk.window
    while flags_at(&window.text, scan.position) & IS_SPACE:
        scan.position += 1
        if scan.position == limit:
            return
    centre(window, scan.position)
    cdef Py_ssize_t start = scan.position
    cdef Py_ssize_t body = start
    cdef Marker marker = Marker(NO_MARKER, 0, 0, start)
    cdef Marker item = marker
    cdef bint is_line_start = begins_line(window, start)
    # A sentence that begins with two letters has no markup, and no marker that could go on within the line.
    if not peek_flags(window, start) & IS_LETTER or not peek_flags(window, start + 1) & IS_LETTER:
        body = opening_markup_end(window, start)
        marker = inline_marker(window, walk.settings, body)
    if is_line_start:
        item = read_line_marker(window, walk.settings, start)
    cdef bint is_lower_case = peek_flags(window, body) & IS_LOWER != 0
    cdef Py_UCS4 first = peek(window, start)
    if first == "~" and is_line_start and opens_tilde_fence(window, start) and not window.is_starved:
        open_enclosure(window, scan, start)
    if window.is_starved:
        return
    scan.is_between, scan.start, scan.body = False, start, body
    scan.marker, scan.starts_in_lower_case = marker, is_lower_case
    if is_line_start:
        scan.line_start, scan.item, scan.is_in_row = start, item, first == "|"


cdef inline void begin_verdict(Walk *walk, Verdict *verdict, Py_ssize_t mark) noexcept nogil:
    if walk.listen != NULL:
        memset(verdict, 0, sizeof(Verdict))
    verdict.at.window, verdict.at.settings, verdict.at.scan = &walk.window, walk.settings, walk.scan
    verdict.at.mark, verdict.at.listing = mark, NO_ABBREVIATION


cdef void visit(Walk *walk, Py_ssize_t position, int wanted) noexcept nogil:
    """Deal with one hit, and move past it unless the window is starved."""
    cdef Window *window = &walk.window
    cdef Py_UCS4 code = char_at(&window.text, position)
    cdef uint32_t flags = flags_of(code)
    cdef Verdict verdict
    cdef Py_ssize_t resume = position + 1
    if flags & IS_WORD_PART:
        walk.scan.position = resume
        return
    centre(window, position)
    begin_verdict(walk, &verdict, position)
    if flags & (IS_TERMINAL | IS_COLON) or walk.settings.has_typed_stops and is_typed_stop(&verdict.at):
        verdict.rule = judge_punctuation(&verdict.at, &verdict.features)
        resume = verdict.at.end
        conclude(walk, &verdict)
    elif flags & IS_LINE_BREAK:
        resume = visit_line_break(walk, position, &verdict)
    elif flags & IS_SPACE:
        if wanted & (SCAN_SPACES | SCAN_SPACES_BEFORE_CAPITALS):
            visit_space(walk, position, &verdict)
    elif code in "`<$\\" or walk.settings.keeps_quotes and flags & (IS_OPENER | IS_QUOTE):
        resume = open_enclosure(window, walk.scan, position)
    elif walk.settings.has_trailer_letters and code in "(（":
        verdict.rule = judge_face(&verdict.at)
        conclude(walk, &verdict)
        resume = verdict.at.end if walk.scan.is_between else resume
    if not window.is_starved:
        walk.scan.position = resume


cdef bint is_typed_stop(const Candidate *at) noexcept nogil:
    """Whether a listed sign such as "|" follows a caseless letter, in a line that is no row of a table."""
    cdef Window *window = at.window
    if not has_cue_at(window, at.settings, at.mark, CUE_TYPED_STOP) or at.scan.is_in_row:
        return False
    cdef Py_ssize_t end = skip_back(window, at.mark - is_blank(peek_flags(window, at.mark - 1)), IS_CLOSER)
    return flags_before(window, end) & (IS_LETTER | IS_CASED) == IS_LETTER


cdef bint is_true_end(const Walk *walk, const Candidate *at) noexcept nogil:
    """Whether the truth splits here, give or take the closers that it may leave to the next sentence."""
    cdef Py_ssize_t offset
    for offset in range(at.mark + is_at(at, AT_PUNCTUATION), max(at.next, at.end) + 1):
        if walk.true_ends[offset]:
            return True
    return False


cdef inline int32_t threshold_of(const Candidate *at) noexcept nogil:
    cdef const Settings *settings = at.settings
    if at.site != SPACE or at.trail == EMOJI:
        return 0
    # A few words that end in lower case are seldom a headline: a title or a "You" is likelier to follow.
    if settings.unmarked == UNMARKED_OPENER and at.left.shape == LOWER and at.trail == NOTHING:
        if count_words(at.window, at.scan.body, at.end) < 4:
            return settings.unmarked_threshold + SCORE_UNIT // 2
    return settings.unmarked_threshold


cdef inline void weigh(Walk *walk, Verdict *verdict) noexcept nogil:
    if verdict.rule == SCORED:
        verdict.score = score_of(&verdict.features)
        verdict.is_boundary = verdict.score > threshold_of(&verdict.at)
        if walk.true_ends != NULL:
            verdict.is_boundary = is_true_end(walk, &verdict.at)
    else:
        verdict.score = walk.settings.rule_scores[verdict.rule]
        verdict.is_boundary = verdict.score > 0


cdef inline void announce(Walk *walk, const Verdict *verdict) noexcept nogil:
    if walk.window.is_starved:
        return
    if walk.listen != NULL:
        walk.listen(walk, verdict)
    if verdict.is_boundary:
        push_span(walk.sentences, walk.scan.start, verdict.at.end, verdict.score)
        walk.scan.is_between = True


cdef inline void conclude(Walk *walk, Verdict *verdict) noexcept nogil:
    if verdict.rule != NO_CANDIDATE:
        weigh(walk, verdict)
        announce(walk, verdict)


cdef inline void visit_space(Walk *walk, Py_ssize_t position, Verdict *verdict) noexcept nogil:
    """A gap is judged at its last character; one with a line break has been passed whole by then."""
    cdef Candidate *at = &verdict.at
    if peek_flags(at.window, position + 1) & IS_GAP:
        return
    at.mark = at.end = skip_back(at.window, position, IS_SPACE)
    at.next, at.breaks = position + 1, 0
    if at.end > at.window.floor:
        verdict.rule = judge_space(at, &verdict.features)
        conclude(walk, verdict)


cdef Py_ssize_t solid_end(const Walk *walk, Py_ssize_t position) noexcept nogil:
    """Where the last character before `position` that is not white space ends, however far back."""
    while position > 0 and flags_at(&walk.window.text, position - 1) & IS_SPACE:
        position -= 1
    return position or walk.scan.solid_end


cdef Py_ssize_t visit_line_break(Walk *walk, Py_ssize_t position, Verdict *verdict) noexcept nogil:
    """Judge the break as a break; if the scorer finds it a wrap, judge it as the space that it stands for."""
    cdef Candidate *at = &verdict.at
    cdef Verdict as_space
    if position <= walk.scan.enclosed_until and walk.settings.newlines != NEWLINES_BREAK:
        return position + 1
    at.mark = at.end = solid_end(walk, position)
    read_gap(at, position)
    if at.end <= position - REACH // 2:
        at.breaks = 2
    verdict.rule = judge_line_break(at, &verdict.features)
    weigh(walk, verdict)
    if not verdict.is_boundary and (verdict.rule == SCORED or joins_every_line(at)):
        as_space.at = verdict.at
        as_space.rule = judge_space(&as_space.at, &as_space.features)
        if as_space.rule != NO_CANDIDATE:
            weigh(walk, &as_space)
            announce(walk, verdict)
            verdict = &as_space
    announce(walk, verdict)
    return at.next


cdef void close_last_sentence(Walk *walk) noexcept nogil:
    cdef Verdict verdict
    if walk.scan.is_between:
        return
    begin_verdict(walk, &verdict, solid_end(walk, walk.window.text.length))
    verdict.at.next = verdict.at.end = verdict.at.mark
    verdict.at.site, verdict.rule = SPACE, END_OF_TEXT
    conclude(walk, &verdict)


cdef void slide(Walk *walk, Py_ssize_t dropped) noexcept nogil:
    """Count from `dropped` on, as a stream lets go of the text before it."""
    cdef Scan *scan = walk.scan
    scan.solid_end = solid_end(walk, dropped) - dropped
    scan.position -= dropped
    scan.start -= dropped
    scan.body -= dropped
    scan.line_start -= dropped
    scan.item.end -= dropped
    scan.closer_start -= dropped
    scan.enclosed_until -= dropped
