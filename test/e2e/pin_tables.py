"""The manuals' main pin tables, model-transcribed a second time without sight of the board files.

None stands where the scan is garbled. Where a table has no symbols, the name is its description.
"""


def seq(*parts):
    """Numbers the pins from 1; a string is split at spaces, a list is taken as it is."""
    names = [n for p in parts for n in (p.split() if isinstance(p, str) else p)]
    return dict(enumerate(names, 1))


def pairs(prefix, lanes, order="+-"):
    return [prefix + lane + sign for lane in lanes for sign in order]


def bits(prefix):
    return [f"{prefix}{n}" for n in range(8)]


def down(p):
    """Fifteen pins of a 51-way J3: pairs 4 and 3, clock, pairs 2 to 0, with their grounds."""
    return pairs(p, "43") + G + pairs(p, "C") + G + pairs(p, "210") + G


def up(p):
    """Fifteen pins of the SVX's J4."""
    return pairs(p, "012C", "-+") + G + pairs(p, "3", "-+") + G + pairs(p, "4", "-+") + G


G = ["GND"]
J3 = seq(["VLCD_HV"] * 5, ["VLCD_LV"] * 5, G * 5, "OP1 OP2 OP3 OP4 GND GND",
         down("LVDS_OUT1_A"), down("LVDS_OUT1_B"))
CNB1 = seq("GND VBKL BLCTRL BVR_WIP BVR_A")
CNB2 = seq("BL_STATUS GND")
KEYS = "PSWIN SW_ON BVR_A BVR_WIP BVR_B GND MENU -/LEFT +/RIGHT SEL_DN SEL_UP"
CNC1 = seq(KEYS, "NC")
CNA1 = seq(["AUX 12V / 24V", "GND", "GND", "AUX 5V"])
PP4 = seq(["External panel power", "Ground"] * 2)
SERIAL = "VCC TXD GND RXD"

PINS = {
    "sp-1920": {
        "J3": {**J3, 43: None, 44: None, 45: None, 46: None},
        "CNB1": CNB1,
        "CNB2": CNB2,
        "CNA1": CNA1,
        "CNC1": CNC1,
        "CN8": seq("SCLK SDATA", SERIAL),
        "PP2": seq(["+12VDC / +24VDC in", "Ground"]),
        "PP4": PP4,
        "PP5": seq(["+12V / +24VDC", "Ground"]),
    },
    "hsp-1920": {
        "J3": J3,
        "CNB1": CNB1,
        "CNB2": CNB2,
        "CNA1": CNA1,
        "CNC1": CNC1,
        "CN8": seq("SCLK SDATA", SERIAL),
        "PP2": seq(["+12VDC / +24VDC in", "Ground"]),
        "PP4": PP4,
        "PP5": seq(["+12V / +24VDC", "Ground"]),
    },
    "svh-1920": {
        "CN2": seq("GND GND NC NC", bits("ER"), "GND GND NC NC", bits("EG"),
                   "GND GND NC NC", bits("EB"), "GND GND CLK NC"),
        "CN3": seq("GND GND NC NC", bits("OR"), "GND GND NC NC", bits("OG"),
                   "GND GND NC NC", bits("OB"), "GND GND VS CLK HS DE PWR",
                   ["VLCD"] * 3, "NC", ["VLCD12/18"] * 3),
        "CN4": seq("OP1 OP2 OP3 OP4 OP5 OP6 OP7 OP8 NC NC"),
        "J3": seq(pairs("TXA", "01"), ["Reserved"] * 2, pairs("TXA", "23"), G * 2,
                  pairs("TXA", "C"), G * 2,
                  pairs("TXB", "01"), ["Reserved"] * 2, pairs("TXB", "23"), G * 2,
                  pairs("TXB", "C"), G * 2,
                  ["VDD (3,3V/5V)"] * 4, "NC", ["VDD +12V / +18V"] * 3),
        "CNB1": CNB1,
        "CNB2": CNB2,
        "CNA1": CNA1,
        "CNA2": seq("Vcc_5V GND"),
        "CNC1": CNC1,
        "CN8": seq("SDATA SCLK", SERIAL),
        "PP2/PP3": seq(["+12VDC / 24VDC in", "Ground"]),
        "PP4": PP4,
        "PP5": seq(["+12V / +24VDC", "Ground"]),
    },
    "dt-1920": {
        "J3": seq(["VDD (+12V)"] * 5, ["VDD (3.3V/5V)"] * 5, G * 5,
                  "OP1 OP2 OP3 OP4 GND GND",
                  "NC NC", down("TXA")[2:], "NC NC", down("TXB")[2:]),
        "CNB1": CNB1,
        "CNB2": seq("BL_S GND"),
        "CNA1": seq(["AUX POWER", "GND", "GND", "AUX 5V"]),
        "CNC1": seq(KEYS, ["POWER KEY"]),
        "CN8": seq("SDATA SCLK", SERIAL),
        "PP2": seq(["+12VDC 5A max", "Ground"]),
    },
    "svx-4096": {
        "J2": {
            **seq(G, pairs("LVDS_OUT3_D", "43C210"), pairs("LVDS_OUT3_C", "43C210"), G,
                  pairs("LVDS_OUT3_B", "43C210"), pairs("LVDS_OUT3_A", "43C210"), G),
            **dict.fromkeys([3, 4, 5, 6, 7, 8, 10, 12, 45, 47, 49]),
        },
        "J3": J3,
        "J4": seq(G, up("LVDS_OUT2_B"), up("LVDS_OUT2_A"), G * 5, ["NC"] * 5),
        "J5": seq(["PVLCD_Low (3,3V/5V)"] * 2, G * 3, ["PVLCD_High"] * 3),
        "J6": seq(G * 4, ["PANEL_VCC"] * 4, "NC DP_TX_33V GND DPTX_HPD",
                  "DPTX_AUX_N GND DPTX_AUX_P GND GND",
                  *[f"DPTX_L{n}N GND DPTX_L{n}P" for n in "3210"], G),
        "J7": seq(*[f"GND VB1_TX{n}P VB1_TX{n}N" for n in "76543210"],
                  "GND LOCKN HTPDN OP10 OP9 OP8 OP7 OP6",
                  ["OP5 / PANEL_SCL", "OP4 / PANEL_SDA", "OP3", "OP2", None],
                  G * 5, "NC", ["PVLCD_High"] * 8),
        "J10": seq(["LED_VLED1+"] * 2, "LED_CH4 LED_CH3 LED_CH2 LED_CH1", ["NC"] * 4),
        "CN15": seq("12/24VA 12/24VA GND GND"),
        "CN19": seq(["PVLCD_High"] * 5, G * 5),
        "CNB1": CNB1,
        "CNB2": CNB2,
        "CNA1": CNA1,
        "CNC1": CNC1,
        "CN1": seq("NC NC", SERIAL),
        "CN8": seq("EXT_SCL EXT_SDA", SERIAL),
        "PP2": seq(["+12VDC / 24VDC in", "Ground"]),
        "PP4": PP4,
        "PP5": seq(["+12VDC / 24VDC in", "Ground"] * 2),
    },
}
