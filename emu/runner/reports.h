/* A run's results as files. Each makes the folder that it goes in. */
#pragma once

#include "emu/runner/run.h"

bool report_junit(const char *path, const Result *results, int count, Error *error);
/* One page that needs no other file. */
bool report_html(const char *path, const Result *results, int count, Error *error);

/* Where one of a scenario's pictures goes in the folder `out`. */
Path evidence_path(const char *out, const Scenario *scenario, EvidencePicture picture);
/* Writes those that the result has, and removes those left from an earlier run. */
bool report_evidence(const char *out, const Result *result, Error *error);

int count_failures(const Result *results, int count);
