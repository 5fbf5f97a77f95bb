# Reads text into the words that the network sees, a character at a time, so that pieces may end anywhere.
# A word is whatever stands between white space, or a letter of a script that has no spaces.

cdef enum Shape:
    CAPITALISED = 1
    ATTACHED = 2  # no white space follows
    ENDS_IN_PAUSE = 4
    ENDS_IN_STOP = 8
    ENDING = ENDS_IN_PAUSE | ENDS_IN_STOP
    SHAPE_COUNT = ENDS_IN_STOP + ATTACHED + CAPITALISED + 1

cdef enum CharacterClass:
    MAY_LEAD = IS_OPENER | IS_QUOTE | IS_DASH
    IS_IDEOGRAPHIC = IS_HAN | IS_HIRAGANA | IS_KATAKANA

cdef enum Bracket:
    LONGEST_BRACKET = 16  # in words; one that is open for longer is taken for a slip


cdef struct Word:
    Py_ssize_t start
    Py_ssize_t end
    uint32_t key  # 0 if it has no letter or digit
    uint32_t suffix  # the key of its last three letters
    int32_t score  # of the gap after it
    uint8_t shape
    bint opens_paragraph
    bint may_open  # a sentence, where no punctuation says so
    bint may_close


cdef struct WordList:
    Word *items
    Py_ssize_t count
    Py_ssize_t capacity
    bint is_out_of_memory


cdef struct Reader:
    Py_ssize_t position
    Word word
    bint is_in_word
    bint is_after_return
    int breaks
    int bracket_words  # for how many more words a bracket counts as open
    uint32_t letter_flags  # of the word's last letter or digit
    uint32_t letters[3]  # its last three
    uint32_t inner  # punctuation that is part of the key if a letter follows, as in "don't"


cdef void end_word(Reader *reader, WordList *words) noexcept nogil:
    cdef Word *word = &reader.word
    cdef Word *grown
    reader.is_in_word = False
    word.end = reader.position
    word.suffix = mix(mix(mix(0x5FF1C5, reader.letters[0]), reader.letters[1]), reader.letters[2])
    word.may_close = word.key != 0 and not word.shape & ENDING and not reader.bracket_words
    reader.bracket_words -= reader.bracket_words > 0
    if words.count == words.capacity:
        grown = <Word *>realloc(words.items, (2 * words.capacity + 64) * sizeof(Word))
        if grown == NULL:
            words.is_out_of_memory = True
            return
        words.items, words.capacity = grown, 2 * words.capacity + 64
    words.items[words.count] = word[0]
    words.count += 1


cdef inline void begin_word(Reader *reader, uint32_t flags) noexcept nogil:
    memset(&reader.word, 0, sizeof(Word))
    reader.word.start, reader.word.opens_paragraph = reader.position, reader.breaks > 1
    reader.word.may_open = not flags & (IS_PUNCTUATION | IS_COMBINING) or flags & MAY_LEAD
    reader.is_in_word, reader.breaks, reader.inner, reader.letter_flags = True, 0, 0, 0
    reader.letters[0] = reader.letters[1] = reader.letters[2] = 0
    if reader.word.opens_paragraph:
        reader.bracket_words = 0


cdef inline void add_letter(Reader *reader, uint32_t code, uint32_t flags) noexcept nogil:
    cdef Word *word = &reader.word
    if flags & IS_DIGIT:
        code = ord("0")
    if not reader.letter_flags and flags & IS_UPPER:
        word.shape |= CAPITALISED
    if reader.letter_flags and reader.inner:
        word.key = extend_key(word.key, reader.inner, 0)
    word.key, word.shape = extend_key(word.key, code, flags), word.shape & ~ENDING
    reader.letters[0], reader.letters[1] = reader.letters[1], reader.letters[2]
    reader.letters[2], reader.inner, reader.letter_flags = folded(code), 0, flags


cdef inline void add_sign(Reader *reader, Py_UCS4 code, uint32_t flags) noexcept nogil:
    """Closers, quotation marks and symbols leave the word's ending as it is."""
    reader.inner = ord("'") if code == "’" else code
    if flags & IS_OPENER or code == "<":
        reader.bracket_words = LONGEST_BRACKET
    elif flags & IS_CLOSER or code == ">":
        reader.bracket_words = 0
    elif flags & IS_TERMINAL:
        reader.word.shape = reader.word.shape & ~ENDING | ENDS_IN_STOP
    elif flags & IS_PUNCTUATION and not flags & IS_QUOTE and code != "%":
        reader.word.shape = reader.word.shape & ~ENDING | ENDS_IN_PAUSE


cdef inline void split_letters(Reader *reader, WordList *words, uint32_t flags) noexcept nogil:
    """Begin a word without white space. Only Chinese and Japanese may begin a sentence so."""
    cdef bint may_open = flags & IS_IDEOGRAPHIC and reader.letter_flags & IS_IDEOGRAPHIC
    reader.word.shape |= ATTACHED
    end_word(reader, words)
    begin_word(reader, flags)
    reader.word.may_open = may_open and flags >> GRAPHEME_SHIFT == GRAPHEME_OTHER


cdef inline void read_character(Reader *reader, WordList *words, uint32_t code) noexcept nogil:
    cdef uint32_t flags = flags_of(code)
    if flags & IS_SPACE:
        if reader.is_in_word:
            end_word(reader, words)
        if flags & IS_LINE_BREAK and not (code == ord("\n") and reader.is_after_return):
            reader.breaks = min(reader.breaks + 1, 2)
    else:
        if not reader.is_in_word:
            begin_word(reader, flags)
        if flags & IS_COMBINING:
            reader.word.key = extend_key(reader.word.key, code, flags)
            reader.letters[2] = extend_key(reader.letters[2], code, flags)
        elif flags & (IS_LETTER | IS_DIGIT):
            if reader.letter_flags and (flags | reader.letter_flags) & (IS_UNSPACED | IS_IDEOGRAPHIC):
                split_letters(reader, words, flags)
            add_letter(reader, code, flags)
        elif not flags & IS_INVISIBLE:
            add_sign(reader, code, flags)
    reader.is_after_return = code == ord("\r")
    reader.position += 1


def word_features(text):
    """For training: each word's end, key, suffix and shape, as four native 64-bit integers."""
    cdef Text view
    cdef Reader reader
    cdef WordList words = WordList(NULL, 0, 0, False)
    cdef Py_ssize_t index
    cdef Word word
    cdef int64_t[4] row
    view_text(text, &view)
    memset(&reader, 0, sizeof(Reader))
    features = bytearray()
    try:
        for index in range(view.length + 1):
            read_character(&reader, &words, char_at(&view, index) if index < view.length else ord(" "))
            for word in words.items[:words.count]:
                row[0], row[1], row[2], row[3] = word.end, word.key, word.suffix, word.shape
                features += (<char *>row)[:sizeof(row)]
            words.count = 0
    finally:
        free(words.items)
    if words.is_out_of_memory:
        raise MemoryError
    return features
