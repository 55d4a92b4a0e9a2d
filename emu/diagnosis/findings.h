/* What is wrong with a set-up: each finding has a cause, what the user will see, and a fix. */
#pragma once

#include "emu/diagnosis/setup.h"
#include "io/json/tree.h"

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR, SEVERITY_DAMAGE } Severity;

extern const char *const severity_names[];
/* Every code that a finding can have. */
extern const char *const finding_codes[];

#define STRAP_BIT(strap) (1U << (strap))

/* A kind of finding, and the jumpers and settings that have a bearing on it. */
typedef struct {
    const char *code;
    uint32_t straps;
    bool voltage_jumpers, timing_switches;
    bool cautioned; /* Any jumper that stands where its manual warns against. */
    Role roles[2];
} Concern;

enum { MAX_FINDING_KEYS = 8 };

typedef struct {
    const Concern *concern;
    Severity severity;
    char message[768];
    char plain[768]; /* The message without what only a command line has. */
    /* The rig keys that it leads to: "panel.backlight.supply", "supply". */
    const char *keys[MAX_FINDING_KEYS];
    int key_count;
    char wire[24]; /* The key of the wire that it is about, or of the first of several; or "". */
    /* Not NULL when it leaves the set-up unchecked: what would settle that. */
    const char *doubt;
    bool rests_on_a_guess; /* The panel's figure is unknown, and the usual one stands in. */
    bool fixable;
    JumperSet fix;            /* All the jumpers, once it is fixed. */
    SettingList fix_settings; /* Only those that change. */
} Finding;

/* Release with findings_free(). */
typedef struct {
    Setup setup;
    Finding *of;
    int count;
} Findings;

void findings_free(Findings *findings);
/* The result is valid until the next is added. */
Finding *findings_add(Findings *findings, const Concern *concern, Severity severity,
                      const char *format, ...) PRINTF_LIKE(4);
void finding_append(Finding *finding, const char *format, ...) PRINTF_LIKE(2);
/* Adds to `message` and not to `plain`. */
void finding_hint(Finding *finding, const char *format, ...) PRINTF_LIKE(2);
void finding_lead_to(Finding *finding, const char *key);
/* `key` is the rig key that would settle the doubt, or NULL. */
void finding_doubt(Finding *finding, const char *doubt, const char *key);
/* Marks it as resting on a guess, if that figure of the panel is UNKNOWN. */
void finding_rests_on(Finding *finding, int figure, const char *key);
/* The gravest first, and otherwise as they were added. */
void findings_sort(Findings *findings);
/* No damage and no error. */
bool findings_pass(const Findings *findings);

bool concern_covers(const Concern *concern, const Setup *setup, int jumper,
                    const JumperField *field);

/* The list that `check --json` prints. */
cJSON *findings_to_json(const Findings *findings);

/* A few words, to be passed as `.text` to a format. */
typedef struct {
    char text[256];
} Words;

Words words_milli(int64_t thousandths);
Words words_link(LinkType link);
/* "2 LVDS channels", "1 eDP lane" */
Words words_channels(LinkType link, int channels);
/* How the jumpers of a concern stand: "SW4.4=off". "The HSP-1920v2" when it has none. */
Words words_cause(const Setup *setup, const Concern *concern);
/* The jumpers that differ, as a rig's "jumpers" would name them. */
cJSON *jumper_changes(const BoardSpec *board, const JumperSet *from, const JumperSet *to);
cJSON *settings_to_json(const BoardSpec *board, const SettingList *settings);
/* Adds an object's members as "A=1, B=2", and deletes it. */
void text_add_members(Text *text, cJSON *object);
