/* What opens over the window: a list to choose from, or a line to fill in. */
#pragma once

#include "emu/app/ui/widgets.h"

typedef struct App App;
typedef struct Dialog Dialog;

typedef struct {
    const char *value, *label;
    const char *detail, *mark; /* Either may be NULL. */
    Colour mark_colour;
    bool current;
    bool stays; /* It is offered when a search finds nothing. */
} Row;

/* Called once the dialog has closed, so it may open another. */
typedef void Chosen(App *app, int subject, const char *value);

typedef struct {
    const char *title;
    Chosen *chosen;
    int subject;
    int width;
    /* With a prompt it has a text field, which searches the rows. */
    const char *prompt;
    bool takes_text; /* Enter gives the text itself when no row is left. */
    /* In place of the search: makes the rows for the text. */
    void (*refill)(Dialog *dialog);
    const char *verb; /* The label of a button that gives the text. */
} DialogForm;

/* A zeroed Dialog is closed. */
struct Dialog {
    bool open;
    DialogForm form;
    char note[1024];
    Box anchor; /* It hangs from this, or with no width stands in the middle. */
    Name opener;
    bool opened_by_key;
    Arena arena;
    Bytes rows;
    TextField field;
    char typed[64];  /* Where there is no field. */
    int highlighted; /* Among the rows that match. */
    bool reveal;
    Scroll scroll;
};

/* `opener` names the control that it belongs to, or is NULL. */
void dialog_open(Dialog *dialog, Ui *ui, const char *opener, DialogForm form);
/* Copies the row's texts. */
void dialog_add(Dialog *dialog, Row row);
void dialog_set_text(Dialog *dialog, const char *text);
void dialog_close(Dialog *dialog, Ui *ui);
void dialog_show(Dialog *dialog, Ui *ui, Box window, App *app);

/* Shades the window, and draws a card of at most that size in its middle. Gives the card's inside.
 */
Box sheet_frame(Ui *ui, Box window, int width, int height);
