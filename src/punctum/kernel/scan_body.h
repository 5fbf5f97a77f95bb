/* The scan itself, once for all instruction sets. A character is a low byte and a saturated high byte. */
#define EQUAL(bytes, value) SAME(bytes, SPLAT(value))
#define BETWEEN(bytes, first, last) AT_MOST(MINUS(bytes, SPLAT(first)), SPLAT((last) - (first)))

TARGET static uint64_t NAME(const void *block, int width, int wanted) {
    uint64_t offered = 0, spaces = 0, lower_case = 0;
    for (int at = 0; at < SCAN_BLOCK; at += LANES) {
        VECTOR low, high;
        LOAD((const uint8_t *)block + at * width, width, low, high);
        VECTOR is_latin = EQUAL(high, 0);
        VECTOR found = OR(OR(OR(EQUAL(low, '.'), EQUAL(low, '!')), OR(EQUAL(low, '?'), BETWEEN(low, ':', ';'))),
                          OR(OR(EQUAL(low, '`'), EQUAL(low, 0x85)), BETWEEN(low, '\n', 0x1E)));
        if (wanted & SCAN_OPENERS) {
            found = OR(found, OR(OR(EQUAL(low, '"'), BETWEEN(low, '\'', '(')), OR(EQUAL(low, '['), EQUAL(low, '{'))));
            found = OR(found, OR(EQUAL(low, 0xAB), EQUAL(low, 0xBB)));
        }
        found = AND(found, is_latin);
        if (width > 1) {
            /* All but the blocks of Latin, Greek, Cyrillic, kana, Han and Hangul may hold a mark. */
            VECTOR is_far = OR(OR(BETWEEN(high, 0x05, 0x1C), BETWEEN(high, 0x20, 0x2E)),
                               OR(BETWEEN(high, 0xA4, 0xAB), BETWEEN(high, 0xFD, 0xFF)));
            found = OR(OR(found, is_far),
                       OR(AND(EQUAL(high, 0x30), BETWEEN(low, 0, 0x1F)), AND(EQUAL(high, 0x03), EQUAL(low, 0x7E))));
        }
        offered |= BITS(found) << at;
        if (wanted & (SCAN_SPACES_BEFORE_CAPITALS | SCAN_SPACES)) {
            VECTOR is_blank = OR(OR(EQUAL(low, ' '), EQUAL(low, 0xA0)), OR(EQUAL(low, '\t'), EQUAL(low, 0x1F)));
            VECTOR is_lower = OR(AND(is_latin, BETWEEN(low, 'a', 'z')), AND(EQUAL(high, 0x04), BETWEEN(low, 0x30, 0x5F)));
            spaces |= BITS(AND(is_blank, is_latin)) << at;
            lower_case |= BITS(is_lower) << at;
        }
    }
    return offered | (wanted & SCAN_SPACES ? spaces : spaces & ~(lower_case >> 1));
}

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
