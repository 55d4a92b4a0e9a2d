/* dvemu: Digital View LCD controller boards, emulated down to the bits on the panel cable.
 *
 * A rig is a board, a panel, the jumpers between them and whatever is plugged in, all on one
 * virtual clock. Nothing happens until you move that clock, so a test neither waits nor races:
 *
 *     DvemuRig *rig = dvemu_new();
 *     dvemu_open(rig, "{\"board\": \"hsp-1920\", \"panel\": \"generic-1024x768\"}");
 *     dvemu_write(rig, NULL, "\x81" "4B", 3);
 *     dvemu_settle(rig);
 *     dvemu_read(rig, NULL, reply, sizeof reply, &length);
 *     dvemu_free(rig);
 *
 * The library makes no call to the operating system. It never prints or exits, and it has no files
 * or threads but those that you lend it. The same calls give the same bytes and pixels everywhere.
 *
 * Rigs share nothing. Each belongs to one thread at a time, and any number may run side by side.
 *
 * Text is UTF-8, and rigs, steps and answers are JSON; the manual's "Rigs" page has the keys. Text
 * that a call hands out belongs to the rig, and lasts until the next call on that rig. Where a call
 * gives a result through a pointer, NULL declines it.
 */
#ifndef DVEMU_H
#define DVEMU_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DVEMU_VERSION "0.2.0"

/* The version of the library that is running, which may be later than this header's. */
const char *dvemu_version(void);

/* ---- A rig's life ---- */

typedef struct DvemuRig DvemuRig;

typedef enum DvemuStatus {
    DVEMU_OK = 0,
    DVEMU_FAILED = 1,   /* Bad input, or an expectation that does not hold. The rig goes on. */
    DVEMU_NO_MEMORY = 2 /* The rig is lost: every later call says the same. Free it. */
} DvemuStatus;

/* An empty rig, to be lent what it needs and then opened. NULL when there is no memory; the other
 * calls take that NULL and report it, so one check at the end will do. */
DvemuRig *dvemu_new(void);
void dvemu_free(DvemuRig *rig);

/* Why the last call failed: the place, the cause and the way out. "" if it did not. */
const char *dvemu_error(const DvemuRig *rig);

/* Builds the rig that a rig file's text describes, switches it on and lets it settle. "{}" is an
 * HSP-1920v2 that shows a test card. It replaces what was open, unless it fails. */
DvemuStatus dvemu_open(DvemuRig *rig, const char *json);

/* ---- What you can lend ----
 *
 * All of it is optional, and NULL takes it back. A callback runs on the thread that called the
 * library. It must return, and must not call into the same rig.
 */

/* Gives the contents of a file that a rig names: a panel, an EDID, a board file, a rig that it
 * extends, saved settings. Returns NULL if there is none; it is also asked about names that turn
 * out to be built in. The bytes are copied before the next callback. */
typedef const void *DvemuFileLoader(void *context, const char *path, size_t *size);

DvemuStatus dvemu_lend_files(DvemuRig *rig, DvemuFileLoader *loader, void *context);

typedef enum DvemuFormat {
    DVEMU_RGB8 = 0,  /* Three bytes a pixel, red first. */
    DVEMU_RGBA8 = 1, /* Four. Alpha comes out as 255; going in, transparency shows black. */
    DVEMU_RGB16 = 2  /* Three uint16_t, in the processor's byte order. White is 65535. */
} DvemuFormat;

/* Pixels in your memory, the top row first. */
typedef struct DvemuPicture {
    void *pixels;
    int width, height;
    size_t stride; /* Bytes from one row to the next; 0 when there is no gap. */
    DvemuFormat format;
} DvemuPicture;

/* Fills in the picture that an input names as its source, and returns nonzero; or 0 if there is
 * none. Decoding is yours. The pixels are copied before the next callback. Test patterns are built
 * in. */
typedef int DvemuPictureLoader(void *context, const char *path, DvemuPicture *picture);

DvemuStatus dvemu_lend_pictures(DvemuRig *rig, DvemuPictureLoader *loader, void *context);

/* Calls task(work, worker, i) once for each i from 0 to count - 1, on any threads, and returns when
 * all have ended. `worker` is below the number that was lent, and two tasks that run at the same
 * time must not have the same one. */
typedef void DvemuTask(void *work, int worker, int index);
typedef void DvemuTaskRunner(void *context, DvemuTask *task, void *work, int count);

#define DVEMU_MAX_WORKERS 16

/* Rendering is then shared among that many workers. The pixels are the same for any number. */
DvemuStatus dvemu_lend_threads(DvemuRig *rig, DvemuTaskRunner *runner, void *context, int workers);

