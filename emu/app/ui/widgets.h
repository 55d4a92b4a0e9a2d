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

/* True when the user has changed the value. */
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

/* A section's title, cut off the top of a column. Gives the rest of its row. */
Box heading(Ui *ui, Box *column, const char *title);
