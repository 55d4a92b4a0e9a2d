#include "io/panel/device_tree/expression.h"

#include <stdlib.h>

#include "io/panel/scan.h"

enum { MAX_NESTING = 64 };

typedef struct {
    const char *at; /* NULL once it has failed. */
    bool names_are_zero;
    int depth;
} Parser;

/* Two-character operators come first, so that "<<" is not read as "<". */
static const struct {
    const char *spelling;
    char code;
    int precedence;
} operators[] = {
    {"||", 'o', 1}, {"&&", 'a', 2}, {"==", 'e', 6}, {"!=", 'n', 6}, {"<=", 'l', 7}, {">=", 'g', 7},
    {"<<", 'L', 8}, {">>", 'R', 8}, {"|", '|', 3},  {"^", '^', 4},  {"&", '&', 5},  {"<", '<', 7},
    {">", '>', 7},  {"+", '+', 9},  {"-", '-', 9},  {"*", '*', 10}, {"/", '/', 10}, {"%", '%', 10},
};

size_t identifier_length(const char *text) {
    size_t length = 0;
    while (is_letter(text[length]) || text[length] == '_' || (length && is_digit(text[length])))
        length++;
    return length;
}

static bool accept(Parser *parser, const char *spelling) {
    if (!parser->at)
        return false;
    parser->at += strspn(parser->at, " \t\n");
    if (strncmp(parser->at, spelling, strlen(spelling)) != 0)
        return false;
    parser->at += strlen(spelling);
    return true;
}

/* Sums and products wrap, and a division by zero gives zero. */
static int64_t apply(char code, int64_t a, int64_t b) {
    switch (code) {
    case 'o':
        return a || b;
    case 'a':
        return a && b;
    case 'e':
        return a == b;
    case 'n':
        return a != b;
    case 'l':
        return a <= b;
    case 'g':
        return a >= b;
    case '<':
        return a < b;
    case '>':
        return a > b;
    case 'L':
        return (int64_t)((uint64_t)a << (b & 63));
    case 'R':
        return a >> (b & 63);
    case '|':
        return a | b;
    case '^':
        return a ^ b;
    case '&':
        return a & b;
    case '+':
        return (int64_t)((uint64_t)a + (uint64_t)b);
    case '-':
        return (int64_t)((uint64_t)a - (uint64_t)b);
    case '*':
        return (int64_t)((uint64_t)a * (uint64_t)b);
    default:
        return b == 0 || (b == -1 && a == INT64_MIN) ? 0 : code == '/' ? a / b : a % b;
    }
}

static int64_t read_choice(Parser *parser);

static int64_t read_operand(Parser *parser) {
    int64_t value = 0;
    if (++parser->depth > MAX_NESTING)
        parser->at = NULL;
    if (accept(parser, "(")) {
        value = read_choice(parser);
        parser->at = accept(parser, ")") ? parser->at : NULL;
    } else if (accept(parser, "!")) {
        value = !read_operand(parser);
    } else if (accept(parser, "~")) {
        value = ~read_operand(parser);
    } else if (accept(parser, "-")) {
        value = apply('-', 0, read_operand(parser));
    } else if (parser->at && is_digit(*parser->at)) {
        char *end;
        value = (int64_t)strtoull(parser->at, &end, 0);
        parser->at = end + strspn(end, "uUlL");
    } else if (parser->at) {
        size_t length = parser->names_are_zero ? identifier_length(parser->at) : 0;
        parser->at = length ? parser->at + length : NULL;
    }
    parser->depth--;
    return value;
}

static int64_t read_terms(Parser *parser, int least_precedence) {
    int64_t value = read_operand(parser);
    for (;;) {
        const char *before = parser->at;
        int i = 0;
        while (i < COUNT_OF(operators) && !accept(parser, operators[i].spelling))
            i++;
        if (i == COUNT_OF(operators) || operators[i].precedence < least_precedence) {
            parser->at = before;
            return value;
        }
        value = apply(operators[i].code, value, read_terms(parser, operators[i].precedence + 1));
    }
}

static int64_t read_choice(Parser *parser) {
    int64_t value = read_terms(parser, 0);
    if (!accept(parser, "?"))
        return value;
    parser->depth++;
    int64_t if_true = read_choice(parser);
    parser->at = accept(parser, ":") ? parser->at : NULL;
    int64_t if_false = read_choice(parser);
    parser->depth--;
    return value ? if_true : if_false;
}

const char *expression_read_condition(const char *text, int64_t *value) {
    Parser parser = {text, true};
    *value = read_choice(&parser);
    return parser.at;
}

const char *expression_read_cell(const char *text, int64_t *value) {
    Parser parser = {text, false};
    *value = read_operand(&parser);
    return parser.at;
}
