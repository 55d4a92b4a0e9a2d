/** The steps of the job, one pane each. */
import { button, byId, fill, h } from "./dom";

export interface Pane {
    id: string;
    title: string;
    element: HTMLElement;
    /** For work that is only worth doing while the pane is seen. */
    shown?: () => void;
}

let panes: Pane[] = [];

export function showPane(id: string): void {
    for (const pane of panes) {
        const tab = byId(`tab-${pane.id}`);
        tab.setAttribute("aria-selected", String(pane.id === id));
        tab.tabIndex = pane.id === id ? 0 : -1;
        pane.element.hidden = pane.id !== id;
    }
    document.body.dataset.pane = id;
    panes.find((pane) => pane.id === id)?.shown?.();
}

function followArrows(event: KeyboardEvent): void {
    const at = panes.findIndex((pane) => !pane.element.hidden);
    const moves: Record<string, number> = {
        ArrowLeft: at - 1,
        ArrowRight: at + 1,
        Home: 0,
        End: -1,
    };
    const to = moves[event.key];
    const next = to === undefined ? undefined : panes.at(to % panes.length);
    if (next) {
        event.preventDefault();
        showPane(next.id);
        byId(`tab-${next.id}`).focus();
    }
}

export function setUpTabs(all: Pane[]): void {
    panes = all;
    const tabs = all.map(({ id, title, element }, index) => {
        Object.assign(element, { id: `pane-${id}`, className: "pane" });
        element.setAttribute("role", "tabpanel");
        element.setAttribute("aria-labelledby", `tab-${id}`);
        return button(
            { id: `tab-${id}`, role: "tab", "aria-controls": element.id },
            () => showPane(id),
            h("span", { class: "number", "aria-hidden": true }, String(index + 1)),
            title,
        );
    });
    fill(byId("tabs"), tabs);
    fill(byId("panes"), ...all.map((pane) => pane.element));
    byId("tabs").addEventListener("keydown", followArrows);
}
