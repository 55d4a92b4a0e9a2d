#include <math.h>

#include "test/support/suite.h"
#include "video/maths/fixed_math.h"

TEST(sines_match_the_c_library) {
    for (int angle = -4000; angle <= 4000; angle += 25) {
        ck_assert_double_eq_tol((double)fixed_sine(angle, 3600) / FIXED_ONE,
                                sin(angle * M_PI / 1800), 1e-7);
        ck_assert_double_eq_tol((double)fixed_cosine(angle, 3600) / FIXED_ONE,
                                cos(angle * M_PI / 1800), 1e-7);
    }
}

TEST(powers_match_the_c_library) {
    for (int gamma = 60; gamma <= 1000; gamma += 47)
        for (int step = 0; step <= 1024; step += 1 + step / 8)
            ck_assert_double_eq_tol((double)fixed_power(FIXED_ONE / 1024 * step, gamma, 220) /
                                        FIXED_ONE,
                                    pow(step / 1024.0, gamma / 220.0), 1e-7);
}
