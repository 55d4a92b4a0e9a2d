#include "emu/runner/reports.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "io/base/assets.h"
#include "io/base/markup.h"

int count_failures(const Result *results, int count) {
    int failures = 0;
    for (int i = 0; i < count; i++)
        failures += !results[i].passed;
    return failures;
}

/* Frees the page. */
static bool save(const char *path, Bytes *page, Error *error) {
    bool ok = folder_make(path_folder(path).text, error) &&
              file_replace(path, page->data, page->length, error);
    bytes_free(page);
    return ok;
}

/* The file's name and the label, made safe, and a hash of the id to keep like names apart. */
Path evidence_path(const char *out, const Scenario *scenario, EvidencePicture picture) {
    enum { KEPT = 100 };
    uint32_t hash = 2166136261U + (uint32_t)scenario->variant; /* FNV-1a */
    for (const char *at = scenario->id; *at; at++)
        hash = (hash ^ (uint8_t)*at) * 16777619U;
    Path path;
    Text text = TEXT_IN(path.text);
    text_add(&text, "%s/", out);
    const char *slash = strrchr(scenario->path, '/'), *file = slash ? slash + 1 : scenario->path;
    char name[KEPT];
    TEXT_FORMAT(name, "%.*s %s", (int)strcspn(file, "."), file, scenario->label);
    for (const char *at = name; *at; at++) {
        if (isalnum((unsigned char)*at))
            text_add(&text, "%c%s", *at, isalnum((unsigned char)at[1]) ? "" : "-");
    }
    text_add(&text, "%08x-%s.png", hash, evidence_names[picture]);
    return path;
}

bool report_evidence(const char *out, const Result *result, Error *error) {
    for (int i = 0; i < EVIDENCE_PICTURES; i++) {
        const Bytes *png = &result->goldens.evidence[i];
        Path path = evidence_path(out, result->scenario, (EvidencePicture)i);
        if (png->length == 0)
            unlink(path.text);
        else if (!file_replace(path.text, png->data, png->length, error))
            return false;
    }
    return true;
}

static void add_seconds(Bytes *page, Duration duration) {
    markup_add(page, "%lld.%03lld", (long long)(duration / SECOND),
               (long long)(duration % SECOND / MILLISECOND));
}

static void add_element(Bytes *page, const char *tag, const char *attributes, const char *text) {
    if (!text || !*text)
        return;
    markup_add(page, "<%s%s>", tag, attributes);
    markup_text(page, text);
    markup_add(page, "</%s>\n", tag);
}

static void add_test_case(Bytes *page, const Result *result) {
    const Scenario *scenario = result->scenario;
    markup_add(page, "<testcase classname=\"");
    markup_text(page, scenario->path);
    markup_add(page, "\" file=\"");
    markup_text(page, scenario->path);
    markup_add(page, "\" name=\"");
    markup_text(page, *scenario->name ? scenario->name : scenario->path);
    markup_text(page, scenario->id + strlen(scenario->path));
    markup_add(page, "\" time=\"");
    add_seconds(page, result->host_time);
    markup_add(page, "\">\n");
    if (result->skipped)
        markup_add(page, "<skipped message=\"no serial step to run on a real board\"/>\n");
    if (!result->passed) {
        markup_add(page, "<failure message=\"");
        markup_text(page, result->failure.message);
        markup_add(page, "\">");
        markup_text(page, result->failure.message);
        markup_add(page, "\n");
        markup_text(page, result->failed_step ? result->failed_step : "");
        markup_add(page, "</failure>\n<system-out>");
        markup_lines(page, &result->transcript);
        markup_add(page, "</system-out>\n");
    }
    markup_add(page, "</testcase>\n");
}

