/** One row of the panel form: a figure's fields, and the lines that speak of it. */
import type { Figure, Json, JsonObject, Reading, Statement } from "../../engine/answers";
import { isObject, valueAt } from "../../engine/json";
import { button, fill, h, select, type Child } from "../dom";
import { mark } from "../marks";

type Evidence = Reading["figures"][string];

const MOST_STATEMENTS = 6;
const PARTS = ["min", "typical", "max"];
/** Their values are objects with a key for each pin. */
const PIN_TABLES = ["pinout", "pins", "options"];

const PLAIN = { unit: "", has_limits: false, applies: true, choices: [] };

/* A panel file's keys that are no figures of a datasheet. */
export const NAME: Figure = { ...PLAIN, path: "name", heading: "Panel", label: "Name", where: "" };
export const OPTION_PINS: Figure[] = [
    {
        ...PLAIN,
        path: "options",
        heading: "Option pins",
        label: "What each selects, by the panel's pin",
        where: "the pin table's notes. Write a line such as “4 low=normal high=mirrored” for each",
    },
    {
        ...PLAIN,
        path: "pins",
        heading: "Option pins",
        label: "Levels needed, by the board's pin",
        where: "the pin table, if you know the wiring. Write a line such as “16 high” for each",
    },
];

function textOf(value: Json | undefined): string {
    return typeof value === "object" || value === undefined ? "" : String(value);
}

/** A line for each pin: "8 RXIN0N", or "4 low=normal high=mirrored". */
function linesOf(table: JsonObject): string {
    const wordsOf = (entry: Json | undefined) =>
        isObject(entry)
            ? Object.entries(entry).map(([key, value]) => `${key}=${textOf(value)}`)
            : [textOf(entry)];
    return Object.entries(table)
        .map(([pin, entry]) => [pin, ...wordsOf(entry)].join(" "))
        .join("\n");
}

function pinTable(text: string): JsonObject {
    const table: JsonObject = {};
    for (const [, pin = "", rest = ""] of text.matchAll(/^[ \t]*([^\s,;:]+)[ \t,;:]*(.*)$/gm)) {
        const pairs = [...rest.matchAll(/(\w+) *= *([\w-]+)/g)];
        table[pin] = pairs.length
            ? Object.fromEntries(pairs.map(([, key = "", value]) => [key, value]))
            : rest.trim();
    }
    return table;
}

export class FigureRow {
    readonly element: HTMLElement;
    private readonly fields: (HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement)[];
    private readonly fault = h("p", { class: "fault" });

    constructor(
        readonly figure: Figure,
        value: Json | undefined,
        private readonly evidence: Evidence | undefined,
        private readonly changed: (value: Json) => void,
    ) {
        this.fields = this.makeFields();
        this.put(value);
        for (const field of this.fields) {
            field.onchange = () => changed(this.value());
        }
        this.element = h(
            "div",
            { class: "figure", "data-path": figure.path },
            h("label", { for: this.fields[0]?.id }, figure.label),
            h("div", { class: "fields" }, this.fields, h("span", { class: "unit" }, figure.unit)),
            h("div", { class: "evidence" }, this.fault, this.showEvidence()),
        );
    }

    focus(): void {
        this.element.hidden = false;
        this.element.scrollIntoView({ block: "center" });
        this.fields[0]?.focus();
    }

    /** What the user or a file has said is never hidden. */
    follow(applies: boolean, fault: string): void {
        const spoken = this.value() !== null || Boolean(this.evidence?.statements.length);
        this.element.hidden = !applies && !spoken;
        fill(this.fault, fault && [mark("error"), fault]);
        this.fields.forEach((field) => field.setAttribute("aria-invalid", String(fault !== "")));
    }

    private makeFields(): FigureRow["fields"] {
        const { path, label, choices, has_limits } = this.figure;
        const id = `figure-${path}`;
        if (choices.length) {
            return [select({ id }, [["", "unknown"], ...choices], "", () => undefined)];
        }
        if (PIN_TABLES.includes(path)) {
            return [
                h("textarea", {
                    id,
                    rows: 4,
                    "data-imports": path === "pinout",
                    placeholder: "A pin a line, number first",
                }),
            ];
        }
        if (!has_limits) {
            return [h("input", { id, placeholder: "unknown" })];
        }
        return PARTS.map((part) =>
            h("input", {
                id: `${id}-${part}`,
                placeholder: part,
                "aria-label": `${label}, ${part}`,
            }),
        );
    }

    private put(value: Json | undefined): void {
        const limits = Array.isArray(value) ? value : [null, value];
        const values = this.figure.has_limits ? limits : [value];
        this.fields.forEach((field, part) => {
            const each = values[part];
            /* A flag's choices are its two values in words, false first. */
            const word = typeof each === "boolean" ? this.figure.choices[+each] : each;
            field.value = isObject(word) ? linesOf(word) : textOf(word);
        });
    }

    private value(): Json {
        /* People copy a datasheet's dash for a limit that it does not give. */
        const texts = this.fields.map(({ value }) => value.trim().replace(/^[-–—]+$/, "") || null);
        const [first = null] = texts;
        if (texts.every((text) => text === null)) {
            return null;
        }
        if (PIN_TABLES.includes(this.figure.path)) {
            return pinTable(first ?? "");
        }
        return this.figure.has_limits ? texts : first;
    }

    private showEvidence(): Child {
        const { disputed = false, statements = [] } = this.evidence ?? {};
        const distinct = statements.filter(
            ({ text }, index) => statements.findIndex((other) => other.text === text) === index,
        );
        if (!distinct.length) {
            return this.figure.where && h("p", { class: "hint" }, `See ${this.figure.where}.`);
        }
        const doubt = "In doubt, so it is left unknown. Take a value, or type your own.";
        return [
            disputed && h("p", { class: "remark" }, mark("warning"), doubt),
            distinct.slice(0, MOST_STATEMENTS).map((each) => this.showStatement(each, disputed)),
        ];
    }

    private showStatement({ text, place, quote, remark, panel }: Statement, disputed: boolean) {
        const take = () => {
            this.put(valueAt(panel, this.figure.path));
            this.changed(this.value());
        };
        return h(
            "blockquote",
            {},
            h("code", {}, quote),
            h("cite", {}, place, remark && `: ${remark}`),
            disputed && button({}, take, `Take ${text}`),
        );
    }
}
