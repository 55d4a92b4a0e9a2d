/* The cable, wire by wire, and the pins that a wire can be moved to. */
#include "emu/diagnosis/check.h"
#include "emu/diagnosis/harness/report.h"
#include "emu/page/bridge/answers.h"
#include "io/json/read.h"

static cJSON *wires_to_draw(const Harness *harness) {
    cJSON *wires = harness_wires_to_json(harness);
    cJSON *item = wires->child;
    for (int i = 0; i < harness->count; i++, item = item->next) {
        WireColour colour = wire_colour(&harness->of[i]);
        json_add_text(item, "css", colour.css);
        json_add_bool(item, "striped", colour.striped);
    }
    return wires;
}

cJSON *answer_cable(Page *page, Json *question) {
    (void)question;
    Setup setup = setup_of_rig(page->handle->rig);
    Harness harness = harness_of(&setup);
    cJSON *cable = json_new_object();
    json_add_bool(cable, "has_pinout", harness.has_pinout);
    json_add(cable, "wires", wires_to_draw(&harness));
    json_add(cable, "connectors", connectors_to_json(&setup.board->connectors));
    return cable;
}

cJSON *answer_cable_file(Page *page, Json *question) {
    enum { CSV, SVG, WIREVIZ };
    int kind = json_enum(question, json_get(question->root, "kind"), JSON_KEYS("csv", "svg", "yml"),
                         "kind of file", CSV);
    Findings findings = check_rig(page->handle->rig);
    check_for_cable_making(&findings);
    Harness harness = harness_of(&findings.setup);
    char verdict[sizeof(Sentence) + 16];
    TEXT_FORMAT(verdict, "%s: %s", verdict_names[verdict_of(&findings)],
                verdict_sentence(&findings, false).text);
    Bytes file = {0};
    if (kind == CSV)
        harness_write_csv(&file, &harness);
    else if (kind == SVG)
        harness_write_svg(&file, &harness, &findings.setup, verdict);
    else
        harness_write_wireviz(&file, &harness, &findings.setup, verdict);
    findings_free(&findings);
    return text_of_bytes(&file);
}