bool report_junit(const char *path, const Result *results, int count, Error *error) {
    Bytes page = {0};
    Duration total = 0;
    for (int i = 0; i < count; i++)
        total += results[i].host_time;
    markup_add(&page, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    static const char *const tags[] = {"testsuites", "testsuite"};
    for (int i = 0; i < COUNT_OF(tags); i++) {
        markup_add(&page, "<%s name=\"dvemu\" tests=\"%d\" failures=\"%d\" errors=\"0\" time=\"",
                   tags[i], count, count_failures(results, count));
        add_seconds(&page, total);
        markup_add(&page, "\">\n");
    }
    for (int i = 0; i < count; i++)
        add_test_case(&page, &results[i]);
    markup_add(&page, "</testsuite>\n</testsuites>\n");
    return save(path, &page, error);
}

/* A lone pixel is easy to miss, so the difference has an outline round it. */
static void add_outline(Bytes *page, const Goldens *goldens) {
    Rect box = goldens->failed_box;
    markup_add(page,
               "<svg viewBox=\"0 0 %d %d\" preserveAspectRatio=\"none\" aria-hidden=\"true\">"
               "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/></svg>",
               goldens->failed_width, goldens->failed_height, box.x - 8, box.y - 8, box.width + 16,
               box.height + 16);
}

/* The three views are three layouts of the same images, so each is in the file once. */
static void add_pictures(Bytes *page, const Goldens *goldens, int index) {
    static const char *const views[][2] = {
        {"side", "Side by side"}, {"slider", "Slider"}, {"difference", "Difference"}};
    bool comparable = goldens->evidence[PICTURE_DIFFERENCE].length > 0;
    markup_add(page, "<div class=\"comparison\">\n");
    for (int i = 0; comparable && i < COUNT_OF(views); i++)
        markup_add(page,
                   "<input type=\"radio\" name=\"view%d\" id=\"%s%d\" value=\"%s\"%s>"
                   "<label for=\"%s%d\">%s</label>\n",
                   index, views[i][0], index, views[i][0], i ? "" : " checked", views[i][0], index,
                   views[i][1]);
    if (comparable)
        markup_add(
            page,
            "<input type=\"checkbox\" id=\"zoom%d\"><label for=\"zoom%d\">Zoom</label>\n"
            "<input type=\"range\" aria-label=\"Expected to the left, actual to the right\">\n",
            index, index);
    markup_add(page, "<div class=\"pictures\" style=\"--width: %dpx\">\n", goldens->failed_width);
    for (int i = 0; i < EVIDENCE_PICTURES; i++) {
        if (goldens->evidence[i].length == 0)
            continue;
        markup_add(page,
                   "<figure class=\"%s\"><figcaption>%s</figcaption><div>"
                   "<img alt=\"%s\" src=\"data:image/png;base64,",
                   evidence_names[i], evidence_names[i], evidence_names[i]);
        markup_base64(page, &goldens->evidence[i]);
        markup_add(page, "\">");
        if (i == PICTURE_DIFFERENCE)
            add_outline(page, goldens);
        markup_add(page, "</div></figure>\n");
    }
    markup_add(page, "</div></div>\n");
}

static void add_section(Bytes *page, const Result *result, int index) {
    const char *verdict = result->passed ? "passed" : "failed";
    markup_add(page, "<details class=\"%s\"%s><summary><b>%s</b>\n", verdict,
               result->passed ? "" : " open", verdict);
    add_element(page, "span", " class=\"id\"", result->scenario->id);
    add_element(page, "span", " class=\"name\"", result->scenario->name);
    markup_add(page, "<small>");
    add_seconds(page, result->virtual_time);
    markup_add(page, " s of virtual time</small></summary>\n");
    add_element(page, "p", "", result->description);
    if (!result->passed)
        add_element(page, "pre", " class=\"failure\"", result->failure.message);
    add_element(page, "pre", " class=\"step\"", result->failed_step);
    if (result->goldens.evidence[PICTURE_ACTUAL].length)
        add_pictures(page, &result->goldens, index);
    if (result->transcript.length) {
        markup_add(page, "<h2>Serial transcript</h2><pre class=\"transcript\">");
        markup_lines(page, &result->transcript);
        markup_add(page, "</pre>\n");
    }
    markup_add(page, "</details>\n");
}

bool report_html(const char *path, const Result *results, int count, Error *error) {
    const Asset *head = asset_find("report/head.html");
    int failures = count_failures(results, count);
    Bytes page = {0};
    bytes_add(&page, head->data, head->size);
    markup_add(&page, "<h1>%d passed, %d failed</h1>\n", count - failures, failures);
    for (int passed = 0; passed < 2; passed++) {
        for (int i = 0; i < count; i++) {
            if (results[i].passed == passed)
                add_section(&page, &results[i], i);
        }
    }
    return save(path, &page, error);
}
