/* A panel's figures as a JSON object; docs/panels.md has the keys. */
#pragma once

#include "io/json/json.h"
#include "panel/spec.h"

enum { PANEL_MIN_SIDE = 16, PANEL_MAX_SIDE = 8192 };

/* Lays the object's figures over those in `panel`. "extends" is the caller's business. */
void panel_json_read(Json *json, const cJSON *object, PanelSpec *panel);
/* Fails the document at `object` if the panel lacks its size or contradicts itself. */
void panel_json_validate(Json *json, const cJSON *object, const PanelSpec *panel);
/* As a panel file holds it, so that reading gives the same panel back. */
cJSON *panel_to_json(const PanelSpec *panel);

/* Copies text from a file, with '?' for each control character. */
void panel_copy_text(char *buffer, size_t size, const char *text);
