/* Verdicts on seeded random panels and jumpers, held to what a running rig does and shows. */
#include <string.h>

#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/advise.h"
#include "emu/diagnosis/check.h"
#include "io/json/read.h"
#include "test/support/glass.h"
#include "test/support/rigs.h"
#include "test/support/suite.h"

static const char *const boards[] = {"sp-1920", "hsp-1920", "svh-1920", "dt-1920", "svx-4096"};

typedef struct {
    uint64_t state;
} Dice;

static int roll(Dice *dice, int sides) {
    dice->state = dice->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)(dice->state >> 33) % sides;
}

#define PICK(dice, ...)                                                                            \
    ((const char *const[]){__VA_ARGS__}[roll(dice, COUNT_OF(((const char *[]){__VA_ARGS__})))])

/* Small panels, whose pictures are quick, with every figure that a verdict needs. */
static cJSON *random_rig(Dice *dice, const char *board) {
    bool svx = strcmp(board, "svx-4096") == 0;
    const char *link = svx                              ? PICK(dice, "lvds", "vbyone", "edp")
                       : strcmp(board, "svh-1920") == 0 ? PICK(dice, "lvds", "ttl")
                                                        : "lvds";
    const char *size =
        svx ? "1024, 'height': 768" : PICK(dice, "640, 'height': 480", "800, 'height': 480");
    const char *supply = PICK(dice, "12", "12", "24");
    char source[1024];
    Text text = TEXT_IN(source);
    text_add(&text, "{'board': '%s', 'supply': %s, 'panel': {'width': %s, 'link': '%s'", board,
             supply, size, link);
    text_add(&text, ", 'channels': %s", strcmp(link, "vbyone") == 0 ? "1" : PICK(dice, "1", "2"));
    text_add(&text, ", 'bits': %s", PICK(dice, "6", "8", "8", "10"));
    text_add(&text, ", 'mapping': '%s'", PICK(dice, "vesa", "jeida"));
    text_add(&text, ", 'latch_edge': '%s', 'lane_mbps': 2700", PICK(dice, "rising", "falling"));
    text_add(&text, ", 'supply': %s", PICK(dice, "3.3", "3.3", "5", "12", "18"));
    text_add(&text, ", 'supply_ma': %s", PICK(dice, "300", "900", "2000", "3500"));
    text_add(&text, ", 'backlight': {'supply': %s", roll(dice, 8) ? supply : "12");
    text_add(&text, ", 'enable': '%s'", PICK(dice, "high", "low"));
    text_add(&text, ", 'enable_volts': %s", PICK(dice, "3.3", "5", "12"));
    text_add(&text, ", 'dimming': '%s'", PICK(dice, "pwm", "analog", "either"));
    text_add(&text, ", 'dimming_volts': %s", PICK(dice, "3.3", "5", "5", "12"));
    text_add(&text, ", 'inverted': %s}}}", PICK(dice, "false", "true"));
    for (char *quote; (quote = strchr(source, '\''));)
        *quote = '"';
    const char *fault;
    return json_tree_of(source, &fault);
}

static Rig *start(const cJSON *document) {
    char *text = json_print_line(document);
    Rig *rig = rig_of("%s", text);
    memory_free(text);
    return rig;
}

static Verdict verdict_on(const Rig *rig) {
    Findings findings = check_rig(rig);
    Verdict verdict = verdict_of(&findings);
    findings_free(&findings);
    return verdict;
}

/* A random rig, set as advised; or NULL for one that gets no advice. */
static cJSON *advised_rig(Dice *dice, const char *board) {
    cJSON *document = random_rig(dice, board);
    Rig *rig = start(document);
    Setup setup = setup_of_rig(rig);
    Findings advice = advice_for(&setup);
    advice_put_in_rig(&advice, document);
    if (!findings_pass(&advice)) {
        json_delete(document);
        document = NULL;
    }
    findings_free(&advice);
    rig_free(rig);
    return document;
}

static void move_a_jumper(Dice *dice, const Rig *rig, cJSON *document) {
    const BoardSpec *spec = rig->config.spec;
    int index = roll(dice, spec->jumper_count);
    const Jumper *jumper = &spec->jumpers[index];
    int state = jumper->switch_count ? rig->config.wiring.jumpers.state[index] ^
                                           1 << roll(dice, jumper->switch_count)
                                     : roll(dice, jumper->fields[0].position_count);
    char position[32];
    Text text = TEXT_IN(position);
    jumper_describe(&text, jumper, state);
    cJSON *jumpers = json_get(document, "jumpers");
    json_delete(json_detach(jumpers, json_get(jumpers, jumper->name)));
    json_add_text(jumpers, jumper->name, position);
}

