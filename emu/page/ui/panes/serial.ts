/** Commands typed as a host would send them, and the board's account of each. */
import type { Board, Traffic } from "../../engine/answers";
import { messageOf } from "../../engine/messages";
import { button, fill, h } from "../dom";
import type { Pane } from "../tabs";
import type { Workbench } from "../workbench";

const MOST_ROWS = 500;

const DIRECTIONS: Record<Traffic["direction"], string> = {
    to_board: "→ Sent",
    to_host: "← Reply",
    dropped: "× Dropped",
    note: "Note",
    warning: "▲ Warning",
};

function row({ direction, bytes, meaning }: Omit<Traffic, "time_ms">): HTMLElement {
    return h(
        "tr",
        { class: direction },
        h("th", {}, DIRECTIONS[direction]),
        h("td", {}, h("code", {}, bytes)),
        h("td", {}, meaning),
    );
}

function commandButtons(board: Board, input: HTMLInputElement): HTMLElement[] {
    return board.commands.map(({ name, label, is_setting }) =>
        button(
            { title: label },
            () => {
                input.value = is_setting ? `${name}?` : name;
                input.focus();
            },
            name,
        ),
    );
}

/** Up and Down go through what was sent before. */
function recall(input: HTMLInputElement, sent: string[]): void {
    let back = 0;
    input.onkeydown = (event) => {
        const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
        back = step ? Math.min(Math.max(back + step, 0), sent.length) : 0;
        if (step) {
            event.preventDefault();
            input.value = sent[sent.length - back] ?? "";
        }
    };
}

export function serialPane(bench: Workbench): Pane {
    const input = h("input", {
        id: "command",
        "aria-label": "Command",
        placeholder: "A command's name, or its bytes",
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: "false",
    });
    const form = h("form", { class: "bar" }, input, h("button", { class: "strong" }, "Send"));
    const log = h("tbody");
    const screen = h("div", { id: "traffic", role: "log", tabindex: 0 }, h("table", {}, log));
    const lead = h("p", { class: "lead" });
    const commands = h("div", { class: "chips" });
    const sent: string[] = [];

    const add = (entries: Omit<Traffic, "time_ms">[]) => {
        log.append(...entries.map(row));
        while (log.childElementCount > MOST_ROWS) {
            log.firstChild?.remove();
        }
        screen.scrollTop = screen.scrollHeight;
    };
    form.onsubmit = (event) => {
        event.preventDefault();
        const command = input.value.trim();
        input.value = "";
        if (command) {
            sent.push(command);
            bench.call("send", command).then(add, (failure: unknown) => {
                add([{ direction: "warning", bytes: command, meaning: messageOf(failure) }]);
            });
        }
    };
    recall(input, sent);
    bench.watch(
        (view) => view.board,
        (board) => {
            fill(
                lead,
                `${board.baud} baud. Type `,
                h("code", {}, "NAME=VALUE"),
                " to set, ",
                h("code", {}, "NAME?"),
                " to ask, or bytes as the manual writes them: hex pairs and 'quoted text'.",
            );
            fill(commands, commandButtons(board, input));
        },
    );
    const element = h(
        "div",
        {},
        h("h2", {}, "Serial commands"),
        lead,
        screen,
        form,
        h("h3", {}, "This board's commands"),
        commands,
    );
    return { id: "serial", title: "Serial", element };
}
