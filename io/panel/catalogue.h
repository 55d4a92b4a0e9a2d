/* The built-in panels: those of assets/panels.
 *
 * A real panel's name is its maker in one word, then its part number. The part number alone finds
 * it too, whatever the case and punctuation.
 */
#pragma once

#include "core/base/error.h"
#include "core/base/text.h"
#include "panel/spec.h"

typedef struct {
    PanelSpec *panels;
    int count;
} PanelCatalogue;

/* The catalogue needs panel_catalogue_free() even when this fails. */
bool panel_catalogue_load(PanelCatalogue *catalogue, Error *error);
void panel_catalogue_free(PanelCatalogue *catalogue);

/* A miss suggests near names. */
bool panel_catalogue_find(const char *name, PanelSpec *panel, Error *error);
/* Adds the names that are near this one, as "'A' or 'B'". False when there is none. */
bool panel_catalogue_suggest(const char *name, Text *text);
/* The panel with just this part number, or NULL. */
const PanelSpec *panel_catalogue_part(const PanelCatalogue *catalogue, const char *part);

/* True for a generic panel, and for one that was edited from it. */
bool panel_is_made_up(const PanelSpec *panel);

/* For a search: whether the word is in the name, whatever the case and punctuation. */
bool panel_name_holds(const char *panel_name, const char *word);

/* Whether `text`, such as a row of a DIP table, holds the part number in a panel's name. */
bool panel_is_named_in(const char *panel_name, const char *text);
