/** The controls around the picture: its source, the tap, and the keypad. */
import type { Tap } from "../engine/answers";
import type { View } from "../engine/messages";
import { byId, fill, h, labelled, select, type Option } from "./dom";
import type { Workbench } from "./workbench";

const TAP_LABELS: [Tap, string][] = [
    ["glass", "As you see it"],
    ["panel", "As the panel decodes it"],
    ["board", "As the board drives it"],
    ["input", "As the source sends it"],
];

const KEYS = {
    menu: "Menu",
    down: "Down",
    up: "Up",
    minus: "−",
    plus: "+",
    dimmer: "Dimmer",
    brighter: "Brighter",
    power: "Power",
};

function sourceOf({ rig, inputs, board, pictures }: View) {
    const input = rig.inputs[inputs.selected];
    const plugged = input === "none" ? undefined : input;
    return { board, pictures, port: inputs.selected, plugged, mode: inputs.mode };
}

function showSource(bench: Workbench, state: ReturnType<typeof sourceOf>): void {
    const { board, pictures, port, plugged, mode } = state;
    const sources: Option[] = [
        ...board.patterns.map(({ name }): Option => [`pattern:${name}`, name]),
        ...pictures,
        ["", "A picture from a file…"],
    ];
    const chooseSource = (source: string) => {
        if (source) {
            bench.act("plug", { source });
        } else {
            showSource(bench, state);
            byId("chooser").click();
        }
    };
    const ports = board.ports.map(({ name }) => name);
    const modes: Option[] = [
        ["", mode && !plugged?.mode ? `${mode} (auto)` : "auto"],
        ...(board.ports.find(({ name }) => name === port)?.modes ?? []),
    ];
    fill(
        byId("source"),
        labelled(
            "Source",
            select({ id: "pattern" }, sources, plugged?.source ?? "none", chooseSource),
        ),
        labelled(
            "Port",
            select({ id: "port" }, ports, port, (name) => bench.act("plug", { port: name })),
        ),
        labelled(
            "Mode",
            select({ id: "mode" }, modes, plugged?.mode ?? "", (name) =>
                bench.act("plug", { mode: name || null }),
            ),
        ),
    );
}

/** It is down for as long as the pointer or the keyboard holds it, as on the board. */
function keypadKey(bench: Workbench, name: string, label: string): HTMLElement {
    const key = h("button", { type: "button", id: `key-${name}`, "aria-label": name }, label);
    const hold = (down: boolean) => {
        if (down !== key.classList.contains("down")) {
            key.classList.toggle("down", down);
            bench.act("key", name, down);
        }
    };
    key.onpointerdown = (event) => hold(event.button === 0);
    key.onpointerup = key.onpointerleave = key.onpointercancel = key.onblur = () => hold(false);
    key.oncontextmenu = (event) => event.preventDefault();
    key.onkeydown = key.onkeyup = (event) => {
        if (event.key === " " || event.key === "Enter") {
            event.preventDefault();
            hold(event.type === "keydown");
        }
    };
    /* A screen reader's click comes with no pointer and no key. */
    key.onclick = (event) => {
        if (event.detail === 0) {
            hold(true);
            hold(false);
        }
    };
    return key;
}

function setUpTap(bench: Workbench): () => void {
    const start = () => bench.showTap(document.hidden ? undefined : (taps.value as Tap));
    const taps = select({ id: "tap" }, TAP_LABELS, "glass", start);
    fill(byId("taps"), labelled("Picture", taps));
    document.addEventListener("visibilitychange", start);
    return start;
}

/** Gives the call that starts the board's clock and its pictures. */
export function setUpStage(bench: Workbench): () => void {
    bench.watch(sourceOf, (state) => showSource(bench, state));
    byId("keypad").append(
        ...Object.entries(KEYS).map(([name, label]) => keypadKey(bench, name, label)),
    );
    bench.watch(
        ({ osd }) => (osd.visible ? [...osd.path, osd.selected, osd.value].filter(Boolean) : []),
        (words) => (byId("menu-words").textContent = words.join(", ")),
    );
    return setUpTap(bench);
}
