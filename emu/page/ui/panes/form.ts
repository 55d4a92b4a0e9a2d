/** A panel in the making: what the user types, and what files say, each figure with its line.
 *
 * The draft is a panel file whose values are the typed texts. The library reads and judges it.
 */
import type { Figure, Form, Json, PanelFile, Reading } from "../../engine/answers";
import { merged, valueAt, withValue } from "../../engine/json";
import { button, byId, downloadJson, fill, h } from "../dom";
import { mark } from "../marks";
import { notifyFailure } from "../notice";
import { showPane } from "../tabs";
import type { Workbench } from "../workbench";
import { FigureRow, NAME, OPTION_PINS } from "./figure";

const NAMELESS = "New panel";

export class PanelForm {
    readonly element = h("form", { id: "form", hidden: true, autocomplete: "off" });
    /** The panel that is being edited, if it is not a new one. */
    private original: PanelFile | undefined;
    private files: string[] = [];
    private reading: Reading | undefined;
    /** By path. No file changes these. */
    private typed = new Map<string, Json>();
    private rows: FigureRow[] = [];

    constructor(
        private readonly bench: Workbench,
        private readonly toggled: (open: boolean) => void,
    ) {
        this.element.onsubmit = (event) => {
            event.preventDefault();
            this.finish((panel) => this.use(panel));
        };
    }

    async begin(original: PanelFile | undefined): Promise<void> {
        this.forget(original);
        await this.show();
        this.rows[0]?.focus();
    }

    /** Leads to one figure of the rig's panel, or to the first of a group. */
    async askFor(path: string): Promise<void> {
        if (this.element.hidden) {
            this.forget(this.bench.view?.rig.panel);
        }
        await this.show();
        this.rows.find(({ figure }) => `${figure.path}.`.startsWith(`${path}.`))?.focus();
    }

    /** Adds to the open form, or else begins a new panel. A failure changes nothing. */
    async read(names: string[]): Promise<void> {
        const adds = !this.element.hidden;
        const files = [...new Set([...(adds ? this.files : []), ...names])];
        let original = adds ? this.original : undefined;
        let reading = await this.bench.ask("reading", { files, panel: original });
        /* A pin table alone is no panel, so it is about the one on the bench. */
        if (!adds && reading.panel.pinout && !reading.panel.width) {
            original = this.bench.view?.rig.panel;
            reading = await this.bench.ask("reading", { files, panel: original });
        }
        if (!adds) {
            this.forget(original);
        }
        this.files = files;
        this.reading = reading;
        await this.show();
    }

    private forget(original: PanelFile | undefined): void {
        this.original = original;
        this.files = [];
        this.reading = undefined;
        this.typed.clear();
    }

    private draft(): PanelFile {
        let draft = this.reading?.panel ?? this.original ?? {};
        for (const [path, value] of this.typed) {
            draft = withValue(draft, path, value) as PanelFile;
        }
        return merged(draft, { name: draft.name || NAMELESS }) as PanelFile;
    }

    private async show(): Promise<void> {
        const draft = this.draft();
        const form = await this.bench.ask("form", { panel: draft });
        this.rows = [NAME, ...form.figures, ...OPTION_PINS].map((figure) =>
            this.row(figure, draft),
        );
        const headings = [...new Set(this.rows.map((row) => row.figure.heading))];
        const sections = headings.map((heading) => {
            const rows = this.rows.filter((row) => row.figure.heading === heading);
            return h("section", {}, h("h3", {}, heading), ...rows.map((row) => row.element));
        });
        fill(this.element, this.introduction(), sections, this.buttons());
        this.follow(form, false);
        this.element.hidden = false;
        this.toggled(true);
    }

    private row(figure: Figure, draft: PanelFile): FigureRow {
        const { path } = figure;
        return new FigureRow(figure, valueAt(draft, path), this.reading?.figures[path], (value) => {
            this.typed.set(path, value);
            this.judge(false).catch(notifyFailure);
        });
    }

    private introduction(): HTMLElement {
        const lead = this.files.length
            ? `Read from ${this.files.join(", ")}. Check each figure against its line before you ` +
              "use it. Drop or paste more to add to it."
            : "What you leave empty stays unknown. Drop or paste a datasheet's text to fill it in.";
        const notes = this.reading?.notes ?? [];
        return h(
            "header",
            {},
            h("h2", {}, this.original ? "The panel's figures" : "A new panel"),
            h("p", { class: "lead" }, lead),
            notes.map((note) => h("p", { class: "remark" }, mark("note"), note)),
        );
    }

    private buttons(): HTMLElement {
        const save = () => this.finish((panel) => downloadJson(panel.name ?? NAMELESS, panel));
        return h(
            "footer",
            { class: "bar" },
            h("button", { id: "use-panel", class: "strong" }, "Use this panel"),
            button({ id: "save-panel" }, save, "Save a panel file"),
            button({ id: "close-form" }, () => this.close(), "Cancel"),
            h("p", { id: "form-fault", role: "alert" }),
        );
    }

    private async judge(insists: boolean): Promise<Form> {
        const form = await this.bench.ask("form", { panel: this.draft() });
        this.follow(form, insists);
        return form;
    }

    /** A fault that is no one figure's, such as a missing size, waits until the user has done. */
    private follow({ figures, fault = "" }: Form, insists: boolean): void {
        const place = fault.replace(/[:[]/, ".");
        const blamed = this.rows.find(({ figure }) => place.startsWith(`${figure.path}.`));
        for (const row of this.rows) {
            const applies = figures.find(({ path }) => path === row.figure.path)?.applies ?? true;
            row.follow(applies, row === blamed ? fault.slice(fault.indexOf(": ") + 2) : "");
        }
        fill(byId("form-fault"), insists && fault && [mark("error"), fault]);
        if (insists) {
            blamed?.focus();
        }
    }

    private finish(take: (panel: PanelFile) => void): void {
        this.judge(true).then(({ fault, panel }) => fault ?? take(panel), notifyFailure);
    }

    private use(panel: PanelFile): void {
        this.bench.act("takePanel", panel);
        this.close();
        showPane("board");
        byId("tab-board").focus();
    }

    private close(): void {
        this.element.hidden = true;
        this.toggled(false);
    }
}
