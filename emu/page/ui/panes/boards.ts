/** Every board side by side for the panel, the best first. */
import type { BoardChoice } from "../../engine/answers";
import { button, byId, fill, h } from "../dom";
import { badge } from "../marks";
import { notifyFailure } from "../notice";
import { showPane, type Pane } from "../tabs";
import { panelFigures } from "../words";
import type { Workbench } from "../workbench";

function needs({ verdict, supply, commands }: BoardChoice): string {
    const count = commands.length;
    const sending = count ? `, and ${count} serial command${count > 1 ? "s" : ""}` : "";
    return verdict === "faulty" ? "" : `Needs ${supply} V${sending}`;
}

function card(bench: Workbench, choice: BoardChoice, inUse: boolean): HTMLElement {
    const { board, title, verdict, reason, summary, ports } = choice;
    const take = () => {
        bench.act("takeBoard", board);
        showPane("jumpers");
        byId("tab-jumpers").focus();
    };
    return h(
        "li",
        { class: `card ${verdict}`, "data-board": board, "aria-current": inUse },
        h("h3", {}, title, inUse && h("small", {}, "in use")),
        badge(verdict),
        button(
            { id: `take-${board}`, title, class: verdict === "faulty" ? "" : "strong" },
            take,
            verdict === "faulty" ? "Try it" : "Take it",
        ),
        h("p", { class: "needs" }, needs(choice)),
        h("p", { class: "reason" }, reason ?? "Nothing was found wrong."),
        h("p", { class: "summary" }, summary),
        h(
            "ul",
            { class: "chips", "aria-label": "Inputs" },
            ...ports.map(({ name }) => h("li", {}, name)),
        ),
    );
}

export function boardsPane(bench: Workbench): Pane {
    const element = h("div");
    const show = () => {
        const { view } = bench;
        if (!view || element.hidden) {
            return;
        }
        bench.ask("boards").then((choices) => {
            const cards = choices.map((each) => card(bench, each, each.board === view.board.name));
            fill(
                element,
                h("h2", {}, `Which board drives ${view.rig.panel.name ?? "it"}?`),
                h("p", { class: "lead" }, `${panelFigures(view.rig.panel)}. The best is first.`),
                h("ol", { class: "boards" }, cards),
            );
        }, notifyFailure);
    };
    bench.watch(({ rig }) => [rig.panel, rig.board], show);
    return { id: "board", title: "Board", element, shown: show };
}
