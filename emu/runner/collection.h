/* The scenarios that a command line names, found by folder, in an order that never changes. */
#pragma once

#include "io/base/path_list.h"
#include "io/json/json.h"

/* One variant of a scenario file. */
typedef struct {
    const char *path;
    int variant;
    const char *label; /* "board=hsp-1920", or "" without a matrix. */
    const char *name;  /* Its "name", or "". */
    const char *id;    /* The path, and the label in brackets. */
} Scenario;

/* A zeroed Collection is empty. */
typedef struct {
    Arena arena;
    Scenario *scenarios;
    int count;
    PathList pictures;  /* Every PNG in the folders. */
    PathList misnamed;  /* Scenarios that were passed over for want of ".json". */
    PathList mentioned; /* The real path of every PNG that a JSON file names. */
    bool incomplete;    /* A JSON file could not be read, so it may name more. */
} Collection;

/* A file that cannot be read becomes a scenario, to fail in its turn. Rig, panel and other JSON
 * files are passed over, and so are hidden names and the folder `skipped`, which may be NULL. */
bool collection_gather(Collection *collection, char *const *paths, int path_count,
                       const char *skipped, Error *error);
void collection_free(Collection *collection);

/* In any case: a part of its id or name, where * and ? are wild. */
bool scenario_matches(const Scenario *scenario, const char *pattern);

/* Loads its document, which needs json_free() even when this fails. */
bool scenario_load(const Scenario *scenario, Json *json, Error *error);
