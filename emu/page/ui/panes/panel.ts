/** The three ways to a panel: the catalogue, a file or pasted text, and the form. */
import type { PanelFile } from "../../engine/answers";
import { button, byId, fill, h } from "../dom";
import { notifyFailure } from "../notice";
import { showPane, type Pane } from "../tabs";
import { panelFigures } from "../words";
import type { Workbench } from "../workbench";
import { PanelForm } from "./form";

function catalogue(bench: Workbench): { element: HTMLElement; search: () => void } {
    const words = h("input", {
        id: "search",
        type: "search",
        "aria-label": "Search the catalogue",
        placeholder: "Part number, maker, size or link",
        autocomplete: "off",
    });
    const list = h("ul", { id: "catalogue" });
    const entry = (panel: PanelFile) => {
        const take = () => {
            bench.act("takePanel", panel);
            showPane("board");
            byId("tab-board").focus();
        };
        const label = [h("b", {}, panel.name), h("span", {}, panelFigures(panel))];
        return h("li", {}, button({}, take, label));
    };
    const none = "No such panel is listed. Paste its datasheet, or fill in the form.";
    const search = () => {
        const wanted = words.value.replaceAll("×", "x").split(/\s+/).filter(Boolean);
        bench.ask("catalogue", { words: wanted }).then((panels) => {
            fill(list, panels.length ? panels.map(entry) : h("li", { class: "hint" }, none));
        }, notifyFailure);
    };
    words.oninput = search;
    return { element: h("section", {}, h("h3", {}, "From the catalogue"), words, list), search };
}

function importer(form: PanelForm): HTMLElement {
    return h(
        "section",
        {},
        h("h3", {}, "From its datasheet"),
        h("textarea", {
            id: "paste-box",
            rows: 3,
            "aria-label": "Paste a datasheet's text",
            placeholder: "Open the PDF, select all, copy, and paste here",
        }),
        h(
            "p",
            { class: "hint" },
            "Or drop an EDID, a device tree, a modeline, a pin table or a panel file anywhere on " +
                "the page. Nothing leaves your computer.",
        ),
        button({}, () => byId("chooser").click(), "Choose files…"),
        h("h3", {}, "By hand"),
        h("p", { class: "hint" }, "In a datasheet's order. What you leave out stays unknown."),
        button({ id: "new-panel" }, () => void form.begin(undefined), "Fill in the form"),
    );
}

export function panelPane(bench: Workbench): Pane & { form: PanelForm } {
    const present = h("div", { class: "card present" });
    const chooser = h("div");
    const form = new PanelForm(bench, (open) => {
        chooser.hidden = open;
        showPane("panel");
    });
    const { element: listing, search } = catalogue(bench);
    chooser.append(
        h("h2", {}, "Which panel do you have?"),
        present,
        h("div", { class: "ways" }, listing, importer(form)),
    );
    bench.watch(
        ({ rig }) => rig.panel,
        (panel) => {
            fill(
                present,
                h("p", {}, h("b", {}, panel.name), h("span", {}, panelFigures(panel))),
                button({ id: "edit-panel" }, () => void form.begin(panel), "Edit its figures"),
            );
        },
    );
    const element = h("div", {}, chooser, form.element);
    return { id: "panel", title: "Panel", element, shown: search, form };
}
