#include "io/panel/sheet/row.h"

#include <stdlib.h>

#include "io/panel/scan.h"

enum { MAX_TOKENS = 64, LONGEST_ROW = 32, KILO = 1000 };

typedef struct {
    enum { WORD, NUMBER, DASH, RANGE, UNIT, QUALIFIER } kind;
    const char *start, *end;
    int64_t value; /* Thousandths. */
    Unit unit;     /* A NUMBER may have one too. */
    int64_t scale; /* Thousandths of `unit` in one of what is written. */
    Part part;
} Token;

typedef struct {
    Token of[MAX_TOKENS];
    int count;
} Tokens;

/* Values that follow each other, with dashes for those that are left out. */
typedef struct {
    const Token *values[8];
    int count, numbers;
    bool is_range;
    const Token *unit;
} Run;

static const struct {
    const char *spellings;
    Unit unit;
    int64_t scale;
} units[] = {
    {"v|volt|volts|vdc|v dc", VOLTS, KILO},
    {"ma|madc|marms", MILLIAMPS, KILO},
    {"a|amp|amps|adc", MILLIAMPS, KILO *KILO},
    {"hz|fps", HERTZ, KILO},
    {"khz", HERTZ, KILO *KILO},
    {"mhz", HERTZ, KILO *KILO *KILO},
    {"ms|msec", MILLISECONDS, KILO},
    {"s|sec", MILLISECONDS, KILO *KILO},
    {"clk|clks|clock|clocks|tclk|tclock|dclk|dclks|pclk|tc|tck|tcp|tclkin|clkin|dotclk|pixel|"
     "pixels|dot|dots|t clk",
     CLOCKS, KILO},
    {"line|lines|h|th|thp|hs|hsd|hsync|hline", LINES, KILO},
    {"mv|mvp p|vp p|vpp|vrms|ua|w|watt|watts|mw|us|usec|ns|ps|mm|cm|inch|ohm|hr|hrs|hours|g",
     OTHER_UNIT, KILO},
};

static bool is_only(const char *words, const char *phrases) {
    const char *second = next_word(words);
    return begins(words, phrases) && (!second || begins(second, "dc|p|clk"));
}

static bool read_unit(const char *start, const char *end, Token *token) {
    WordList words = words_of(start, (size_t)(end - start));
    token->unit = *start == '%' ? OTHER_UNIT : NO_UNIT;
    token->scale = KILO;
    for (int i = 0; i < COUNT_OF(units) && !token->unit; i++) {
        if (is_only(words.text, units[i].spellings)) {
            token->unit = units[i].unit;
            token->scale = units[i].scale;
        }
    }
    return token->unit != NO_UNIT;
}

/* "3.3", "-0.3", "1,344", "3,3V", "20K". */
static bool read_number(const char *at, const char *end, Token *token) {
    bool negative = *at == '-';
    at += negative || *at == '+';
    size_t length = strspn(at, "0123456789.,");
    length = length < (size_t)(end - at) ? length : (size_t)(end - at);
    WordList digits = words_of(at, length);
    const char *rest = is_digit(*at) ? scan_milli(digits.text, &token->value) : NULL;
    if (!rest || strcmp(rest, " ") != 0)
        return false;
    at += length;
    if (at + 2 == end && *at == 'V' && is_digit(at[1])) { /* "3V3" */
        token->value += (at[1] - '0') * 100;
        end--;
    }
    if (at + 1 == end && lower_case(*at) == 'k' && token->value < INT32_MAX) {
        token->value *= KILO;
        at++;
    }
    token->value *= negative ? -1 : 1;
    return at == end || ((is_letter(*at) || *at == '%') && read_unit(at, end, token));
}