static void assert_same_advice(const Rig *a, const Rig *b) {
    Setup setups[] = {setup_of_rig(a), setup_of_rig(b)};
    setup_put(&setups[1], ROLE_DIMMING, 0,
              DIMMING_ANALOG + DIMMING_PWM - setup_get(&setups[1], ROLE_DIMMING, 0, 0));
    Setup first = advise_setup(&setups[0]);
    Setup second = advise_setup(&setups[1]);
    ck_assert_mem_eq(&first.wiring.jumpers, &second.wiring.jumpers, sizeof(JumperSet));
    ck_assert_mem_eq(&first.settings, &second.settings, sizeof(SettingList));

    /* Each cure is a part of that advice. */
    Findings findings = check_rig(b);
    for (const Finding *finding = findings.of; finding < findings.of + findings.count; finding++) {
        for (int j = 0; finding->fixable && j < b->config.spec->jumper_count; j++) {
            int moved = finding->fix.state[j] ^ b->config.wiring.jumpers.state[j];
            ck_assert_int_eq(finding->fix.state[j] & moved, first.wiring.jumpers.state[j] & moved);
        }
    }
    findings_free(&findings);
}

TEST_EACH(advice_is_lit_and_ok_means_the_boards_picture, COUNT_OF(boards)) {
    enum { PANELS = 30, CHANGES = 3 };
    Dice dice = {(uint64_t)_i};
    int seen[3] = {0};
    Bytes kinds = {0};
    for (int i = 0; i < PANELS; i++) {
        cJSON *document = advised_rig(&dice, boards[_i]);
        Rig *advised = document ? start(document) : NULL;
        for (int changes = 0; document && changes <= CHANGES; changes++) {
            Rig *rig = start(document);
            Verdict verdict = verdict_on(rig);
            const PanelView *view = &rig->panel.view;
            bool lit = panel_view_is_lit(view) && !view->damaged;
            char *text = json_print_line(document);
            ck_assert_msg(changes > 0 || verdict != VERDICT_FAULTY, "advised: %s", text);
            ck_assert_msg(lit || verdict == VERDICT_FAULTY, "dark: %s", text);
            ck_assert_msg(verdict != VERDICT_OK || !glass_is_new_kind(rig, &kinds) ||
                              glass_has_the_boards_picture(rig, TAP_PANEL),
                          "wrong picture: %s", text);
            assert_same_advice(advised, rig);
            seen[verdict]++;
            move_a_jumper(&dice, rig, document);
            memory_free(text);
            rig_free(rig);
        }
        rig_free(advised);
        json_delete(document);
    }
    ck_assert_int_ge(seen[VERDICT_OK], 10);
    ck_assert_int_ge(seen[VERDICT_FAULTY], 5);
    bytes_free(&kinds);
}

static bool link_needs(const PanelSpec *panel, const char *key) {
    if (strcmp(key, "mapping") == 0)
        return panel->link == LINK_LVDS && panel->bits != 6;
    if (strcmp(key, "latch_edge") == 0)
        return panel->link == LINK_TTL;
    return strcmp(key, "lane_mbps") != 0 || panel->link == LINK_EDP;
}

TEST_EACH(a_figure_left_out_is_never_ok_and_is_named, COUNT_OF(boards)) {
    static const char *const keys[] = {"supply",  "link",       "channels", "bits",
                                       "mapping", "latch_edge", "lane_mbps"};
    Dice dice = {(uint64_t)_i + 100};
    int tried = 0;
    for (int i = 0; i < 12; i++) {
        cJSON *document = advised_rig(&dice, boards[_i]);
        Rig *whole = document ? start(document) : NULL;
        for (int k = 0; whole && k < COUNT_OF(keys); k++) {
            if (!link_needs(&whole->config.panel, keys[k]))
                continue;
            cJSON *partial = json_copy(document);
            cJSON *panel = json_get(partial, "panel");
            json_delete(json_detach(panel, json_get(panel, keys[k])));
            Rig *rig = start(partial);
            Findings findings = check_rig(rig);
            char wanted[32];
            TEXT_FORMAT(wanted, "panel.%s", keys[k]);
            ck_assert_msg(verdict_of(&findings) == VERDICT_UNCHECKED &&
                              strstr(verdict_sentence(&findings, true).text, wanted),
                          "%s: %s", json_print_line(partial), findings.of[0].message);
            tried++;
            findings_free(&findings);
            rig_free(rig);
            json_delete(partial);
        }
        rig_free(whole);
        json_delete(document);
    }
    ck_assert_int_ge(tried, 10);
}
