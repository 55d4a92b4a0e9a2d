/* What the app's panes share: its state, and the things that a user can do. */
#pragma once

#include "emu/app/session.h"
#include "emu/app/ui/dialog.h"
#include "emu/app/viewer.h"
#include "emu/diagnosis/advice.h"

typedef enum {
    SIDE_JUMPERS,
    SIDE_CABLE,
    SIDE_PANEL,
    SIDE_INPUTS,
    SIDE_BENCH,
    SIDE_REMOTE,
    SIDE_TABS
} SideTab;
typedef enum { DOCK_FINDINGS, DOCK_SERIAL, DOCK_TABS } DockTab;

/* How the picture is looked at. */
typedef struct {
    Tap tap;
    int other_tap;             /* On the right of the split, or NONE. */
    double split;              /* A share of the width. */
    double zoom;               /* Screen pixels to one of the picture's; 0 fits it. */
    double centre_x, centre_y; /* What lies in the middle, as shares of the picture. */
    double grab_x, grab_y;     /* Where a drag last was. */
    ViewOrder order;
    View view;
    SDL_Texture *texture;
} Picture;

typedef struct {
    char text[1024]; /* "" when there is none. */
    bool bad;        /* It stays until it is dismissed. */
    uint64_t until_ms;
} Message;

enum { UNDO_DEPTH = 64, TYPED_HISTORY = 16 };

typedef struct {
    cJSON *of[UNDO_DEPTH]; /* The latest last. */
    int count;
} ChangeStack;

typedef struct {
    ChangeStack undo, redo;
    cJSON *saved; /* The rig as it was last opened or saved. */
} History;

/* Why a new rig is started, which says what becomes of it. */
typedef enum {
    START_AS_DESCRIBED,
    START_AS_ADVISED, /* It gets the settings that its panel needs. */
    START_FROM_FILE,  /* There is nothing to save yet. */
} Start;

typedef struct PanelForm PanelForm;
typedef struct PrintJob PrintJob;

struct App {
    Session *session;
    Glance glance;
    Ui ui;
    Dialog dialog;
    Picture picture;
    Message message;
    /* At most one sheet lies over the window: the help, the panel's form or the boards. */
    bool helping, comparing;
    PanelForm *form;
    BoardChoices boards; /* Worked out when they are first shown. */
    Scroll boards_scroll;
    int boards_height;

    bool quitting;
    bool quits_once_saved;
    bool recording;    /* The user has started one, and has not yet saved or discarded it. */
    int magnification; /* Quarters by which the user has enlarged the whole window. */

    SideTab side_tab;
    DockTab dock_tab;
    int dock_height; /* What its findings have needed, or what it was dragged to. */
    bool dock_dragged;
    Scroll side_scrolls[SIDE_TABS], dock_scrolls[DOCK_TABS];
    SDL_Scancode keys_typed[KEY_COUNT]; /* What holds each down on the keyboard, if anything. */
    unsigned keys_clicked;              /* A mask of Key: those held as buttons. */
    unsigned keys_down;                 /* As the rig was last told. */
    TextField command;
    char typed[TYPED_HISTORY][256];
    int typed_count, typed_back;
    int64_t traffic_cleared, traffic_seen, traffic_checked;

    History history;
    cJSON *unplugged[MAX_PORTS]; /* What each port had. */
    Path folder;                 /* Where a file was last opened or saved. */
    DialogForm browsing;         /* What a file is being chosen for. */
    Path replaceable;            /* The file that the user has been told is there already. */
    Rig *next_rig;               /* It takes over between two passes. */
    Start next_start;

    PrintJob *print_job; /* The bench sheet that is being made, or NULL. */
    Bytes openers;       /* The programs that sheets were handed to, until they end. */
};

/* actions.c */

void app_say(App *app, const char *format, ...) PRINTF_LIKE(2);
void app_complain(App *app, const char *message);

/* Gives `ok`. A failure shows its message, and a success takes the last complaint away. */
static inline bool app_report(App *app, bool ok, const Error *error) {
    if (!ok)
        app_complain(app, error->message);
    else if (app->message.bad)
        app->message = (Message){0};
    return ok;
}

/* Takes "DOCUMENT: KEY: " off a message about JSON that the user did not write. */
void drop_place(Error *error, const char *document);

/* {key: value}. It takes the value over, as do the calls below. */
cJSON *object_of(const char *key, cJSON *value);
bool app_step(App *app, const char *name, cJSON *argument);
/* The same, and then skips the board's waits. */
bool app_step_at_once(App *app, const char *name, cJSON *argument);
/* The same as app_step(), for a caller that holds the session. */
bool app_apply(App *app, LiveRig *live_rig, const char *name, cJSON *argument);

void app_set_jumper(App *app, int jumper, int state);
/* By jumpers and settings, or by putting a wire back. */
bool app_can_fix(const App *app, const Finding *finding);
void app_apply_fix(App *app, const Finding *finding);
/* The change that would bring the jumpers and settings to the advice. It may be empty. */
cJSON *change_to_advice(const App *app);
void app_follow_advice(App *app);

/* Changes one key of a port's input. */
void app_set_input(App *app, int port, const char *key, const char *value);
void app_toggle_plug(App *app, int port);
cJSON *change_to_port(const App *app, int port);
void app_hold_keys(App *app, unsigned keys);

void app_toggle_pause(App *app);
void app_next_frame(App *app);

/* history.c */

typedef enum { AT_ONCE, IN_ITS_OWN_TIME } Pace;