static void classify(Token *token) {
    static const char *const qualifiers[] = {"min|minimum", "typ|typical|nom|nominal",
                                             "max|maximum"};
    const char *start = token->start + strspn(token->start, "([");
    const char *end = token->end;
    bool is_closed = memchr(start, ')', (size_t)(end > start ? end - start : 0)) != NULL;
    while (end > start && strchr(")].,;*", end[-1]))
        end--;
    if (end <= start)
        return;
    WordList words = words_of(start, (size_t)(end - start));
    bool refers_to_a_note = is_closed && end - start == 1 && is_digit(*start);
    if (start + strspn(start, "-") >= end || is_only(words.text, "tbd|na")) {
        token->kind = DASH;
    } else if (*start == '~' || is_only(words.text, "to")) {
        token->kind = RANGE;
    } else if (!refers_to_a_note && read_number(start, end, token)) {
        token->kind = NUMBER;
    } else if (read_unit(start, end, token)) {
        token->kind = UNIT;
    }
    for (Part part = MINIMUM; part <= MAXIMUM; part++) {
        if (is_only(words.text, qualifiers[part])) {
            token->kind = QUALIFIER;
            token->part = part;
        }
    }
}

static const char *token_end(const char *at) {
    return *at == '~' ? at + 1 : at + 1 + strcspn(at + 1, " \t:~([^@");
}

/* A number after "=", "at" or "Note" is a condition or a reference, and one after a plus-minus is a
 * tolerance. */
static bool is_aside(const Token *token, const Token *before) {
    WordList words = words_of(before->start, (size_t)(before->end - before->start));
    bool is_near = token->start - before->end <= 1 && *before->end != '\t';
    return is_near &&
           (strchr("=@^<>", before->end[-1]) ||
            (before->end - before->start == 3 && strncmp(before->start, "+/-", 3) == 0) ||
            (is_only(words.text, "at|note|notes|fig|figure|table|pin|rev|ver|page") &&
             *before->end != ':'));
}

static void split(const SheetLine *line, Tokens *tokens) {
    tokens->count = 0;
    const char *at = line->text;
    while (*(at += strspn(at, " \t:")) && tokens->count < MAX_TOKENS) {
        Token *token = &tokens->of[tokens->count++];
        *token = (Token){WORD, at, token_end(at)};
        classify(token);
        if (token->kind == NUMBER && tokens->count > 1 && is_aside(token, token - 1))
            token->kind = WORD;
        at = token->end;
        /* A tolerance stands between a value and its unit. */
        if (*token->start == '^') {
            at = token->start[1] == ' ' && token->start[2] ? token_end(at + 1) : at;
            tokens->count -= is_digit(at[-1]);
            token->end = at;
        }
    }
}

static int centre_of(const SheetLine *line, const Token *token) {
    return (line_column(line, token->start) + line_column(line, token->end)) / 2;
}

bool columns_read(const SheetLine *line, Columns *columns) {
    Tokens tokens;
    *columns = (Columns){.has_condition = says(line->words, "condition*")};
    if (!says(line->words, "min*|typ*|max*")) {
        /* No figure under such a header is a typical one. */
        return says(line->words, "rating|ratings|limit|limits") &&
               says(line->words, "unit|units") && !strpbrk(line->text, "0123456789");
    }
    split(line, &tokens);
    unsigned seen = 0;
    for (const Token *token = tokens.of; token < tokens.of + tokens.count; token++) {
        if (token->kind == NUMBER)
            return false;
        columns->unit_first |= !seen && scan_word(token->start, "unit");
        if (token->kind != QUALIFIER)
            continue;
        /* Several sets of columns, as for 50 and 60 Hz, leave it open which is meant. */
        if (seen >> token->part & 1) {
            columns->count = 0;
            return true;
        }
        seen |= 1U << token->part;
        columns->parts[columns->count] = token->part;
        columns->centres[columns->count++] = centre_of(line, token);
    }
    return columns->count > 1 || (columns->count == 1 && says(line->words, "unit|units|symbol"));
}

