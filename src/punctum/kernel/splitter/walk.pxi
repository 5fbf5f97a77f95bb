# The walk through a text: from one offered character to the next, closing sentences as the verdicts fall.

cdef struct Verdict:
    Place place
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
    scan.enclosed_until = UNCLOSED


cdef inline int wanted_by(const Settings *settings, const Scan *scan) noexcept nogil:
    cdef int wanted = SCAN_OPENERS if settings.keeps_quotes else 0
    if scan.marker.kind != NO_MARKER or settings.unmarked > UNMARKED_CAPITAL:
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
    # A stream often starves at its first offer, and a list may change what is wanted: then scan little.
    cdef int blocks = STRETCH_BLOCKS if walk.window.is_final else 1
    cdef Offers offers
    offers.end = 0
    if walk.listen != NULL or not settings.takes_shortcuts:
        shortcuts_end = 0
    while scan.position < limit and not walk.window.is_starved:
        if scan.is_between:
            open_sentence(walk, limit)
            if wanted != wanted_by(settings, scan):
                wanted, offers.end, blocks = wanted_by(settings, scan), 0, 1
            continue
        if scan.position >= offers.end:
            scan_stretch(settings, &walk.window.text, scan.position, blocks, wanted, &offers)
            if shortcuts_end > 0 and settings.unmarked == UNMARKED_OPENER and not wanted & SCAN_SPACES:
                drop_spaces_before_others(settings, text, walk.window.text.length, &offers)
            blocks = min(2 * blocks, STRETCH_BLOCKS)
        scan.position = position = min(next_offer(&offers, scan.position), offers.end)
        if position == offers.end:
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
    scan.marker = opening_marker(window, scan.position)
    if not window.is_starved:
        scan.is_between = False
        scan.start = scan.position
        scan.starts_in_lower_case = peek_flags(window, scan.start) & IS_LOWER != 0


cdef void visit(Walk *walk, Py_ssize_t position, int wanted) noexcept nogil:
    """Deal with one offered character, and move past it unless the window is starved."""
    cdef Window *window = &walk.window
    cdef uint32_t flags = flags_at(&window.text, position)
    cdef Verdict verdict
    cdef Py_ssize_t resume = position + 1
    centre(window, position)
    if walk.listen != NULL:
        memset(&verdict, 0, sizeof(Verdict))
    if flags & (IS_TERMINAL | IS_COLON):
        verdict.place.mark = position
        verdict.rule = judge_mark(window, walk.settings, &verdict.place, walk.scan, &verdict.features)
        resume = verdict.place.end
        weigh(walk, &verdict)
        if verdict.rule != NO_CANDIDATE:
            announce(walk, &verdict)
    elif flags & IS_LINE_BREAK:
        resume = visit_line_break(walk, position, &verdict)
    elif flags & IS_SPACE:
        if wanted & (SCAN_SPACES | SCAN_SPACES_BEFORE_CAPITALS):
            visit_space(walk, position, &verdict)
    elif flags & IS_BACKTICK or wanted & SCAN_OPENERS and flags & (IS_OPENER | IS_QUOTE):
        resume = visit_opener(walk, position, flags)
    if not window.is_starved:
        walk.scan.position = resume


cdef bint is_true_end(const Walk *walk, const Place *place) noexcept nogil:
    """Whether the truth cuts here, give or take the closers that it may leave to the next sentence."""
    cdef Py_ssize_t offset
    for offset in range(place.mark + (place.site < SPACE), max(place.next, place.end) + 1):
        if walk.true_ends[offset]:
            return True
    return False


cdef inline int32_t threshold_of(Walk *walk, const Place *place) noexcept nogil:
    cdef const Settings *settings = walk.settings
    if place.site != SPACE or place.trail == EMOJI:
        return 0
    # A few words that end in lower case are seldom a headline: a title or a "You" is likelier to follow.
    if settings.unmarked == UNMARKED_OPENER and place.left.shape == LOWER and place.trail == NOTHING:
        if count_words(&walk.window, max(walk.scan.start, walk.window.floor), place.end) < 4:
            return settings.unmarked_threshold + SCORE_UNIT // 2
    return settings.unmarked_threshold


cdef inline void weigh(Walk *walk, Verdict *verdict) noexcept nogil:
    if verdict.rule == SCORED:
        verdict.score = score_of(&verdict.features, walk.settings.weights)
        verdict.is_boundary = verdict.score > threshold_of(walk, &verdict.place)
        if walk.true_ends != NULL:
            verdict.is_boundary = is_true_end(walk, &verdict.place)
    else:
        verdict.score = walk.settings.rule_scores[verdict.rule]
        verdict.is_boundary = verdict.score > 0


