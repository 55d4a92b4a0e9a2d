/* A sheet's lines, in forms that are easy to search. */
#pragma once

#include "io/panel/reading.h"

/* The rest of a longer line is prose, and is not read. */
enum { LINE_LENGTH = 400 };

typedef enum {
    SECTION_GENERAL,
    SECTION_BACKLIGHT,
    SECTION_SEQUENCE,
    SECTION_IGNORED, /* Its figures look like the panel's, and are not: see sections.c. */
} Section;

typedef enum { MINIMUM, TYPICAL, MAXIMUM } Part;

/* The header of a table of figures. */
typedef struct {
    int count;
    Part parts[3];
    int centres[3]; /* As line_column() counts. */
    bool unit_first, has_condition;
} Columns;

typedef struct {
    Place place;
    /* ASCII, with a character for each of the original's, so that columns stay in line. A tab
     * stands for the delimiter of CSV and the like, '^' for plus-minus and '>' for an arrow. */
    const char *text;
    const char *words;       /* As words_of() gives them, after any label on the line above. */
    const char *label_above; /* Its words, or "". */
    bool is_pin;             /* A row of some pin table. */
    Section section;
    bool section_is_numbered; /* A heading without a number may be just a caption. */
    const Columns *columns;   /* Or NULL. */
} SheetLine;

/* Blank lines are left out. */
typedef struct {
    Document *document;
    SheetLine *lines;
    int count;
    bool has_controller; /* It speaks of a board or monitor, which has a supply of its own. */
    Arena arena;
} Sheet;

/* The sheet needs arena_free(). */
Sheet sheet_split(Document *document);

#define EACH_LINE(line, sheet)                                                                     \
    for (const SheetLine *(line) = (sheet)->lines; (line) < (sheet)->lines + (sheet)->count;       \
         (line)++)

typedef struct {
    char text[4 * LINE_LENGTH];
} WordList;

/* Runs of letters and of digits, in lower case, each between blanks: "8-Bit LED_EN" gives
 * " 8 bit led en ". */
WordList words_of(const char *text, size_t length);
/* Whether the words hold one of the phrases: "frame rate|refresh*". A star lets a word go on. */
bool says(const char *words, const char *phrases);
/* Whether the first of the words are one of the phrases. */
bool begins(const char *words, const char *phrases);
/* Takes the blank before a word and gives that after it, or NULL at the end. */
const char *next_word(const char *words);
/* The first word as a whole number, or NONE. */
int word_number(const char *words);
bool sheet_says(const Sheet *sheet, const char *phrases);

/* Where a character stands: its column, or in a line with tabs a multiple of CELL_WIDTH. */
enum { CELL_WIDTH = 1000 };
int line_column(const SheetLine *line, const char *at);
/* Whether a tab or several blanks part some of the text, as in a table that kept its layout. */
bool has_gaps(const char *text);

#define BACKLIGHT_WORDS                                                                            \
    "backlight*|back light*|b l|bl|blu|led|leds|wled|vled*|iled|fled|vbl*|ibl*|blon|blen|vddb|"    \
    "iddb|inverter|converter|lamp|ccfl|lightbar|light "                                            \
    "bar|bkl|vinv|vccled|vddled|ledvcc|ledvdd|vccbl|vddbl|blvcc|blvdd"
#define TOUCH_WORDS "touch*|tp|t p|ctp|pcap|usb|i 2 c|iic"
