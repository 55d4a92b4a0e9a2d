#include "emu/golden/goldens.h"

#include <stdio.h>
#include <string.h>

#include "io/media/image.h"

const char *const evidence_names[] = {"expected", "actual", "difference", NULL};

/* A tEXt chunk with its length and CRC. It follows the signature and the IHDR chunk. */
static const char mark[] = "\0\0\0\x15tEXtSoftware\0dvemu golden\xE4\xB5\x4F\xF5";
enum { MARK_OFFSET = 33, MARK_SIZE = sizeof mark - 1 };

bool golden_is_ours(const char *path) {
    char start[MARK_OFFSET + MARK_SIZE];
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    bool ours = fread(start, sizeof start, 1, file) == 1 &&
                memcmp(start + MARK_OFFSET, mark, MARK_SIZE) == 0;
    fclose(file);
    return ours;
}

static bool write_golden(const char *path, const Frame *picture, Error *error) {
    Bytes png = {0}, marked = {0};
    bool ok = image_encode_png(picture, &png, error) && folder_make(path_folder(path).text, error);
    if (ok) {
        bytes_add(&marked, png.data, MARK_OFFSET);
        bytes_add(&marked, mark, MARK_SIZE);
        bytes_add(&marked, png.data + MARK_OFFSET, png.length - MARK_OFFSET);
        ok = file_replace(path, marked.data, marked.length, error);
    }
    bytes_free(&png);
    bytes_free(&marked);
    return ok;
}

/* A golden image of the whole tap serves for a region of it too. */
static bool cut_to_region(Frame *expected, const Snapshot *snapshot, Error *error) {
    const Frame *actual = &snapshot->picture;
    if (expected->width != snapshot->tap_width ||
        expected->height != snapshot->tap_height * snapshot->frames ||
        (expected->width == actual->width && expected->height == actual->height))
        return true;
    Frame cut = {0};
    if (!frame_resize(&cut, actual->width, actual->height, expected->bits, error))
        return false;
    Rect part = snapshot->region;
    for (int frame = 0; frame < snapshot->frames; frame++, part.y += snapshot->tap_height)
        copy_part(&cut, frame * part.height, expected, part);
    frame_free(expected);
    *expected = cut;
    return true;
}

static bool load(const char *path, const Snapshot *snapshot, Frame *expected, Error *error) {
    static const char lfs_pointer[] = "version https://git-lfs";
    if (!file_exists(path))
        return error_set(error, "%s is missing; run with --update to write it, and look at it",
                         path);
    Bytes file = {0};
    bool ok = file_read(path, IMAGE_MAX_BYTES, &file, error);
    if (ok && strncmp((const char *)file.data, lfs_pointer, strlen(lfs_pointer)) == 0)
        ok = error_set(error, "%s is a Git LFS pointer; fetch the picture with 'git lfs pull'",
                       path);
    else if (ok && !image_decode(file.data, file.length, expected, error))
        ok = error_prefix(error, "%s", path);
    bytes_free(&file);
    if (!ok)
        frame_free(expected);
    return ok && cut_to_region(expected, snapshot, error);
}

/* Places are given in the tap's own coordinates. */
static bool describe(const char *path, const Snapshot *snapshot, const Leeway *leeway,
                     const Difference *found, Error *error) {
    Rect region = snapshot->region, box = found->box;
    int first_frame = box.y / region.height, last_frame = (box.y + box.height - 1) / region.height;
    if (first_frame != last_frame)
        box = (Rect){box.x, 0, box.width, region.height};
    Text text = TEXT_IN(error->message);
    text_add(&text, "%s: %lld of %lld pixels %s", path, (long long)found->count,
             (long long)snapshot->picture.width * snapshot->picture.height,
             found->count == 1 ? "differs" : "differ");
    if (leeway->pixels)
        text_add(&text, " (%lld may)", (long long)leeway->pixels);
    text_add(&text, ", by up to %d of %d codes, in a box of %dx%d at (%d, %d)", found->largest,
             (1 << snapshot->picture.bits) - 1, box.width, box.height, region.x + box.x,
             region.y + box.y % region.height);
    if (snapshot->frames > 1)
        text_add(&text, " in frames %d to %d", first_frame + 1, last_frame + 1);
    const int *expected = found->first_expected, *actual = found->first_actual;
    text_add(&text, "; at (%d, %d) expected RGB %d %d %d, got %d %d %d", region.x + found->first_x,
             region.y + found->first_y % region.height, expected[0], expected[1], expected[2],
             actual[0], actual[1], actual[2]);
    return false;
}

