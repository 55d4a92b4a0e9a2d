/** The board's switches and headers, drawn to be clicked, beside the advice. */
import type { AdvisedCommand, Jumper, Legend, Position } from "../../engine/answers";
import type { View } from "../../engine/messages";
import {
    button,
    capitalised,
    fill,
    h,
    labelled,
    select,
    svg,
    type Child,
    type Option,
} from "../dom";
import { mark } from "../marks";
import type { Pane } from "../tabs";
import type { Workbench } from "../workbench";

const PIN_PITCH = 13;

function differs({ state, advised }: Jumper): boolean {
    return advised !== undefined && advised !== state;
}

function dipSwitch(bench: Workbench, bank: Jumper, index: number): HTMLElement {
    const name = `${bank.name}.${index + 1}`;
    const on = bank.state[index] === "1";
    const astray = bank.advised !== undefined && bank.advised[index] !== bank.state[index];
    const purpose = bank.legends?.find(({ mask }) => (mask >> index) & 1)?.purpose ?? "";
    const label = `${name}: ${purpose}${astray ? ". Not as advised" : ""}`;
    return button(
        { id: name, role: "switch", "aria-checked": on, "aria-label": label, title: label },
        () => bench.act("amend", { jumpers: { [name]: on ? "off" : "on" } }),
        h("span", { class: "slot" }),
        h("span", { class: astray ? "astray" : "" }, astray && "▲", String(index + 1)),
    );
}

function bankDrawing(bench: Workbench, bank: Jumper, legends: Legend[]): Child {
    const switches = Array.from(bank.state, (_, index) => dipSwitch(bench, bank, index));
    const rows = legends.map(({ switches: numbers, purpose, meaning }) =>
        h("tr", {}, h("th", {}, numbers), h("td", {}, purpose), h("td", {}, meaning)),
    );
    return [
        h("div", { class: "dip" }, h("span", { class: "on", "aria-hidden": true }, "ON"), switches),
        h("table", { class: "legends" }, h("tbody", {}, rows)),
    ];
}

/** Pin 1 is square, as on the board. */
function pinsDrawing({ rows, columns, shunts }: Position): SVGElement {
    const x = (pin: number) => PIN_PITCH * (Math.floor(pin / rows) + 0.5);
    const y = (pin: number) => PIN_PITCH * (rows - 0.5 - (pin % rows));
    const [width, height] = [PIN_PITCH * columns, PIN_PITCH * rows];
    const pins = Array.from({ length: rows * columns }, (_, pin) =>
        svg("rect", { x: x(pin) - 2.5, y: y(pin) - 2.5, width: 5, height: 5, rx: pin ? 2.5 : 0 }),
    );
    return svg(
        "svg",
        { class: "pins", width, height, "aria-hidden": true },
        shunts.map(([a, b]) => svg("line", { x1: x(a), y1: y(a), x2: x(b), y2: y(b) })),
        pins,
    );
}

function headerDrawing(bench: Workbench, header: Jumper, positions: Position[]): Child {
    const choices = positions.map((position) => {
        const { name, meaning = "" } = position;
        const advised = name === header.advised;
        return button(
            {
                id: `${header.name}=${name}`,
                title: meaning,
                "aria-pressed": name === header.state,
                "aria-label": `${header.name} ${name}: ${meaning}${advised ? ". Advised" : ""}`,
            },
            () => bench.act("amend", { jumpers: { [header.name]: name } }),
            pinsDrawing(position),
            h("span", {}, advised && "★ ", name),
        );
    });
    const present = positions.find(({ name }) => name === header.state);
    return [
        h("div", { class: "positions" }, choices),
        h("p", { class: "meaning" }, present ? present.meaning : "Not set"),
    ];
}

function adviceOn(jumper: Jumper): Child {
    const { advised, assumed } = jumper;
    if (advised === undefined) {
        return h("p", { class: "advised" }, "? No advice can be given: see the findings.");
    }
    return [
        differs(jumper) && h("p", { class: "advised" }, `▲ Advised: ${advised}`),
        assumed && h("p", { class: "assumed" }, `It is assumed ${assumed}.`),
    ];
}

