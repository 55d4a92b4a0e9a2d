#include "io/media/vcd.h"
#include "test/support/suite.h"

TEST(changes_are_sorted_and_only_real_ones_written) {
    Vcd vcd = {.tick = 10000, .end = 90000};
    int wire = vcd_declare(&vcd, "top", "wire", 1);
    int bus = vcd_declare(&vcd, "top", "bus", 3);
    int volts = vcd_declare(&vcd, "other", "volts", VCD_REAL);
    vcd_set(&vcd, bus, 50000, VCD_UNKNOWN);
    vcd_set(&vcd, bus, 30000, 6);
    vcd_set(&vcd, wire, 20000, 0);
    vcd_set(&vcd, wire, 21000, 1);
    vcd_set(&vcd, wire, 40000, 1);
    vcd_set(&vcd, volts, 30000, 3300);
    Bytes text = {0};
    vcd_write(&vcd, &text);
    bytes_add_byte(&text, 0);
    ck_assert_str_eq((char *)text.data, "$version dvemu $end\n$timescale 10 ns $end\n"
                                        "$scope module top $end\n$var wire 1 A wire $end\n"
                                        "$var wire 3 B bus $end\n$upscope $end\n"
                                        "$scope module other $end\n$var real 64 C volts $end\n"
                                        "$upscope $end\n$enddefinitions $end\n"
                                        "#2\n1A\n#3\nb110 B\nr3.3 C\n#5\nbx B\n#9\n");
    bytes_free(&text);
    vcd_free(&vcd);
}