static bool same_size(const Frame *a, const Frame *b) {
    return a->width == b->width && a->height == b->height;
}

/* Leaves the golden image in `expected`, if there is one. */
static bool matches(const char *path, const Snapshot *snapshot, const Leeway *leeway,
                    Frame *expected, Error *error) {
    const Frame *actual = &snapshot->picture;
    if (!load(path, snapshot, expected, error))
        return false;
    if (!same_size(expected, actual))
        return error_set(error, "%s is %dx%d, and the picture is %dx%d", path, expected->width,
                         expected->height, actual->width, actual->height);
    Difference found = compare_pictures(expected, actual, leeway, NULL);
    return found.count <= leeway->pixels || describe(path, snapshot, leeway, &found, error);
}

/* A picture that there is no memory for is left out: the failure itself is already known. */
static void keep_evidence(Goldens *goldens, const Frame *expected, const Frame *actual,
                          const Leeway *leeway) {
    Error ignored;
    Frame map = {0};
    if (same_size(expected, actual) &&
        frame_resize(&map, actual->width, actual->height, 8, &ignored))
        goldens->failed_box = compare_pictures(expected, actual, leeway, &map).box;
    goldens->failed_width = actual->width;
    goldens->failed_height = actual->height;
    const Frame *pictures[EVIDENCE_PICTURES] = {expected, actual, &map};
    for (int i = 0; i < EVIDENCE_PICTURES; i++) {
        bytes_free(&goldens->evidence[i]);
        if (pictures[i]->samples && !image_encode_png(pictures[i], &goldens->evidence[i], &ignored))
            bytes_free(&goldens->evidence[i]);
    }
    frame_free(&map);
}

static bool update(Goldens *goldens, const char *path, const Snapshot *snapshot,
                   const Leeway *leeway, Frame *expected, Error *error) {
    PathList *decided = &goldens->update->decided;
    bool ok = matches(path, snapshot, leeway, expected, error);
    if (path_list_has(decided, path_real(path).text))
        return ok || error_prefix(error, "two steps want different pictures in one file; give each "
                                         "its own, in a matrix with {NAME} in the file's name");
    if (!ok && (ok = write_golden(path, &snapshot->picture, error)))
        path_list_add(&goldens->written, path);
    if (ok)
        path_list_add(decided, path_real(path).text);
    return ok;
}

bool golden_check(Goldens *goldens, const char *path, const Snapshot *snapshot,
                  const Leeway *leeway, Error *error) {
    Frame expected = {0};
    bool ok;
    if (goldens && goldens->update) {
        pthread_mutex_lock(&goldens->update->lock);
        ok = update(goldens, path, snapshot, leeway, &expected, error);
        pthread_mutex_unlock(&goldens->update->lock);
    } else {
        ok = matches(path, snapshot, leeway, &expected, error);
    }
    if (!ok && goldens && goldens->wants_evidence)
        keep_evidence(goldens, &expected, &snapshot->picture, leeway);
    frame_free(&expected);
    return ok;
}

void goldens_free(Goldens *goldens) {
    path_list_free(&goldens->written);
    for (int i = 0; i < EVIDENCE_PICTURES; i++)
        bytes_free(&goldens->evidence[i]);
}
