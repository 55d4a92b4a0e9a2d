/** The cable, wire by wire. Each wire faces its advised board pin, so a right cable is straight. */
import type { Cable, Connector, Wire } from "../../engine/answers";
import {
    button,
    byId,
    download,
    fill,
    h,
    labelled,
    select,
    svg,
    type Child,
    type Option,
} from "../dom";
import { notifyFailure } from "../notice";
import type { Pane } from "../tabs";
import { rigName } from "../words";
import type { Workbench } from "../workbench";

const OPEN = "open";
const FILES = { csv: "CSV", svg: "Drawing", yml: "WireViz" };

function isMoved(wire: Wire): boolean {
    return wire.board_pin !== wire.advised;
}

function pinsOf(connectors: Connector[]): Map<string, string> {
    return new Map(
        connectors.flatMap(({ name, pins }) => pins.map((pin) => [`${name}.${pin.pin}`, pin.name])),
    );
}

/** The board pin of each row: those advised, then any others that are in use. */
function socketsOf(wires: Wire[]): string[] {
    const advised = wires.map((wire) => wire.advised);
    const others = wires.map((wire) => wire.board_pin);
    return [...advised, ...new Set(others.filter((pin) => pin !== OPEN && !advised.includes(pin)))];
}

/** It is 100 units wide, and a row is one high. */
function strand(wire: Wire, row: number, sockets: string[], held: boolean): SVGElement {
    const to = (isMoved(wire) ? sockets.indexOf(wire.board_pin) : row) + 0.5;
    const from = row + 0.5;
    const d =
        wire.board_pin === OPEN ? `M0 ${from}H22` : `M0 ${from}C50 ${from} 50 ${to} 100 ${to}`;
    return svg(
        "g",
        { class: held ? "held" : "" },
        svg("path", { class: "sheath", d }),
        svg("path", { stroke: wire.css ?? "gray", d }),
        wire.striped && svg("path", { class: "stripe", d }),
    );
}

export class CablePane implements Pane {
    readonly id = "cable";
    readonly title = "Cable";
    readonly element = h("div");
    /** The key of the wire whose board end is in the hand. */
    private held: string | undefined;

    constructor(private readonly bench: Workbench) {
        bench.watch((view) => view.rig, this.shown);
    }

    readonly shown = () => {
        if (!this.element.hidden) {
            this.bench.ask("cable").then((cable) => this.draw(cable), notifyFailure);
        }
    };

    private move(wire: Wire, to: string): void {
        this.bench.act("amend", { harness: { [wire.key]: to } });
    }

    private draw(cable: Cable): void {
        const { wires, has_pinout } = cable;
        const held = wires.find(({ key }) => key === this.held);
        const sockets = socketsOf(wires);
        const names = pinsOf(cable.connectors);
        const strands = wires.map(
            (wire, row) =>
                (wire.board_pin !== OPEN || isMoved(wire)) &&
                strand(wire, row, sockets, wire === held),
        );
        const viewBox = `0 0 100 ${sockets.length}`;
        const unplaced =
            "The panel's pin table is unknown, so only the board's end has numbers. Paste the " +
            "table from its datasheet to get both.";
        fill(
            this.element,
            this.heading(wires),
            !has_pinout && h("p", { class: "lead" }, unplaced),
            this.hand(held, names),
            h(
                "div",
                { id: "loom" },
                h("h3", {}, "Panel"),
                h("h3", {}, "Board"),
                h("div", {}, ...wires.map((wire) => this.panelEnd(wire, cable))),
                svg("svg", { viewBox, preserveAspectRatio: "none", "aria-hidden": true }, strands),
                h("div", {}, ...sockets.map((pin, row) => this.boardEnd(pin, row, names, held))),
            ),
            this.remarks(cable, sockets),
        );
    }

    private heading(wires: Wire[]): HTMLElement {
        const { bench } = this;
        const save = (kind: string) => {
            const name = `${bench.view ? rigName(bench.view) : ""}-cable.${kind}`;
            bench
                .ask("cable_file", { kind })
                .then((text) => download(name, new Blob([text])), notifyFailure);
        };
        return h(
            "div",
            { class: "bar" },
            Object.entries(FILES).map(([kind, label]) =>
                button({ id: `save-${kind}`, title: "Save it" }, () => save(kind), `↓ ${label}`),
            ),
            button(
                { id: "rewire", class: wires.some(isMoved) ? "strong last" : "last" },
                () => bench.act("amend", { harness: null, cable: null }),
                "Wire as advised",
            ),
        );
    }

    private hand(held: Wire | undefined, names: Map<string, string>): HTMLElement {
        if (!held) {
            const help = "To move a wire, click its panel end, then a pin of the board.";
            return h("div", { id: "hand", class: "hint" }, help);
        }
        const pins = [...names].map(([pin, name]): Option => [pin, `${pin}  ${name}`]);
        const choices = select({ id: "wire-to" }, [OPEN, ...pins], held.board_pin, (pin) =>
            this.move(held, pin),
        );
        return h(
            "div",
            { id: "hand" },
            labelled(`${held.name ?? held.key}: ${held.meaning}`, choices),
            button({ id: "wire-open" }, () => this.move(held, OPEN), "Leave open"),
            button({ id: "wire-back" }, () => this.move(held, "advised"), "Put back"),
        );
    }

    private panelEnd(wire: Wire, cable: Cable): HTMLElement {
        const { key, panel_pin, name, meaning, board_pin, remark } = wire;
        const pick = () => {
            this.held = this.held === key ? undefined : key;
            this.draw(cable);
        };
        const told = `${panel_pin ?? ""} ${name ?? meaning}, to ${board_pin}. ${remark ?? ""}`;
        return button(
            {
                id: `wire-${key}`,
                "aria-pressed": key === this.held,
                "aria-label": told,
                title: told,
            },
            pick,
            h("b", {}, String(panel_pin ?? "?")),
            h("span", {}, name ?? meaning),
            isMoved(wire) && h("span", { class: "astray" }, "▲"),
        );
    }

    private boardEnd(pin: string, row: number, names: Map<string, string>, held?: Wire) {
        if (pin === OPEN) {
            return h("p");
        }
        const plugIn = (wire: Wire) => {
            this.held = undefined;
            this.move(wire, pin);
            byId(`wire-${wire.key}`).focus({ preventScroll: true });
            this.shown();
        };
        return button(
            { id: `socket-${row}`, "data-pin": pin, disabled: !held },
            () => held && plugIn(held),
            h("b", {}, pin),
            h("span", {}, names.get(pin)),
        );
    }

    private remarks({ wires, connectors }: Cable, sockets: string[]): Child {
        const remarks = wires
            .filter(({ remark }) => remark)
            .map(({ key, name, remark }) =>
                h("p", {}, h("b", {}, `${key} ${name ?? ""} `), remark ?? ""),
            );
        const parts = connectors
            .filter(({ name }) => sockets.some((pin) => pin.startsWith(`${name}.`)))
            .map(({ name, purpose, mate }) =>
                h("p", {}, h("b", {}, `${name} `), purpose, mate ? `. It mates with ${mate}` : ""),
            );
        return [
            remarks.length > 0 && [h("h3", {}, "Remarks"), remarks],
            parts.length > 0 && [h("h3", {}, "Connectors"), parts],
        ];
    }
}
