/* What some files say of one panel, with the line that each figure came from.
 *
 * A reader only makes statements. The panel is what they agree on: where two disagree, both are
 * kept for the user to see, and neither is taken. io/panel/import.h adds files to a reading.
 */
#pragma once

#include "io/panel/guide.h"

typedef struct {
    PanelKey key;
    Figure value;         /* As in a PanelSpec. */
    const Pinout *pinout; /* For PANEL_PINOUT. */
    const char *text;     /* The value in words, with its unit. */
    const char *file;
    int line, page;     /* 0 where the file has none. A PDF's lines count from its page's top. */
    const char *quote;  /* The line's text, or the part of a binary file. */
    const char *remark; /* How the value follows from the line; "" when it stands there. */
    bool from_prose;    /* Read from text meant for people, so the user should confirm it. */
    bool is_fallback;   /* It counts only if its file has nothing better. */
    const struct Document *document;
} Statement;

typedef enum { FIGURE_UNKNOWN, FIGURE_TAKEN, FIGURE_DISPUTED } FigureState;

/* A zeroed PanelReading is empty. */
typedef struct {
    PanelSpec panel; /* Once a file is added. Even its size may be UNKNOWN. */
    FigureState states[PANEL_KEY_COUNT];
    Statement *statements; /* In the order of the files. */
    int count;
    const char **notes; /* Whole sentences. */
    int note_count;
    struct Document *documents;
    Arena arena;
} PanelReading;

void panel_reading_free(PanelReading *reading);
/* The next statement of that figure, or NULL. `after` starts as NULL. */
const Statement *panel_reading_next(const PanelReading *reading, PanelKey key,
                                    const Statement *after);
/* "sheet.txt:12", "sheet.pdf p.6" or "panel.bin", without its folder. */
void statement_describe_place(Text *text, const Statement *statement);

/* The rest is for readers. */

/* One file of a reading. */
typedef struct Document {
    PanelReading *reading;
    const Loader *loader;
    const char *path;
    const char *text; /* UTF-8, with form feeds between pages; "" for a binary file. */
    bool has_pages;
    bool is_prose;
    bool awaits_size;  /* It can say more once another file has given the panel's size. */
    bool has_own_name; /* The name is the panel's, and no stand-in. */
    PanelSpec about;   /* Only its name, source and option pins count. */
    int first_statement, first_note;
    struct Document *next;
} Document;

/* A line of a document, or of a file that it includes. */
typedef struct {
    const char *file;
    int line, page;
    const char *text; /* Up to a line feed. */
} Place;

Document *document_begin(PanelReading *reading, const Loader *loader, const char *path);
/* Takes back all that it has stated and noted since it began. */
void document_retract(Document *document);
/* Adds it to the reading, and works out the panel again. */
void document_end(Document *document);

/* The line that holds `at`, which points into the document's text. */
Place document_place(const Document *document, const char *at);
/* Sets the message, with the place before it. Returns false. */
bool place_fail(Place place, Error *error, const char *format, ...) PRINTF_LIKE(3);

/* A value that no panel file could hold is passed over. The result is never NULL, and can be
 * written to until the next statement. */
Statement *document_state(Document *document, PanelKey key, Figure value, Place place);
Statement *document_state_value(Document *document, PanelKey key, int value, Place place);
void document_state_connector(Document *document, const char *connector, Place place);
void document_state_pinout(Document *document, const Pinout *pinout, Place place);
void document_note(Document *document, const char *format, ...) PRINTF_LIKE(2);
/* The kind of file that it is, and a name for its panel. */
void document_describe(Document *document, const char *name, const char *source);

/* What this document's statements so far agree on, or UNKNOWN. */
int document_value(const Document *document, PanelKey key);
bool document_mentions(const Document *document, PanelKey key);
