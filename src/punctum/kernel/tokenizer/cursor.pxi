# The state of one sentence's scan, and the only functions that read its characters.
# Outside the sentence they see spaces, so no rule can read out of bounds or depend on a neighbour.
#
# Uses no other file.

cdef enum CharacterClass:
    IS_ALPHANUMERIC = IS_LETTER | IS_DIGIT | IS_NUMERAL
    IS_HAN_OR_KANA = IS_HAN | IS_HIRAGANA | IS_KATAKANA

cdef enum FalseCode:
    WITH_COMBINING = 0x110000  # stands for any character that bears a combining mark
    NO_CODE = 0x110001

cdef enum BlockSize:
    BLOCK_UNITS = 256
    MARGIN = 3
    LONGEST_KNOWN_WORD = 6


cdef struct Block:
    # The units of Chinese or Japanese that are scored together. Index `count` stands for the gap at the end.
    int count
    int cursor
    Py_ssize_t starts[BLOCK_UNITS + 1]
    uint32_t units[BLOCK_UNITS + 2 * MARGIN]
    uint8_t known_words[BLOCK_UNITS + 1]
    uint8_t is_split[BLOCK_UNITS + 1]


cdef struct Scan:
    Text text
    const Rules *rules
    Py_ssize_t start
    Py_ssize_t end
    Py_ssize_t position
    Py_ssize_t words_end  # no letter or digit lies beyond
    Py_ssize_t no_address_before  # so that no run of characters is searched twice
    Py_ssize_t no_email_before
    Py_ssize_t next_sign  # the next space, or sign of an address, once it has been sought
    Py_ssize_t clitic_start  # the punctuation here begins a word, as in "a-t-il"
    Py_ssize_t open_brackets
    bint is_quoting  # a single quotation mark is open
    Kind kind  # of the token last read
    Block block


cdef inline void begin_sentence(Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    scan.start = scan.position = scan.no_address_before = scan.no_email_before = start
    scan.end = scan.words_end = end
    scan.next_sign = scan.clitic_start = -1
    scan.block.count, scan.block.starts[0] = 0, start
    scan.open_brackets = 0
    scan.is_quoting = False
    while scan.words_end > start and not class_at(scan, scan.words_end - 1) & (IS_LETTER | IS_DIGIT):
        scan.words_end -= 1


cdef inline uint32_t code_at(const Scan *scan, Py_ssize_t index) noexcept nogil:
    return char_at(&scan.text, index) if scan.start <= index < scan.end else c" "


cdef inline uint32_t class_at(const Scan *scan, Py_ssize_t index) noexcept nogil:
    return flags_of(code_at(scan, index))


cdef uint32_t class_before(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """The flags of the character that ends at `index`, its combining marks aside."""
    return class_at(scan, previous_start(scan, index))


cdef inline uint32_t sign_at(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """The character as rules compare it: in lower case, and equal to no plain one if it is accented."""
    return WITH_COMBINING if class_at(scan, index + 1) & IS_COMBINING else folded(code_at(scan, index))


cdef inline bint is_among(uint32_t sign, const char *signs) noexcept nogil:
    return 0 < sign < 128 and strchr(signs, <int>sign) != NULL


cdef inline Py_ssize_t next_start(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """Step over one character with its combining marks."""
    return skip_class(scan, index + 1, IS_COMBINING)


cdef inline Py_ssize_t previous_start(const Scan *scan, Py_ssize_t index) noexcept nogil:
    index -= 1
    while class_at(scan, index) & IS_COMBINING:
        index -= 1
    return index


cdef inline Py_ssize_t skip_class(const Scan *scan, Py_ssize_t index, uint32_t wanted) noexcept nogil:
    while index < scan.end and class_at(scan, index) & wanted:
        index += 1
    return index


cdef Py_ssize_t skip_sign(const Scan *scan, Py_ssize_t index, uint32_t sign) noexcept nogil:
    while index < scan.end and sign_at(scan, index) == sign:
        index += 1
    return index


cdef inline bint is_spaced_alphanumeric(const Scan *scan, uint32_t flags) noexcept nogil:
    """Whether this is a letter or digit that the rules for spaced scripts take care of."""
    return flags & IS_ALPHANUMERIC and (flags & IS_DIGIT or not flags & scan.rules.unspaced)


cdef Py_ssize_t skip_plain_letters(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """A head start for a loop over letters. On the plain path it stays where it is."""
    if index >= scan.end or not scan.rules.has_fast_path:
        return index
    return min(plain_letters_end(scan.text.data, scan.text.width, index, scan.text.length), scan.end)


cdef Py_ssize_t alphanumerics_end(const Scan *scan, Py_ssize_t index) noexcept nogil:
    index = skip_plain_letters(scan, index)
    cdef uint32_t flags = class_at(scan, index)
    while flags & IS_COMBINING or is_spaced_alphanumeric(scan, flags):
        index += 1
        flags = class_at(scan, index)
    return index


cdef Py_ssize_t count_characters(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t count = 0
    cdef Py_ssize_t index
    for index in range(start, end):
        count += not class_at(scan, index) & IS_COMBINING
    return count


cdef bint is_title_case(const Scan *scan, Py_ssize_t index) noexcept nogil:
    return class_at(scan, index) & IS_UPPER and class_at(scan, next_start(scan, index)) & IS_LOWER


cdef bint follows_gap(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """Whether white space or an opening bracket stands before `index`."""
    return class_at(scan, index - 1) & (IS_SPACE | IS_OPENER) != 0


cdef uint32_t key_of(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    return key_between(&scan.text, max(start, scan.start), min(end, scan.end))


cdef uint32_t facts_between(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    return word_facts(scan, key_of(scan, start, end))


cdef inline uint32_t sieve_bit(uint32_t key) noexcept nogil:
    return (key * 0xC2B2AE35u) >> (32 - SIEVE_BITS)


cdef inline bint passes_sieve(const Scan *scan, uint32_t key) noexcept nogil:
    cdef uint32_t bit = sieve_bit(key)
    return scan.rules.sieve[bit >> 3] >> (bit & 7) & 1


cdef inline uint32_t word_facts(const Scan *scan, uint32_t key) noexcept nogil:
    return facts_of(&scan.rules.words, key) if passes_sieve(scan, key) else 0
