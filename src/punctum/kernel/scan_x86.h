/* The scan's operations in SSE2 or AVX2, whichever scan.h has just named. */
#define SPLAT(value) WHOLE(loadu)((const VECTOR *)splats[value])
#define SAME OP(cmpeq_epi8)
#define AT_MOST(bytes, limit) SAME(OP(subs_epu8)(bytes, limit), WHOLE(setzero)())
#define MINUS OP(sub_epi8)
#define AND WHOLE(and)
#define OR WHOLE(or)
#define BITS(bytes) (uint64_t)(uint32_t)OP(movemask_epi8)(bytes)

#define VECTOR_AT(from, index) WHOLE(loadu)((const VECTOR *)(from) + (index))
#define PACK_16(first, second) IN_ORDER(OP(packus_epi16)(first, second))
#define PACK_32(part, from, index) IN_ORDER(OP(packs_epi32)(part(VECTOR_AT(from, index)), part(VECTOR_AT(from, index + 1))))
#define LOW_16(words) AND(words, OP(set1_epi16)(0xFF))
#define LOW_32(words) AND(words, OP(set1_epi32)(0xFF))
#define HIGH_16(words) OP(srli_epi16)(words, 8)
#define HIGH_32(words) OP(srli_epi32)(words, 8)
#define LOAD(from, width, low, high)                                              \
    if (width == 1) {                                                             \
        low = VECTOR_AT(from, 0), high = WHOLE(setzero)();                        \
    } else if (width == 2) {                                                      \
        low = PACK_16(LOW_16(VECTOR_AT(from, 0)), LOW_16(VECTOR_AT(from, 1)));    \
        high = PACK_16(HIGH_16(VECTOR_AT(from, 0)), HIGH_16(VECTOR_AT(from, 1))); \
    } else {                                                                      \
        low = PACK_16(PACK_32(LOW_32, from, 0), PACK_32(LOW_32, from, 2));        \
        high = PACK_16(PACK_32(HIGH_32, from, 0), PACK_32(HIGH_32, from, 2));     \
    }

#include "scan_body.h"
#undef OP
#undef WHOLE
#undef IN_ORDER
