/* The scan's operations in NEON. */
#include <arm_neon.h>

static inline uint64_t neon_bits(uint8x16_t bytes) {
    static const uint8_t places[16] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t bits = vandq_u8(bytes, vld1q_u8(places));
    return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
}

#define NAME scan_neon
#define TARGET
#define LANES 16
#define VECTOR uint8x16_t
#define SPLAT vdupq_n_u8
#define SAME vceqq_u8
#define AT_MOST vcleq_u8
#define MINUS vsubq_u8
#define AND vandq_u8
#define OR vorrq_u8
#define BITS neon_bits
#define LOAD(from, width, low, high)                                                        \
    if (width == 1) {                                                                       \
        low = vld1q_u8(from), high = SPLAT(0);                                              \
    } else if (width == 2) {                                                                \
        uint8x16x2_t planes = vld2q_u8(from);                                               \
        low = planes.val[0], high = planes.val[1];                                          \
    } else {                                                                                \
        uint8x16x4_t planes = vld4q_u8(from);                                               \
        low = planes.val[0], high = OR(planes.val[1], vtstq_u8(planes.val[2], SPLAT(0xFF))); \
    }

#include "scan_body.h"
