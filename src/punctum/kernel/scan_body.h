/* The scan itself, once for all instruction sets. A character is a low byte and a saturated high byte. */
#define EQUAL(bytes, value) SAME(bytes, SPLAT(value))
#define BETWEEN(bytes, first, last) AT_MOST(MINUS(bytes, SPLAT(first)), SPLAT((last) - (first)))

#define JOIN(first, second) first##second
#define NAMED(name, suffix) JOIN(name, suffix)

TARGET static ALWAYS_INLINE uint64_t NAMED(NAME, _block)(const void *block, int width, int wanted) {
    uint64_t offered = 0, spaces = 0, no_capitals = 0, pauses = 0;
    for (int at = 0; at < SCAN_BLOCK; at += LANES) {
        VECTOR low, high;
        LOAD((const uint8_t *)block + at * width, width, low, high);
        VECTOR is_latin = width == 1 ? SAME(low, low) : EQUAL(high, 0);
        VECTOR is_mark = OR(OR(EQUAL(low, '.'), EQUAL(low, '!')), OR(EQUAL(low, '?'), BETWEEN(low, ':', ';')));
        VECTOR is_opener = OR(OR(EQUAL(low, '`'), EQUAL(low, '<')), OR(EQUAL(low, '$'), EQUAL(low, '\\')));
        VECTOR found = OR(OR(is_mark, is_opener), OR(EQUAL(low, 0x85), BETWEEN(low, '\n', 0x1E)));
        if (wanted & SCAN_OPENERS) {
            found = OR(found, OR(OR(EQUAL(low, '"'), BETWEEN(low, '\'', '(')), OR(EQUAL(low, '['), EQUAL(low, '{'))));
            found = OR(found, OR(EQUAL(low, 0xAB), EQUAL(low, 0xBB)));
        }
        if (width > 1) found = OR(found, EQUAL(low, '|'));
        found = AND(found, is_latin);
        if (width > 1) {
            /* All but the blocks of Latin, Greek, Cyrillic, kana, Han and Hangul may hold a mark. */
            VECTOR is_far = OR(OR(BETWEEN(high, 0x05, 0x1C), BETWEEN(high, 0x20, 0x2E)),
                               OR(BETWEEN(high, 0xA4, 0xAB), BETWEEN(high, 0xFD, 0xFF)));
            VECTOR is_cjk_sign = EQUAL(high, 0x30);
            if (wanted & SCAN_OPENERS) {
                is_far = OR(is_far, AND(is_cjk_sign, BETWEEN(low, 0, 0x1F)));
            } else {
                /* Curly quotes, dashes, and full-width brackets and commas are too common to offer in vain. */
                VECTOR is_common = AND(EQUAL(high, 0x20), BETWEEN(low, 0x10, 0x1F));
                if (width == 2) is_common = OR(is_common, AND(EQUAL(high, 0xFF), BETWEEN(low, 0x08, 0x0C)));
                is_far = OR(AND(is_far, EQUAL(is_common, 0)), AND(is_cjk_sign, EQUAL(AND(low, SPLAT(0xFD)), 0)));
            }
            found = OR(OR(found, is_far), AND(EQUAL(high, 0x03), EQUAL(low, 0x7E)));
        }
        offered |= BITS(found) << at;
        if (wanted & (SCAN_SPACES_BEFORE_CAPITALS | SCAN_SPACES)) {
            VECTOR is_blank = OR(OR(EQUAL(low, ' '), EQUAL(low, 0xA0)), OR(EQUAL(low, '\t'), EQUAL(low, 0x1F)));
            VECTOR is_no_capital = AND(is_latin, OR(AT_MOST(low, SPLAT('@')), BETWEEN(low, '[', 0xBF)));
            if (width > 1) is_no_capital = OR(is_no_capital, AND(EQUAL(high, 0x04), BETWEEN(low, 0x30, 0x5F)));
            spaces |= BITS(AND(is_blank, is_latin)) << at;
            no_capitals |= BITS(is_no_capital) << at;
            pauses |= BITS(AND(OR(is_mark, EQUAL(low, ',')), is_latin)) << at;
        }
    }
    return offered | (wanted & SCAN_SPACES ? spaces : spaces & ~(no_capitals >> 1) & ~(pauses << 1));
}

TARGET static ALWAYS_INLINE int NAMED(NAME, _blocks)(const void *text, int width, int blocks, int wanted,
                                                     uint16_t *offsets) {
    uint16_t *end = offsets;
    for (int first = 0; first < blocks * SCAN_BLOCK; first += SCAN_BLOCK)
        end = list_bits(end, NAMED(NAME, _block)((const uint8_t *)text + first * width, width, wanted), first);
    return (int)(end - offsets);
}

TARGET static int NAME(const void *text, int width, int blocks, int wanted, uint16_t *offsets) {
    if (width == 1) return NAMED(NAME, _blocks)(text, 1, blocks, wanted, offsets);
    if (width == 2) return NAMED(NAME, _blocks)(text, 2, blocks, wanted, offsets);
    return NAMED(NAME, _blocks)(text, 4, blocks, wanted, offsets);
}

#undef JOIN
#undef NAMED
#undef EQUAL
#undef BETWEEN
#undef NAME
#undef TARGET
#undef LANES
#undef VECTOR
#undef LOAD
#undef SPLAT
#undef SAME
#undef AT_MOST
#undef MINUS
#undef AND
#undef OR
#undef BITS