function part(bench: Workbench, jumper: Jumper): HTMLElement {
    const { name, purpose, legends, positions = [] } = jumper;
    const kind = `part ${legends ? "bank" : "header"}${differs(jumper) ? " differs" : ""}`;
    return h(
        "div",
        { class: kind, role: "group", "aria-label": name },
        h("h4", {}, h("b", {}, name), " ", purpose),
        legends ? bankDrawing(bench, jumper, legends) : headerDrawing(bench, jumper, positions),
        adviceOn(jumper),
    );
}

function supplies(bench: Workbench, { supply, external, offered, customTiming }: Wiring): Child {
    const volts = offered.map((each): Option => [String(each), `${each} V`]);
    const input = h("input", { id: "external-supply", inputmode: "decimal", placeholder: "none" });
    input.value = external ? String(external) : "";
    input.onchange = () => bench.act("amend", { external_supply: input.value.trim() || 0 });
    const firmwares: Option[] = [
        ["", "standard"],
        ["custom", "for this panel"],
    ];
    const chooseFirmware = (kind: string) => bench.act("amend", { custom_timing: kind !== "" });
    return [
        labelled(
            "Board's supply",
            select({ id: "supply" }, volts, String(supply), (value) =>
                bench.act("amend", { supply: value }),
            ),
        ),
        labelled("External supply, V", input),
        labelled(
            "Firmware",
            select({ id: "firmware" }, firmwares, customTiming ? "custom" : "", chooseFirmware),
        ),
    ];
}

function commandList(commands: AdvisedCommand[]): HTMLElement {
    const rows = commands.map(({ bytes, meaning, assumed }) =>
        h("li", {}, h("code", {}, bytes), " ", meaning, assumed && " (the code is assumed)"),
    );
    return h("ul", { class: "commands" }, rows);
}

function adviceBox({ commands, notes }: Wiring): Child {
    return [
        commands.length > 0 && [h("h3", {}, "On the real board, then send"), commandList(commands)],
        notes.length > 0 && [
            h("h3", {}, "What the advice takes for granted"),
            notes.map((note) => h("p", { class: "remark" }, mark("note"), capitalised(note))),
        ],
    ];
}

function wiringOf({ rig, board, groups, commands, advice }: View) {
    return {
        groups: groups.filter(({ jumpers }) => jumpers.length),
        commands,
        title: board.title,
        supply: rig.supply,
        external: rig.external_supply,
        customTiming: rig.custom_timing,
        offered: board.supplies,
        notes: advice.findings.filter(({ code }) => code === "assumed").map(({ plain }) => plain),
    };
}

type Wiring = ReturnType<typeof wiringOf>;

function draw(bench: Workbench, element: HTMLElement, wiring: Wiring): void {
    const astray = wiring.groups.flatMap(({ jumpers }) => jumpers).filter(differs);
    const groups = wiring.groups.map(({ title, jumpers }) =>
        h("section", {}, h("h3", {}, title), ...jumpers.map((jumper) => part(bench, jumper))),
    );
    const tally = astray.length
        ? `▲ Not as advised: ${astray.map(({ name }) => name).join(", ")}`
        : "★ marks the position advised for this panel.";
    fill(
        element,
        h(
            "div",
            { class: "bar" },
            supplies(bench, wiring),
            button(
                { id: "use-advice", class: astray.length ? "strong last" : "last" },
                () => bench.act("followAdvice"),
                "Set as advised",
            ),
        ),
        h(
            "div",
            { class: "pcb" },
            h("header", {}, h("h2", {}, wiring.title), h("p", { id: "tally" }, tally)),
            groups,
        ),
        adviceBox(wiring),
    );
}

export function jumpersPane(bench: Workbench): Pane {
    const element = h("div");
    bench.watch(wiringOf, (wiring) => draw(bench, element, wiring));
    return { id: "jumpers", title: "Jumpers", element };
}
