# Tells a word's own hyphen from the typesetter's, by the text so far and the language's lists.

cdef enum:
    ADDRESS_REACH = 200
    SHORTEST_FREE_PART = 3

cdef enum Listed:
    # In the order of `LISTS`.
    HYPHENATED = 1
    SOLID = 2
    FIRST_PART = 4
    LAST_PART = 8
    PREFIX = 16
    NAME_PREFIX = 32
    ENDING = 64
    CONJUNCTION = 128

LISTS = (
    "hyphenated", "solid", "first_parts", "last_parts", "prefixes", "name_prefixes", "endings", "conjunctions"
)


cdef struct Vocabulary:
    # The keys of a text's words, of the parts of compounds, and of each two parts with their hyphen.
    WordIndex seen
    Py_ssize_t count
    Py_ssize_t limit
    bint is_out_of_memory
    const WordIndex *lists


cdef struct Part:
    Py_ssize_t start
    Py_ssize_t end
    uint32_t key


cdef void remember(Vocabulary *words, uint32_t key) noexcept nogil:
    if 2 * words.count >= words.seen.mask and not grow_index(&words.seen):
        words.is_out_of_memory = True
        return
    cdef WordSlot *slot = slot_of(&words.seen, key)
    words.count += not slot.facts
    slot.key, slot.facts = key, 1


cdef bint grow_index(WordIndex *index) noexcept nogil:
    cdef WordIndex old = index[0]
    cdef int bits = 33 - old.shift if old.slots != NULL else 10
    cdef WordSlot *slots = <WordSlot *>calloc(<size_t>1 << bits, sizeof(WordSlot))
    cdef size_t position
    if slots == NULL:
        return False
    index.slots, index.mask, index.shift = slots, (1u << bits) - 1, 32 - bits
    for position in range(<size_t>old.mask + 1 if old.slots != NULL else 0):
        if old.slots[position].facts:
            slot_of(index, old.slots[position].key)[0] = old.slots[position]
    free(old.slots)
    return True


cdef inline bint has_seen(const Vocabulary *words, uint32_t key) noexcept nogil:
    return words.count and facts_of(&words.seen, key) != 0


cdef inline bint is_listed(const Vocabulary *words, uint32_t key, int lists) noexcept nogil:
    return facts_of(words.lists, key) & lists != 0