typedef enum DvemuLogKind {
    DVEMU_LOG_COMMAND = 0, /* The board has read these bytes as a command. */
    DVEMU_LOG_REPLY = 1,
    DVEMU_LOG_DROPPED = 2, /* Bytes that were ignored or lost. */
    DVEMU_LOG_NOTE = 3,    /* These two have no bytes. */
    DVEMU_LOG_WARNING = 4
} DvemuLogKind;

/* Hears the board's own account of its serial traffic, with the meaning in words. */
typedef void DvemuLogger(void *context, DvemuLogKind kind, int64_t time_ns, const uint8_t *bytes,
                         size_t length, const char *meaning);

DvemuStatus dvemu_lend_logger(DvemuRig *rig, DvemuLogger *logger, void *context);

/* ---- Time ---- */

#define DVEMU_MILLISECOND INT64_C(1000000)
#define DVEMU_SECOND INT64_C(1000000000)

/* Virtual nanoseconds since the rig was switched on. 0 while none is open. */
int64_t dvemu_now(const DvemuRig *rig);
/* Lets up to a year pass. It costs only what happens in it: no frame is drawn. */
DvemuStatus dvemu_advance(DvemuRig *rig, int64_t nanoseconds);
/* Lets time pass until boot, port switching, banners and serial traffic are over. */
DvemuStatus dvemu_settle(DvemuRig *rig);

/* ---- The serial line ----
 *
 * `port` is the name of one of the board's serial ports, or NULL for the one that is in use.
 */

/* The host sends. The bytes cross at the line's pace as time passes, and overrun the board's buffer
 * if the real one's would. */
DvemuStatus dvemu_write(DvemuRig *rig, const char *port, const void *bytes, size_t length);
/* Takes up to `capacity` of the bytes that have come back so far. The last megabyte is kept. */
DvemuStatus dvemu_read(DvemuRig *rig, const char *port, void *buffer, size_t capacity,
                       size_t *length);

/* ---- Steps and state ---- */

/* Runs one step of a scenario to its end, moving the clock as it needs: {"press": "menu"},
 * {"jumpers": {"SW4.4": "off"}}, {"expect": {"osd.visible": true}}. `value` gets the result of a
 * step that has one, and otherwise "null". `golden` and `capture` need files, and fail. */
DvemuStatus dvemu_step(DvemuRig *rig, const char *json, const char **value);
/* The state at a path such as "settings.brightness", or all of it for "". */
DvemuStatus dvemu_get(DvemuRig *rig, const char *path, const char **json);
/* The board's EEPROM as a settings file, which a later rig can name as its "nvram". */
DvemuStatus dvemu_saved_settings(DvemuRig *rig, const char **json);

/* ---- Is it safe to power the panel? ---- */

typedef enum DvemuVerdict {
    DVEMU_VERDICT_FAULTY = 0,    /* There is damage or an error, or the call failed. */
    DVEMU_VERDICT_UNCHECKED = 1, /* Nothing is known to be wrong, but a figure is unknown. */
    DVEMU_VERDICT_OK = 2
} DvemuVerdict;

/* Judges the rig as it stands. `json` gets what `dvemu check --json` prints. */
DvemuStatus dvemu_check(DvemuRig *rig, DvemuVerdict *verdict, const char **json);
/* Finds the jumpers and settings that suit its panel, and judges those. The rig is not changed.
 * `json` gets what `dvemu advise --json` prints. */
DvemuStatus dvemu_advise(DvemuRig *rig, DvemuVerdict *verdict, const char **json);

/* ---- Pictures ---- */

typedef enum DvemuTap {
    DVEMU_TAP_INPUT = 0, /* As the selected source sends it. */
    DVEMU_TAP_BOARD = 1, /* As the board drives it, just before packing. */
    DVEMU_TAP_PANEL = 2, /* As the panel decodes it from the lanes. */
    DVEMU_TAP_GLASS = 3  /* As a person sees it, with power and backlight. */
} DvemuTap;

/* The size of the tap's picture now, and its bits for each colour: 6, 8 or 10. */
DvemuStatus dvemu_tap_size(DvemuRig *rig, DvemuTap tap, int *width, int *height, int *bits);
/* Draws this moment into a picture of that size. Samples widen by repeating their top bits, and
 * narrow by losing their lowest, so only DVEMU_RGB16 keeps all of ten. */
DvemuStatus dvemu_render(DvemuRig *rig, DvemuTap tap, const DvemuPicture *picture);

#ifdef __cplusplus
}
#endif

#endif