/* Takes a step for each of the change's keys, restarts the board where that is needed, and can be
 * undone. These take the change over. */
void app_change(App *app, cJSON *change, Pace pace);
void app_change_for_good(App *app, cJSON *change);
void app_remember(App *app, cJSON *way_back);
void app_undo(App *app);
void app_redo(App *app);
void app_mark_saved(App *app);
bool app_has_changes(App *app);
void history_free(History *history);

/* rigs.c: what needs a new rig. On a failure the present one stays. */

/* As a document. Inputs that follow the EDID still do. */
cJSON *describe_rig(const Rig *rig);
cJSON *app_describe_without(App *app, const char *const *keys);
/* Gives the change that comes back, or NULL on a failure. */
cJSON *app_return_to(App *app, const cJSON *description);

/* False, with a complaint, while that would end a recording. */
bool app_may_replace_rig(App *app);
void app_use_board_file(App *app, const char *path);
void app_take_board(App *app, const BoardChoice *choice);
void app_use_panel(App *app, const char *name);
/* `panel` is what a rig's "panel" takes. With a `custom_timing` of NONE, the advice decides. */
bool app_use_datasheet(App *app, cJSON *panel, int custom_timing);
/* The same rig from its power-on, with a sound panel and an empty recording. */
bool app_restart(App *app, const char *news);
void app_fit_accessories(App *app, unsigned accessories);
void app_open_rig(App *app, const char *path);
void app_adopt_next_rig(App *app);

/* opening.c */

/* A picture, a video, a file about a panel, a board file or a rig. */
void app_open_file(App *app, const char *path);

/* pickers.c, files.c and saving.c. `opener` is as dialog_open() takes it. */

void pick_panel(App *app);
void pick_source(App *app, const char *opener, int port);
void pick_mode(App *app, const char *opener, int port);
void pick_speed(App *app);
/* From a list of names, which ends with NULL. */
void pick_name(App *app, const char *opener, DialogForm form, const char *const *names,
               int current);
void pick_file(App *app, const char *title, Chosen *chosen, int subject);
void pick_any_file(App *app);
/* A path as typed, where ~/ is the home folder. */
Path path_as_typed(const char *text);
/* From the root, with a final slash. */
Path path_as_folder(const char *folder);

typedef enum { SAVE_PICTURE, SAVE_PANEL, SAVE_RIG, SAVE_SCENARIO, SAVE_SHEET } Saving;

void pick_saving(App *app);
void ask_to_save(App *app, Saving saving);
/* Starts a recording, or asks what is to become of the one that runs. */
void app_toggle_recording(App *app);
/* At once, unless something would be lost. */
void ask_to_quit(App *app);

/* "1920x1080, 2 LVDS channels, 8 bits, 5 V", of what is known. */
void describe_panel(Text *text, const PanelSpec *panel);
/* A file's name without its folder, or a pattern's without "pattern:". */
const char *short_source_name(const char *source);

/* printing.c */

/* Returns at once. A message later tells what came of it. */
bool app_start_printing(App *app, const char *path, Error *error);
/* Whenever the session has stirred, as it does when a sheet is made or a child ends. */
void app_follow_printing(App *app);
/* Waits for a sheet that is being made. Call it while the session still runs. */
void app_end_printing(App *app);
/* Cuts it off the row's right. */
void show_print_button(App *app, Box *row, const char *name);

/* form/ and boards.c */

void form_open_new(App *app);
/* On the present panel, at the figure of a rig key such as "panel.supply". */
void form_open_at(App *app, const char *rig_key);
/* Adds a file to the open form, or opens a new one with it. `text` may stand for its contents. */
bool form_read(App *app, const char *name, const char *text, Error *error);
/* Ctrl+V, where no field has a better use for the text. */
void form_follow_paste(App *app);
bool form_has_changes(const App *app);
void form_close(App *app);
void form_show(App *app, Box window);
void warn_of_made_up_panel(App *app, Box *column);

void boards_open(App *app);
void boards_close(App *app);
void boards_show(App *app, Box window);

/* shortcuts.c */

/* After every pane, so that the focus has first call on a key. */
void follow_shortcuts(App *app);
/* These work whatever lies over the window. */
void follow_window_keys(App *app);

/* The panes. */

void window_show(App *app, Box window);
void help_show(App *app, Box window);
void pane_picture(App *app, Box box);
void pane_probe(App *app, Box row);
void pane_meters(App *app, Box *column);
void pane_jumpers(App *app, Box *column);
void pane_cable(App *app, Box *column);
void pane_cable_advice(App *app, Box row);
void pane_datasheet(App *app, Box *column);
void pane_inputs(App *app, Box *column);
void pane_bench(App *app, Box *column);
void pane_remote(App *app, Box *column);
void pane_keypad(App *app, Box row);
void keypad_follow_keyboard(App *app);
void pane_findings(App *app, Box box);
void pane_damage(App *app, Box *column);
void pane_serial(App *app, Box box, Box tab_row);

/* Why a tap is black, or NULL. */
const char *darkness_of(const Glance *glance, Tap tap);

/* A sign and a word, so that colour is never all that tells. */
const char *verdict_title(Verdict verdict);
Colour verdict_colour(Verdict verdict);
const char *severity_title(Severity severity);
Colour severity_colour(Severity severity);

typedef struct {
    const char *title;
    Colour colour;
} Standing;

/* The rig's verdict, with no tick while its panel is dark. */
Standing app_standing(const App *app);

static inline const Setup *app_setup(const App *app) {
    return &app->glance.findings.setup;
}