cdef uint32_t key_after(uint32_t key, const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Add a range to a word's key. All hyphens are alike, and soft ones do not count."""
    cdef uint32_t code
    cdef Py_ssize_t index
    for index in range(start, end):
        code = char_at(text, index)
        if code != SOFT_HYPHEN:
            key = extend_key(key, <uint32_t>"-" if is_hyphen(code) else code, flags_of(code))
    return key


cdef void learn(Vocabulary *words, const Text *text, Py_ssize_t index, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t start, previous = -1
    cdef uint32_t key, code
    while index < end and words.count < words.limit:
        start, key = index, 0
        while index < end:
            code = char_at(text, index)
            if is_word_character(code):
                key = extend_key(key, code, flags_of(code))
            elif code != SOFT_HYPHEN:
                break
            index += 1
        if index > start:
            remember(words, key)
            if previous >= 0:
                remember(words, key_after(0, text, previous, index))
        previous = start if index > start and is_hyphen(code) else -1
        index += 1


cdef Part word_before(const Text *text, Py_ssize_t end, bint with_hyphens) noexcept nogil:
    cdef Py_ssize_t start = end
    while start > end - LONGEST_WORD and is_in_part(peek(text, start - 1), with_hyphens):
        start -= 1
    return Part(start, end, key_after(0, text, start, end))


cdef Part word_after(const Text *text, Py_ssize_t start, bint with_hyphens) noexcept nogil:
    cdef Py_ssize_t end = start
    while end < start + LONGEST_WORD and is_in_part(peek(text, end), with_hyphens):
        end += 1
    return Part(start, end, key_after(0, text, start, end))


cdef inline bint is_in_part(uint32_t code, bint with_hyphens) noexcept nogil:
    return is_in_compound(code) and (with_hyphens or not is_hyphen(code))


cdef bint is_in_address(const Text *text, Py_ssize_t hyphen) noexcept nogil:
    """Whether a URL or an e-mail domain runs up to the hyphen. It may have been broken before."""
    cdef Py_ssize_t index = hyphen - 1
    cdef Py_ssize_t floor = max(hyphen - ADDRESS_REACH, 0)
    while index >= floor:
        if flags_at(text, index) & IS_SPACE:
            while index > floor and flags_at(text, index) & IS_SPACE:
                index -= 1
            if char_at(text, index) != "-":
                return False
        elif ends_address_start(text, index):
            return True
        index -= 1
    return False


cdef bint ends_address_start(const Text *text, Py_ssize_t index) noexcept nogil:
    cdef uint32_t code = char_at(text, index)
    if code == "@":
        return is_word_character(peek(text, index - 1))
    if code == "/":
        return peek(text, index - 1) == "/" and peek(text, index - 2) == ":"
    return (
        code == "." and peek(text, index - 1) == peek(text, index - 2) == peek(text, index - 3) == "w"
        and not is_word_character(peek(text, index - 4))
    )


cdef bint is_suspended(const Vocabulary *words, const Text *text, Part left, Part right) noexcept nogil:
    """Whether the hyphen waits for a later word, as in "pre- and post-war"."""
    cdef uint32_t solid = key_after(left.key, text, right.start, right.end)
    cdef bint is_one_word = has_seen(words, solid) or is_listed(words, solid, SOLID)
    if is_one_word or not is_listed(words, right.key, CONJUNCTION):
        return False
    if is_listed(words, left.key, FIRST_PART | PREFIX) or flags_at(text, left.end - 1) & IS_DIGIT:
        return True
    return not is_listed(words, right.key, ENDING)


cdef bint is_in_capitals(const Text *text, Part word) noexcept nogil:
    cdef uint32_t flags = 0
    cdef Py_ssize_t index
    for index in range(word.start, word.end):
        flags |= flags_at(text, index)
    return flags & (IS_UPPER | IS_LOWER) == IS_UPPER


cdef bint keeps_hyphen(const Vocabulary *words, const Text *text, Part before, Part after) noexcept nogil:
    """Ask the text so far, then the lists of whole words, then the capitals, then the two parts."""
    cdef Part left = word_before(text, before.end, False), right = word_after(text, after.start, False)
    cdef uint32_t solid = key_after(left.key, text, right.start, right.end)
    cdef uint32_t hyphenated = key_after(extend_key(left.key, "-", 0), text, right.start, right.end)
    cdef uint32_t first = flags_at(text, right.start)
    if (flags_at(text, left.end - 1) | first) & IS_DIGIT:
        return True
    if has_seen(words, solid) or has_seen(words, hyphenated):
        return not has_seen(words, solid)
    if is_listed(words, solid, SOLID) or is_listed(words, hyphenated, HYPHENATED):
        return not is_listed(words, solid, SOLID)
    if first & IS_UPPER and not is_in_capitals(text, before):
        return not is_listed(words, left.key, NAME_PREFIX)  # anti-Nazi, but McCoy
    if first & IS_LOWER and is_in_capitals(text, before):
        return True  # NATO-led
    return are_two_words(words, left, right, left.start > before.start or right.end < after.end)


cdef bint are_two_words(const Vocabulary *words, Part left, Part right, bint is_in_chain) noexcept nogil:
    cdef bint are_seen = has_seen(words, left.key) and has_seen(words, right.key)
    if is_in_chain and are_seen:
        return True
    if is_listed(words, right.key, ENDING):
        return False
    if is_listed(words, left.key, FIRST_PART) or is_listed(words, right.key, LAST_PART):
        return True
    cdef bint are_long = min(left.end - left.start, right.end - right.start) >= SHORTEST_FREE_PART
    return are_long and are_seen and not is_listed(words, left.key, PREFIX)