/* Before its values a unit may really be a symbol, as "Th" is, unless the header says so. */
static const Token *unit_of(const SheetLine *line, const Tokens *tokens, const Run *run,
                            const Token *after) {
    const Token *before =
        run->values[0] > tokens->of && run->values[0][-1].kind == UNIT ? run->values[0] - 1 : NULL;
    if (before && line->columns && line->columns->unit_first)
        return before;
    if (after < tokens->of + tokens->count && after->kind == UNIT)
        return after;
    if (before &&
        (strchr("([", *before->start) || (before->unit <= MILLISECONDS && !line->columns)))
        return before;
    return NULL;
}

/* Returns the token after the run. */
static const Token *read_run(const SheetLine *line, const Tokens *tokens, const Token *token,
                             Run *run) {
    *run = (Run){0};
    for (; token < tokens->of + tokens->count && run->count < COUNT_OF(run->values); token++) {
        bool is_value = token->kind == NUMBER || token->kind == DASH;
        if (token->kind == RANGE && run->numbers == 1) {
            run->is_range = true;
            continue;
        }
        if (!is_value || (run->unit && token->kind == NUMBER && token->unit != run->unit->unit))
            break;
        run->values[run->count++] = token;
        run->numbers += token->kind == NUMBER;
        run->unit = token->kind == NUMBER && token->unit ? token : run->unit;
    }
    if (run->numbers && !run->unit)
        run->unit = unit_of(line, tokens, run, token);
    return run->count ? token : token + 1;
}

/* `rivals` counts the others of its unit that are as likely to be meant. */
static Run choose_run(const SheetLine *line, const Tokens *tokens, int *rivals) {
    Run best = {0};
    int best_score = 0;
    for (const Token *token = tokens->of; token < tokens->of + tokens->count;) {
        Run run;
        token = read_run(line, tokens, token, &run);
        int score = run.numbers ? 2 * min_int(run.count, 3) + 3 * (run.unit != NULL) : 0;
        if (score == best_score && run.unit && best.unit) {
            *rivals += run.unit->unit == best.unit->unit;
        } else if (score && score >= best_score) {
            best = run;
            best_score = score;
            *rivals = 0;
        }
    }
    return best;
}

/* "3.3 V (typ.)", "min 3.0 V, typ 3.3 V". */
static bool place_by_qualifiers(const Tokens *tokens, const Token *unit, const Token *placed[3]) {
    const Token *numbers[3];
    Part parts[3];
    int number_count = 0;
    int part_count = 0;
    for (const Token *token = tokens->of; token < tokens->of + tokens->count; token++) {
        Unit own = token->unit;
        if (!own && token + 1 < tokens->of + tokens->count && token[1].kind == UNIT)
            own = token[1].unit;
        bool counts = token->kind == NUMBER && (!own || !unit || own == unit->unit);
        if ((counts && number_count == 3) || (token->kind == QUALIFIER && part_count == 3))
            return false;
        if (counts)
            numbers[number_count++] = token;
        if (token->kind == QUALIFIER)
            parts[part_count++] = token->part;
    }
    for (int i = 0; i < part_count && part_count == number_count; i++)
        placed[parts[i]] = numbers[i];
    return part_count && part_count == number_count;
}

static bool place_by_alignment(const SheetLine *line, const Run *run, const Token *placed[3]) {
    enum { WIDEST_SLIP = 5 };
    const Columns *columns = line->columns;
    const Token *found[3] = {NULL};
    for (int i = 0; i < run->count && has_gaps(line->text); i++) {
        int centre = centre_of(line, run->values[i]);
        int nearest = 0;
        for (int column = 1; column < columns->count; column++) {
            if (abs(columns->centres[column] - centre) < abs(columns->centres[nearest] - centre))
                nearest = column;
        }
        bool is_under = abs(columns->centres[nearest] - centre) <= WIDEST_SLIP;
        if ((!is_under && run->count <= columns->count && run->values[i]->kind == NUMBER) ||
            (is_under && found[columns->parts[nearest]]))
            return false;
        if (is_under)
            found[columns->parts[nearest]] = run->values[i];
    }
    int numbers = 0;
    for (Part part = MINIMUM; part <= MAXIMUM; part++)
        numbers += found[part] && found[part]->kind == NUMBER;
    if (numbers < min_int(run->numbers, columns->count))
        return false;
    memcpy(placed, found, sizeof found);
    return true;
}

