#include "emu/cli/print_diagnosis.h"

#include "emu/cli/console.h"
#include "emu/diagnosis/advice_sheet.h"

#define HEADER_ROW "  %-5s %-8s %-47s %s%s\n"

void print_findings(const Findings *findings) {
    for (int i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->of[i];
        print_out("%s: %s [%s]\n", severity_names[finding->severity], finding->message,
                  finding->concern->code);
    }
}

void print_verdict(const Findings *findings) {
    print_out("%s: %s\n", verdict_names[verdict_of(findings)],
              verdict_sentence(findings, true).text);
}

int exit_status_for(Verdict verdict, const Arguments *arguments) {
    Verdict worst_allowed = option_value(arguments, "strict") ? VERDICT_OK : VERDICT_UNCHECKED;
    return verdict > worst_allowed ? EXIT_FAILED : EXIT_FINE;
}

static const char *caveat(const Setup *advised, int jumper) {
    return sheet_assumption(advised, jumper) ? " (assumed: see below)" : "";
}

static void print_rule(const char *margin, int switches) {
    print_out("%s+", margin);
    for (int i = 0; i < switches; i++)
        print_out("---");
    print_out("+\n");
}

/* Seen from above with position 1 on the left, as the numbers printed on the bank read. */
static void draw_bank(const Jumper *bank, int state) {
    print_rule("        ", bank->switch_count);
    for (int on = 1; on >= 0; on--) {
        print_out("    %-3s |", on ? "ON" : "OFF");
        for (int i = 0; i < bank->switch_count; i++)
            print_out("%s", (state >> i & 1) == on ? "[#]" : "[ ]");
        print_out("|\n");
    }
    print_rule("        ", bank->switch_count);
    print_out("        ");
    for (int i = 1; i <= bank->switch_count; i++)
        print_out("%3d", i);
    print_out("\n");
}

static void print_timing_row(const Setup *advised) {
    TimingChoice choice = timing_choice_of(advised->board, &advised->wiring.jumpers);
    if (advised->wiring.has_custom_timing) {
        print_out("    Timing: the custom firmware's, whatever the table says\n");
    } else if (choice.entry) {
        print_out("    Timing: class %s, %dx%d", choice.timing_class->name,
                  choice.entry->timing.width, choice.entry->timing.height);
        for (int i = 0; i < choice.entry->panel_count; i++)
            print_out("%s%s", i ? ", " : "; the manual's row for ", choice.entry->panels[i]);
        print_out("\n");
    } else if (choice.timing_class) {
        print_out("    Timing: class %s, the one saved by the commands below\n",
                  choice.timing_class->name);
    }
}

static void print_bank(const Setup *advised, int jumper) {
    const Jumper *bank = &advised->board->jumpers[jumper];
    int state = advised->wiring.jumpers.state[jumper];
    char digits[MAX_SWITCHES + 1];
    Text text = TEXT_IN(digits);
    jumper_describe(&text, bank, state);
    if (!sheet_has_jumper(advised, jumper)) {
        print_out("\n  %s = ?  (%s) NOT ADVISED: see below\n", bank->name, bank->purpose);
        return;
    }
    print_out("\n  %s = %s  (%s)%s\n", bank->name, digits, bank->purpose, caveat(advised, jumper));
    draw_bank(bank, state);
    if (jumper == advised->board->timings.jumper)
        print_timing_row(advised);
    for (int f = 0; f < bank->field_count; f++) {
        const JumperField *field = &bank->fields[f];
        const Position *position = field_position(field, state);
        for (int i = 0; position && i < field->switch_count; i++)
            print_out("%s%d", i ? "," : "    ", field->switches[i]);
        if (position)
            print_out(" %s: %s\n", field->purpose, position->meaning);
    }
}

static void print_header(const Setup *advised, int jumper) {
    const Jumper *header = &advised->board->jumpers[jumper];
    if (!sheet_has_jumper(advised, jumper)) {
        print_out(HEADER_ROW, header->name, "?", header->purpose, "NOT ADVISED: see below", "");
        return;
    }
    const Position *position = &header->fields[0].positions[advised->wiring.jumpers.state[jumper]];
    print_out(HEADER_ROW, header->name, position->name, header->purpose, position->meaning,
              caveat(advised, jumper));
}

void print_jumpers(const Setup *advised) {
    const BoardSpec *board = advised->board;
    print_out("\nJumpers\n");
    for (int j = 0; j < board->jumper_count; j++) {
        if (board->jumpers[j].switch_count == 0)
            print_header(advised, j);
    }
    print_out("\nSwitches (# marks the slider)\n");
    for (int j = 0; j < board->jumper_count; j++) {
        if (board->jumpers[j].switch_count > 0)
            print_bank(advised, j);
    }
}
