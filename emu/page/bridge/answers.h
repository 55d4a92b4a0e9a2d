/* The questions that the page can ask. */
#pragma once

#include "emu/diagnosis/setup.h"
#include "emu/library/handle.h"
#include "emu/sheet/gallery.h"

typedef struct Page {
    DvemuRig *handle;
    Scene last_seen;
    Gallery gallery; /* It rewires the rig, so a Page that has begun one serves nothing else. */
} Page;

/* It fails by returning NULL with the handle's error set, or by failing the question's document. */
typedef cJSON *Answerer(Page *page, Json *question);

/* rigs.c */
Answerer answer_rig;      /* The open rig as a file. */
Answerer answer_advised;  /* The same as advised; with "board", a rig for its panel on that one. */
Answerer answer_find_rig; /* Which of "files" is a rig file, or null. */
/* bench.c */
Answerer answer_bench;      /* All that is shown of the open rig. */
Answerer answer_board;      /* What its board offers: ports, keys and commands. */
Answerer answer_boards;     /* Every board, judged for its panel. */
Answerer answer_looks_anew; /* Whether a picture may have changed since this was last asked. */
/* panels.c */
Answerer answer_catalogue; /* Its panels, or those that hold all of "words". */
Answerer answer_form;      /* The figures to ask for, and the faults, of the draft in "panel". */
Answerer answer_reading;   /* What "files" say of a panel. */
/* cable.c */
Answerer answer_cable;
Answerer answer_cable_file; /* As `dvemu harness` writes it, by "kind": csv, svg or yml. */
/* bench_work.c */
Answerer answer_sheet;
Answerer answer_walk;
Answerer answer_gallery; /* Tries one more mistake. */

/* Frees the bytes. */
static inline cJSON *text_of_bytes(Bytes *bytes) {
    bytes_add_byte(bytes, 0);
    cJSON *text = json_new_text((const char *)bytes->data);
    bytes_free(bytes);
    return text;
}

/* jumpers.c: each jumper as it stands, beside the advice. */
cJSON *jumpers_to_draw(const Setup *setup, const Setup *advised);