static bool place_under_header(const SheetLine *line, const Run *run, const Token *placed[3]) {
    const Columns *columns = line->columns;
    int extra = run->count - columns->count;
    bool may_be_condition = columns->has_condition && run->values[0]->kind == DASH;
    if (!columns->count)
        return false;
    if ((extra != 0 || may_be_condition) && place_by_alignment(line, run, placed))
        return true;
    /* What is extra is an empty cell before the values, or after them a note's number. */
    int first = columns->unit_first ? 0 : extra;
    for (int i = 0; i < first; i++) {
        if (run->values[i]->kind != DASH)
            return false;
    }
    for (int i = 0; i < columns->count && extra >= 0; i++)
        placed[columns->parts[i]] = run->values[first + i];
    return extra >= 0;
}

static bool place(const SheetLine *line, const Run *run, const Token *placed[3]) {
    if (run->is_range) {
        placed[MINIMUM] = run->values[0];
        placed[MAXIMUM] = run->values[run->count - 1];
        return run->count == 2;
    }
    bool stands_alone = strchr(line->text, ':') || *line->label_above;
    if (line->columns && !(run->count == 1 && stands_alone))
        return place_under_header(line, run, placed);
    if (run->count == 1)
        placed[TYPICAL] = run->values[0];
    int first = run->count == 4 && run->values[0]->kind == DASH && run->numbers == 3;
    for (int i = 0; i < 3 && run->count == 3 + first; i++)
        placed[i] = run->values[first + i];
    /* With no header, "3.0 - 3.6" may be a range; either way those are its limits. */
    return (run->count == 1 && !says(line->words, "min*|max*|up to|under|below")) ||
           run->count == 3 + first;
}

bool row_read(const SheetLine *line, Row *row) {
    Tokens tokens;
    int rivals = 0;
    const Token *placed[3] = {NULL};
    if (line->is_pin || !strpbrk(line->text, "0123456789"))
        return false;
    split(line, &tokens);
    Run run = choose_run(line, &tokens, &rivals);
    if (!run.numbers || tokens.count > LONGEST_ROW)
        return false;
    bool is_in_table = line->columns && run.count > 1;
    if ((is_in_table || !place_by_qualifiers(&tokens, run.unit, placed)) &&
        (rivals || !place(line, &run, placed)))
        return false;
    row->line = line;
    row->unit = run.unit ? run.unit->unit : NO_UNIT;
    WordList own = words_of(line->text, (size_t)(run.values[0]->start - line->text));
    TEXT_FORMAT(row->label.text, "%s%s", line->label_above,
                own.text + (*line->label_above != '\0'));
    for (Part part = MINIMUM; part <= MAXIMUM; part++) {
        const Token *token = placed[part];
        const Token *unit = token && token->unit ? token : run.unit;
        if (token && !token->unit && token + 1 < tokens.of + tokens.count &&
            token[1].kind == UNIT && token[1].unit == row->unit)
            unit = token + 1;
        bool is_known = token && token->kind == NUMBER;
        row->values[part] =
            is_known ? token->value * ((unit ? unit->scale : KILO) / KILO) : NO_VALUE;
    }
    return true;
}

Figure row_figure(const Row *row, int64_t divisor) {
    int parts[3];
    for (Part part = MINIMUM; part <= MAXIMUM; part++) {
        int64_t value = row->values[part];
        if (value != NO_VALUE && (value < 0 || value / divisor >= INT32_MAX / 32))
            return figure_typical(UNKNOWN);
        parts[part] = value == NO_VALUE ? UNKNOWN : (int)divide_rounded(value, divisor);
    }
    return (Figure){parts[MINIMUM], parts[TYPICAL], parts[MAXIMUM]};
}
