# Judges one candidate: reads it a stage at a time, tries that stage's rules, and leaves the rest to the
# scorer.
# Builds on candidates.pxi, rules/table.pxi and features.pxi.

cdef inline int judge_punctuation(Candidate *at, Features *features) noexcept nogil:
    read_tail(at, read_mark(at))
    if at.end >= at.window.ceiling:
        at.end = at.window.ceiling - REACH // 8  # Take up so long a run again near its end.
        return NO_CANDIDATE
    cdef int outcome = first_rule(GAP_READ, at)
    if outcome == SCORED:
        read_left(at)
        read_lead(at)
        outcome = first_rule(LEFT_READ, at)
    if outcome == SCORED:
        read_right(at)
        outcome = first_rule(BOTH_READ, at)
    if outcome == SCORED and at.site == PERIOD and not at.is_detached:
        outcome = first_rule(PERIOD_READ, at)
        if outcome == SCORED:
            read_listing(at)
            outcome = first_rule(LISTING_READ, at) if at.trail == NOTHING else outcome
    if outcome == SCORED:
        describe(at, features)
    return outcome


cdef inline void begin_gap(Candidate *at, Site site) noexcept nogil:
    at.site, at.tail, at.is_glued, at.closes_markup = site, NOTHING, False, False


cdef int judge_line_break(Candidate *at, Features *features) noexcept nogil:
    begin_gap(at, LINE_BREAK)
    cdef int outcome = first_rule(GAP_READ, at)
    if outcome == SCORED:
        read_left(at)
        read_lead(at)
        outcome = first_rule(LEFT_READ, at)
    if outcome == SCORED:
        read_right(at)
        if at.left.shape == UNSPACED:  # whose particles are single letters
            at.left.facts |= facts_of(&at.settings.words, last_letters(at.window, &at.left, 1)) & FACT_JOINER
        describe(at, features)
        describe_lines(at, features)
    return outcome


cdef inline int judge_space(Candidate *at, Features *features) noexcept nogil:
    """Judge a gap, with or without a line break, as a mere space."""
    begin_gap(at, SPACE)
    if is_enclosed(at):
        return NO_CANDIDATE
    cdef int outcome = first_rule(GAP_READ, at)
    if outcome != SCORED:
        return outcome
    if not is_unmarked_candidate(at):
        return NO_CANDIDATE
    describe(at, features)
    return SCORED


cdef int judge_face(Candidate *at) noexcept nogil:
    """Judge the end of a face in brackets that opens at the mark and follows a word, if there is one."""
    begin_gap(at, SPACE)
    at.end = face_end(at.window, at.settings, at.mark)
    if at.end == at.mark or not flags_before(at.window, at.mark) & IS_LETTER or is_enclosed(at):
        return NO_CANDIDATE
    at.tail, at.next = EMOJI, skip_gap(at.window, at.end, &at.breaks)
    return NO_CANDIDATE if at.breaks else first_rule(GAP_READ, at) or NO_CANDIDATE
