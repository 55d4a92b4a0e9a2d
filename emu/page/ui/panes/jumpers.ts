/** The board's switches and headers, drawn to be clicked, beside the advice. */
import type { AdvisedCommand, Jumper, Legend, Position } from "../../engine/answers";
import type { View } from "../../engine/messages";
import {
    button,
    byId,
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

const drawnAs = new WeakMap<HTMLElement, string>();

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

/** Only a jumper that has changed is drawn again: to lay out all takes as long as a picture. */
function drawPart(bench: Workbench, part: HTMLElement, jumper: Jumper): void {
    const { name, purpose, legends, positions = [] } = jumper;
    if (drawnAs.get(part) === JSON.stringify(jumper)) {
        return;
    }
    drawnAs.set(part, JSON.stringify(jumper));
    part.className = `part ${legends ? "bank" : "header"}${differs(jumper) ? " differs" : ""}`;
    fill(
        part,
        h("h4", {}, h("b", {}, name), " ", purpose),
        legends ? bankDrawing(bench, jumper, legends) : headerDrawing(bench, jumper, positions),
        adviceOn(jumper),
    );
}

function suppliesOf({ rig, board }: View) {
    const { supply, external_supply: external, custom_timing: customTiming } = rig;
    return { supply, external, customTiming, offered: board.supplies };
}

function supplies(bench: Workbench, state: ReturnType<typeof suppliesOf>): Child {
    const { supply, external, offered, customTiming } = state;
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

function adviceBox({ commands, advice }: Pick<View, "commands" | "advice">): Child {
    const notes = advice.findings.filter(({ code }) => code === "assumed");
    return [
        commands.length > 0 && [h("h3", {}, "On the real board, then send"), commandList(commands)],
        notes.length > 0 && [
            h("h3", {}, "What the advice takes for granted"),
            notes.map(({ plain }) => h("p", { class: "remark" }, mark("note"), capitalised(plain))),
        ],
    ];
}

function layoutOf({ board, groups }: View) {
    const sections = groups
        .filter(({ jumpers }) => jumpers.length)
        .map(({ title, jumpers }) => ({ title, names: jumpers.map(({ name }) => name) }));
    return { title: board.title, sections };
}

/** With an empty place for each jumper. */
function bareBoard({ title, sections }: ReturnType<typeof layoutOf>): Child {
    const place = (name: string) =>
        h("div", { id: `part-${name}`, role: "group", "aria-label": name });
    return [
        h("header", {}, h("h2", {}, title), h("p", { id: "tally" })),
        sections.map(({ title, names }) => h("section", {}, h("h3", {}, title), names.map(place))),
    ];
}

function drawJumpers(bench: Workbench, jumpers: Jumper[]): void {
    jumpers.forEach((jumper) => drawPart(bench, byId(`part-${jumper.name}`), jumper));
    const astray = jumpers.filter(differs).map(({ name }) => name);
    byId("use-advice").classList.toggle("strong", astray.length > 0);
    byId("tally").textContent = astray.length
        ? `▲ Not as advised: ${astray.join(", ")}`
        : "★ marks the position advised for this panel.";
}

export function jumpersPane(bench: Workbench): Pane {
    const power = h("div", { class: "bar" });
    const board = h("div", { class: "pcb" });
    const advice = h("div", { id: "advice" });
    const follow = button(
        { id: "use-advice", class: "last" },
        () => bench.act("followAdvice"),
        "Set as advised",
    );
    bench.watch(suppliesOf, (state) => fill(power, supplies(bench, state), follow));
    bench.watch(layoutOf, (layout) => fill(board, bareBoard(layout)));
    bench.watch(
        (view) => [view.board.title, view.groups],
        (_, { groups }) =>
            drawJumpers(
                bench,
                groups.flatMap(({ jumpers }) => jumpers),
            ),
    );
    bench.watch(
        (view) => ({ commands: view.commands, advice: view.advice }),
        (state) => fill(advice, adviceBox(state)),
    );
    return { id: "jumpers", title: "Jumpers", element: h("div", {}, power, board, advice) };
}
