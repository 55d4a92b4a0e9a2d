/** The bench sheet, to be read, printed or saved. */
import { workAside } from "../aside";
import { button, download, fill, h } from "../dom";
import type { Pane } from "../tabs";
import { rigName } from "../words";
import type { Workbench } from "../workbench";

function showSheet(element: HTMLElement, html: string, name: string): Promise<unknown> {
    /* The sandbox lets it be printed, and run nothing. */
    const sandbox = "allow-same-origin allow-modals";
    const frame = h("iframe", { id: "sheet", title: "The bench sheet", sandbox, srcdoc: html });
    const save = () => download(`${name}-sheet.html`, new Blob([html], { type: "text/html" }));
    fill(
        element,
        h(
            "div",
            { class: "bar" },
            h("h2", {}, "The bench sheet"),
            button({ id: "save-sheet", class: "last" }, save, "Save"),
            button({ id: "print", class: "strong" }, () => frame.contentWindow?.print(), "Print"),
        ),
        frame,
    );
    return new Promise((loaded) => (frame.onload = loaded));
}

export function sheetPane(bench: Workbench): Pane {
    const element = h("div");
    const shown = workAside(bench, element, async (copy) => {
        const name = bench.view ? rigName(bench.view) : "";
        fill(element, h("h2", {}, "The bench sheet"), h("p", { class: "lead" }, "Drawing it…"));
        await showSheet(element, await copy.ask("sheet"), name);
    });
    return { id: "sheet", title: "Sheet", element, shown };
}