cdef inline void announce(Walk *walk, const Verdict *verdict) noexcept nogil:
    if walk.window.is_starved:
        return
    if walk.listen != NULL:
        walk.listen(walk, verdict)
    if verdict.is_boundary:
        push_span(walk.sentences, walk.scan.start, verdict.place.end, verdict.score)
        walk.scan.is_between = True


cdef inline void visit_space(Walk *walk, Py_ssize_t position, Verdict *verdict) noexcept nogil:
    """A gap is judged at its last character; one with a line break has been passed whole by then."""
    cdef Window *window = &walk.window
    if peek_flags(window, position + 1) & IS_GAP:
        return
    verdict.place.mark = verdict.place.end = skip_back(window, position, IS_SPACE)
    verdict.place.next = position + 1
    verdict.place.breaks = 0
    if verdict.place.end > window.floor:
        verdict.rule = judge_space(window, walk.settings, &verdict.place, walk.scan, &verdict.features)
        if verdict.rule != NO_CANDIDATE:
            weigh(walk, verdict)
            announce(walk, verdict)


cdef Py_ssize_t solid_end(const Walk *walk, Py_ssize_t position) noexcept nogil:
    """Where the last character before `position` that is not white space ends, however far back."""
    while position > 0 and flags_at(&walk.window.text, position - 1) & IS_SPACE:
        position -= 1
    return position or walk.scan.solid_end


cdef Py_ssize_t visit_line_break(Walk *walk, Py_ssize_t position, Verdict *verdict) noexcept nogil:
    """Judge the break as a break; if it is only a wrap, judge it as the space that it stands for."""
    cdef Window *window = &walk.window
    cdef Place *place = &verdict.place
    cdef Verdict as_space
    if position <= walk.scan.enclosed_until and walk.settings.newlines != NEWLINES_BREAK:
        return position + 1
    place.mark = place.end = solid_end(walk, position)
    place.next = skip_gap(window, position, &place.breaks)
    if place.end <= position - REACH // 2:
        place.breaks = 2
    verdict.rule = judge_line_break(window, walk.settings, place, walk.scan, &verdict.features)
    weigh(walk, verdict)
    if not verdict.is_boundary:
        as_space = verdict[0]
        as_space.rule = judge_space(window, walk.settings, &as_space.place, walk.scan, &as_space.features)
        weigh(walk, &as_space)
        if as_space.rule != NO_CANDIDATE:
            announce(walk, verdict)
            verdict = &as_space
    announce(walk, verdict)
    return place.next


cdef Py_ssize_t visit_opener(Walk *walk, Py_ssize_t position, uint32_t flags) noexcept nogil:
    cdef Window *window = &walk.window
    cdef Scan *scan = walk.scan
    cdef Py_ssize_t resume = max(skip(window, position, IS_BACKTICK), position + 1)
    cdef Py_ssize_t partner
    cdef uint32_t before = flags_before(window, position)
    if position <= scan.enclosed_until:
        return resume
    if flags & IS_BACKTICK:
        if resume - position > 8 or before & IS_BACKTICK or before & (IS_LOWER | IS_UPPER | IS_DIGIT):
            return resume
        if resume - position < 3 and peek_flags(window, resume) & IS_GAP:
            return resume
    elif not opens_quotation(window, position):
        return resume
    if not window.is_starved:
        partner = find_partner(window, position, &scan.search)
        if not window.is_starved:
            scan.search = Search(0, 0)
            scan.enclosed_until = partner if partner != UNCLOSED else scan.enclosed_until
    return resume


cdef void close_last_sentence(Walk *walk) noexcept nogil:
    cdef Verdict verdict
    if walk.scan.is_between:
        return
    memset(&verdict.place, 0, sizeof(Place))
    verdict.place.site = SPACE
    verdict.place.mark = verdict.place.next = verdict.place.end = solid_end(walk, walk.window.text.length)
    verdict.rule = END_OF_TEXT
    weigh(walk, &verdict)
    announce(walk, &verdict)


cdef void slide(Walk *walk, Py_ssize_t dropped) noexcept nogil:
    """Count from `dropped` on, as a stream lets go of the text before it."""
    cdef Scan *scan = walk.scan
    scan.solid_end = solid_end(walk, dropped) - dropped
    scan.position -= dropped
    scan.start -= dropped
    scan.enclosed_until -= dropped
