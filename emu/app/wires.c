#include "emu/app/wires.h"

#include <string.h>

#include "emu/diagnosis/check.h"

const Wire *wire_of_finding(const Harness *harness, const Finding *finding) {
    int wire = harness_find_key(harness, finding->wire);
    return wire == NONE ? NULL : &harness->of[wire];
}

const Finding *finding_of_wire(const Findings *findings, const Wire *wire) {
    const Finding *gravest = NULL;
    for (int i = 0; i < findings->count; i++) {
        const Finding *each = &findings->of[i];
        if ((!gravest || each->severity > gravest->severity) && strcmp(each->wire, wire->key) == 0)
            gravest = each;
    }
    return gravest;
}

Name wire_control(const Wire *wire) {
    return name_of("wire.%s", wire->key);
}

Words wire_title(const Wire *wire) {
    Words title;
    PinWords function = pin_function_words(wire->function);
    if (wire->panel_pin)
        TEXT_FORMAT(title.text, "pin %d, %s", wire->panel_pin,
                    *wire->name ? wire->name : function.text);
    else
        TEXT_FORMAT(title.text, "%s", function.text);
    return title;
}

static void move_wire(App *app, const Wire *wire, const char *place) {
    app_change(app, object_of("harness", object_of(wire->key, json_new_text(place))), AT_ONCE);
}

void app_put_wire_back(App *app, const Wire *wire) {
    move_wire(app, wire, "advised");
}

void app_use_advised_cable(App *app) {
    cJSON *change = object_of("harness", json_new_text("advised"));
    json_add(change, "cable", json_new_object());
    app_change(app, change, AT_ONCE);
}

void app_show_wire(App *app, const Wire *wire) {
    app->side_tab = SIDE_CABLE;
    if (!wire)
        app->side_scrolls[SIDE_CABLE].offset = 0;
    ui_focus(&app->ui, wire ? wire_control(wire).text : "tab.cable");
}

static bool would_do_damage(const Setup *setup, const Harness *harness, int wire,
                            const BoardPin *pin) {
    Findings findings = {.setup = *setup};
    Harness moved = *harness;
    moved.of[wire].actual = pin;
    harness_fit(&moved, &findings.setup);
    Outcome outcome = setup_outcome(&findings.setup);
    check_harness(&findings, &outcome);
    const Finding *finding = finding_of_wire(&findings, &harness->of[wire]);
    bool damages = finding && finding->severity == SEVERITY_DAMAGE;
    findings_free(&findings);
    return damages;
}

/* A NULL pin leaves the wire open. */
static void offer_pin(App *app, const Harness *harness, int index, const BoardPin *pin) {
    const Wire *wire = &harness->of[index];
    PinWords place = board_pin_place(pin);
    char detail[256];
    Text text = TEXT_IN(detail);
    text_add(&text, "%s", pin ? pin->name : "Connected to nothing");
    if (pin && pin->function.kind != PIN_OTHER)
        text_add(&text, ": %s", pin_function_words(pin->function).text);
    for (const Wire *other = harness->of; pin && other < harness->of + harness->count; other++)
        if (other != wire && other->actual == pin) {
            text_add(&text, ". Has the wire %s %s", other->panel_pin ? "from" : "for",
                     wire_title(other).text);
            break;
        }
    Row row = {place.text, place.text, detail, .current = pin == wire->actual};
    if (pin == wire->advised) {
        row.mark = "advised";
        row.mark_colour = COLOUR_FOCUS;
    } else if (would_do_damage(app_setup(app), harness, index, pin)) {
        row.mark = "⚡ damage";
        row.mark_colour = COLOUR_ERROR;
    }
    dialog_add(&app->dialog, row);
}

static void pin_chosen(App *app, int index, const char *place) {
    Harness harness = harness_as_made(app_setup(app));
    if (index < harness.count && strcmp(place, board_pin_place(harness.of[index].actual).text) != 0)
        move_wire(app, &harness.of[index], place);
}

/* The advised pin comes first, then none, then the wire's own connector, then the others. */
void pick_board_pin(App *app, int index) {
    const Connectors *connectors = &app->glance.spec->connectors;
    Harness harness = harness_as_made(app_setup(app));
    const Wire *wire = &harness.of[index];
    const BoardPin *near = wire->advised ? wire->advised : wire->actual;
    char title[sizeof(Words) + 32];
    TEXT_FORMAT(title, "The board's end of the wire %s %s", wire->panel_pin ? "from" : "for",
                wire_title(wire).text);
    dialog_open(&app->dialog, &app->ui, wire_control(wire).text,
                (DialogForm){.title = title,
                             .chosen = pin_chosen,
                             .subject = index,
                             .width = 620,
                             .prompt = "Search by pin, name or function"});
    offer_pin(app, &harness, index, wire->advised);
    if (wire->advised)
        offer_pin(app, &harness, index, NULL);
    for (int own = 1; own >= 0; own--)
        for (const BoardPin *pin = NULL; (pin = connectors_next_pin(connectors, pin));)
            if (pin != wire->advised && (near && pin->connector == near->connector) == own)
                offer_pin(app, &harness, index, pin);
    app->dialog.highlighted = 0;
}
