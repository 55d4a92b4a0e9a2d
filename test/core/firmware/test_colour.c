#include <math.h>

#include "core/firmware/picture/colour.h"
#include "test/support/suite.h"

/* Planck's law under the analytic fit to the CIE 1931 observer by Wyman, Sloan and Shirley. */
static double lobe(double nm, double centre, double below, double above) {
    double t = (nm - centre) / (nm < centre ? below : above);
    return exp(-t * t / 2);
}

static void black_body(double kelvin, double rgb[3]) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int nm = 380; nm <= 780; nm++) {
        double power = pow(nm, -5) / expm1(1.4388e7 / (nm * kelvin));
        x += power * (1.056 * lobe(nm, 599.8, 37.9, 31.0) + 0.362 * lobe(nm, 442.0, 16.0, 26.7) -
                      0.065 * lobe(nm, 501.1, 20.4, 26.2));
        y += power * (0.821 * lobe(nm, 568.8, 46.9, 40.5) + 0.286 * lobe(nm, 530.9, 16.3, 31.1));
        z += power * (1.217 * lobe(nm, 437.0, 11.8, 36.0) + 0.681 * lobe(nm, 459.0, 26.0, 13.8));
    }
    rgb[0] = 3.2406 * x - 1.5372 * y - 0.4986 * z;
    rgb[1] = -0.9689 * x + 1.8758 * y + 0.0415 * z;
    rgb[2] = 0.0557 * x - 0.2040 * y + 1.0570 * z;
}

static const int kelvins[] = {2600, 3200, 4200, 5000, 5800, 6500, 7000, 7500, 8000, 9300, 9500};

TEST_EACH(a_white_point_is_within_one_percent_of_a_black_body, COUNT_OF(kelvins)) {
    double white[3];
    double own[3];
    int gains[3];
    black_body(6500, white);
    black_body(kelvins[_i], own);
    colour_white_point(kelvins[_i], gains);
    double largest = fmax(own[0] / white[0], fmax(own[1] / white[1], own[2] / white[2]));
    for (int c = 0; c < 3; c++) {
        ck_assert_int_le(gains[c], UNITY);
        ck_assert_double_eq_tol(gains[c] / (double)UNITY, pow(own[c] / white[c] / largest, 1 / 2.2),
                                0.01);
    }
}
