#include "panel/glass.h"

enum { ONE_BITS = 60 };

/* (value / unity)^exponent, where 1 << ONE_BITS is one. */
static int64_t power_of(int value, int unity, int exponent) {
    int64_t power = INT64_C(1) << ONE_BITS;
    while (exponent--)
        power = muldiv_floor(power, value, unity);
    return power;
}

/* 1/2.2 is 5/11, so this is the greatest gain with gain^11 <= light^5. */
int glass_gain(int light) {
    if (light <= 0)
        return 0;
    int64_t target = power_of(light, LEVEL_FULL, 5);
    int gain = 0;
    for (int bit = DIM_UNITY; bit; bit >>= 1)
        if (gain + bit <= DIM_UNITY && power_of(gain + bit, DIM_UNITY, 11) <= target)
            gain += bit;
    return gain;
}
