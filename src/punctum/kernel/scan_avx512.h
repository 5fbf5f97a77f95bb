/* The scan in AVX-512, which can look 64 bytes up in a table at once. It finds what scan_body.h does. */
#define TARGET __attribute__((target("avx512f,avx512bw,avx512vbmi,avx512vbmi2,bmi,popcnt")))

enum LatinClass { ALWAYS_HIT = 1, OPENER_HIT = 2, BLANK_CLASS = 4, NO_CAPITAL_CLASS = 8, PAUSE_CLASS = 16 };
static uint8_t latin_classes[256], far_blocks[256], even_bytes[64], odd_bytes[64];

static void prepare_avx512(void) {
    for (const char *at = ".!?:;`<$\\|\x85"; *at; at++) latin_classes[(uint8_t)*at] |= ALWAYS_HIT;
    for (const char *at = "\"'([{\xAB\xBB"; *at; at++) latin_classes[(uint8_t)*at] |= OPENER_HIT;
    for (const char *at = " \t\x1F\xA0"; *at; at++) latin_classes[(uint8_t)*at] |= BLANK_CLASS;
    for (const char *at = ".!?:;,"; *at; at++) latin_classes[(uint8_t)*at] |= PAUSE_CLASS;
    for (int value = 0; value < 256; value++) {
        if (value >= '\n' && value <= 0x1E) latin_classes[value] |= ALWAYS_HIT;
        if (value <= '@' || (value >= '[' && value <= 0xBF)) latin_classes[value] |= NO_CAPITAL_CLASS;
        far_blocks[value] = (value >= 0x05 && value <= 0x1C) || (value >= 0x20 && value <= 0x2E) ||
                            (value >= 0xA4 && value <= 0xAB) || value >= 0xFD;
        even_bytes[value % 64] = 2 * (value % 64), odd_bytes[value % 64] = 2 * (value % 64) + 1;
    }
}

#define LOAD(from) _mm512_loadu_si512(from)
#define EQUAL(bytes, value) _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8((char)(value)))
#define BETWEEN(bytes, first, last) \
    _mm512_cmple_epu8_mask(_mm512_sub_epi8(bytes, _mm512_set1_epi8(first)), _mm512_set1_epi8((last) - (first)))
#define HAS(classes, wanted) _mm512_test_epi8_mask(classes, _mm512_set1_epi8(wanted))

TARGET static ALWAYS_INLINE __m512i look_up(const uint8_t table[256], __m512i bytes) {
    return _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes),
                                  _mm512_permutex2var_epi8(LOAD(table), bytes, LOAD(table + 64)),
                                  _mm512_permutex2var_epi8(LOAD(table + 128), bytes, LOAD(table + 192)));
}

TARGET static ALWAYS_INLINE uint64_t wide_hits(__m512i low, __m512i high, int wanted) {
    uint64_t far = HAS(look_up(far_blocks, high), 1), cjk = EQUAL(high, 0x30);
    if (wanted & SCAN_OPENERS) {
        cjk &= BETWEEN(low, 0, 0x1F);
    } else {
        far &= ~((EQUAL(high, 0x20) & BETWEEN(low, 0x10, 0x1F)) | (EQUAL(high, 0xFF) & BETWEEN(low, 0x08, 0x0C)));
        cjk &= ~HAS(low, (char)0xFD);
    }
    return far | cjk | (EQUAL(high, 0x03) & EQUAL(low, 0x7E));
}

TARGET static ALWAYS_INLINE void store_offsets(uint16_t *to, __m256i places, int first) {
    _mm512_storeu_si512(to, _mm512_add_epi16(_mm512_cvtepu8_epi16(places), _mm512_set1_epi16((short)first)));
}

TARGET static ALWAYS_INLINE int avx512_blocks(const uint8_t *text, int width, int blocks, int wanted,
                                              uint16_t *offsets) {
    uint16_t *end = offsets;
    __m512i places = _mm512_srli_epi16(LOAD(even_bytes), 1);  /* 0 to 63, as no byte is odd */
    for (int first = 0; first < blocks * SCAN_BLOCK; first += SCAN_BLOCK, text += width * SCAN_BLOCK) {
        __m512i low = LOAD(text), high = _mm512_setzero_si512();
        if (width == 2) {
            high = _mm512_permutex2var_epi8(low, LOAD(odd_bytes), LOAD(text + 64));
            low = _mm512_permutex2var_epi8(low, LOAD(even_bytes), LOAD(text + 64));
        }
        __m512i classes = _mm512_maskz_mov_epi8(EQUAL(high, 0), look_up(latin_classes, low));
        uint64_t hits = HAS(classes, wanted & SCAN_OPENERS ? ALWAYS_HIT | OPENER_HIT : ALWAYS_HIT);
        uint64_t spaces = wanted & (SCAN_SPACES | SCAN_SPACES_BEFORE_CAPITALS) ? HAS(classes, BLANK_CLASS) : 0;
        uint64_t no_capitals = HAS(classes, NO_CAPITAL_CLASS);
        if (width == 2) {
            hits |= wide_hits(low, high, wanted);
            no_capitals |= EQUAL(high, 0x04) & BETWEEN(low, 0x30, 0x5F);
        }
        hits |= wanted & SCAN_SPACES ? spaces : spaces & ~(no_capitals >> 1) & ~(HAS(classes, PAUSE_CLASS) << 1);
        __m512i packed = _mm512_maskz_compress_epi8(hits, places);
        int count = __builtin_popcountll(hits);
        store_offsets(end, _mm512_castsi512_si256(packed), first);
        if (count > 32) store_offsets(end + 32, _mm512_extracti64x4_epi64(packed, 1), first);
        end += count;
    }
    return (int)(end - offsets);
}

TARGET static int scan_avx512(const void *text, int width, int blocks, int wanted, uint16_t *offsets) {
    if (width == 1) return avx512_blocks(text, 1, blocks, wanted, offsets);
    if (width == 2) return avx512_blocks(text, 2, blocks, wanted, offsets);
    return scan_avx2(text, width, blocks, wanted, offsets);
}

#undef TARGET
#undef LOAD
#undef EQUAL
#undef BETWEEN
#undef HAS
