/* The ordinary controls. Each has a name, by which the focus and the window's map know it. */
#pragma once

#include "emu/app/ui/ui.h"
#include "io/host/file.h"

typedef enum { LOOK_PLAIN, LOOK_STRONG, LOOK_QUIET, LOOK_DISABLED } Look;

typedef struct {
    const char *name, *label, *hint;
    Look look;
} Button;

Touch button_touch(Ui *ui, Box box, Button button);
/* True when it is clicked. */
bool button_in(Ui *ui, Box box, Button button);
/* These cut a box as wide as the label needs off that end of a row. */
bool button_left(Ui *ui, Box *row, Button button);
bool button_right(Ui *ui, Box *row, Button button);

/* A button that opens a list. `caption` stands before the label, and may be NULL. */
bool dropdown(Ui *ui, Box box, const char *caption, Button button);
/* One of a row of tabs, cut off the row's left. */
bool tab(Ui *ui, Box *row, Button button, bool selected, Colour colour);
bool checkbox(Ui *ui, Box box, Button button, bool checked);

enum { MAX_SEGMENTS = 8 };

/* A row of choices, which ends with NULL; the first stands for none. The arrow keys move along it.
 * This and the next are true when the user has changed the value. */
bool segments(Ui *ui, Box box, const char *name, const char *const *choices, int *current);
bool slider(Ui *ui, Box box, Button button, int min, int max, int step, int *value);

/* A zeroed TextField is empty. */
typedef struct {
    char text[PATH_SIZE];
    size_t cursor;
    bool all_selected;
} TextField;

typedef enum { FIELD_UNTOUCHED, FIELD_EDITED, FIELD_ENTERED } FieldResult;

void text_field_set(TextField *field, const char *text);
/* The button's label shows while the field is empty. */
FieldResult text_field(Ui *ui, Box box, Button button, TextField *field);

/* Wrapped text, cut off the top of a column, that the window's map lists by that name. */
void paragraph(Ui *ui, Box *column, const char *name, Pen pen, const char *text);
/* A section's title, cut off the top of a column. Gives the rest of its row. */
Box heading(Ui *ui, Box *column, const char *title);
