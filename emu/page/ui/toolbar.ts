/** The rig's name, and the ways in and out: files, the clipboard and the link. */
import { byId, downloadJson, fill } from "./dom";
import { portsWithPictures, putInAddress } from "./link";
import { dismissNotice, notify, notifyFailure } from "./notice";
import { showPane } from "./tabs";
import { rigName } from "./words";
import type { Workbench } from "./workbench";

/** Reads the files of these names as being about a panel. */
type PanelReader = (names: string[]) => Promise<void>;

function isTyping(event: Event): boolean {
    return event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
}

/** A field keeps what is pasted into it, unless that is plainly a whole document. */
function isForThePage(event: ClipboardEvent): boolean {
    const { target, clipboardData } = event;
    const hasLines = clipboardData?.getData("text/plain").trim().includes("\n") ?? false;
    if (target instanceof HTMLTextAreaElement) {
        return target.id === "paste-box" || (hasLines && target.hasAttribute("data-imports"));
    }
    return !isTyping(event) || (hasLines && byId("pane-panel").contains(target as Node));
}

function save({ view }: Workbench): void {
    if (view) {
        downloadJson(rigName(view), view.rig);
        if (portsWithPictures(view).length) {
            notify("The rig file names your picture. Keep the two in one folder.");
        }
    }
}

async function copyLink({ view }: Workbench): Promise<void> {
    if (!view) {
        return;
    }
    await putInAddress(view);
    const told = await Promise.resolve()
        .then(() => navigator.clipboard.writeText(location.href))
        .then(() => "The link is copied.")
        .catch(() => "The link is in the address bar: copy it from there.");
    const caveats = [
        portsWithPictures(view).length > 0 && "It shows a test pattern in place of your picture.",
        location.protocol === "file:" &&
            "It names this file on your disk. A colleague adds the part from # on to the address " +
                "of their own copy, or pastes the whole link on its page.",
    ];
    notify([told, ...caveats].filter(Boolean).join(" "));
}

function takeFiles(bench: Workbench, readPanel: PanelReader): void {
    let pastes = 0;
    const receive = (files: File[]) => {
        dismissNotice();
        bench
            .call("receive", files)
            .finally(() => files.forEach((file) => bench.files.set(file.name, file)))
            .then((others) => (others.length ? readPanel(others) : undefined))
            .catch(notifyFailure);
    };
    const receiveAny = (data: DataTransfer | null) => {
        const text = data?.getData("text/plain").trim() ?? "";
        const link = /^\S*(#rig=\S*)$/.exec(text)?.[1];
        /* A spreadsheet copies its cells both as text and as a picture. */
        if (data?.files.length && !text.includes("\t")) {
            receive([...data.files]);
        } else if (link) {
            location.hash = link;
        } else if (data && text) {
            const name = ++pastes > 1 ? `pasted text ${pastes}` : "pasted text";
            receive([new File([data.getData("text/plain")], name)]);
        }
    };

    const chooser = byId("chooser") as HTMLInputElement;
    byId("open").onclick = () => chooser.click();
    chooser.onchange = () => {
        receive([...(chooser.files ?? [])]);
        chooser.value = "";
    };
    addEventListener("paste", (event) => {
        if (isForThePage(event)) {
            event.preventDefault();
            receiveAny(event.clipboardData);
        }
    });
    addEventListener("dragover", (event) => {
        event.preventDefault();
        byId("drop-sign").hidden = false;
    });
    addEventListener("dragleave", (event) => (byId("drop-sign").hidden = !event.relatedTarget));
    addEventListener("drop", (event) => {
        event.preventDefault();
        byId("drop-sign").hidden = true;
        receiveAny(event.dataTransfer);
    });
}

export function setUpToolbar(bench: Workbench, readPanel: PanelReader): void {
    takeFiles(bench, readPanel);
    byId("save").onclick = () => save(bench);
    byId("copy-link").onclick = () => void copyLink(bench);
    byId("undo").onclick = () => bench.act("undo");
    byId("rig-panel").onclick = () => showPane("panel");
    byId("rig-board").onclick = () => showPane("board");
    byId("about").onclick = () => (byId("about-box") as HTMLDialogElement).showModal();
    addEventListener("keydown", (event) => {
        if ((event.ctrlKey || event.metaKey) && event.key === "z" && !isTyping(event)) {
            bench.act("undo");
        }
    });
    bench.watch(
        ({ rig, board, canUndo }) => ({ panel: rig.panel.name ?? "", board: board.title, canUndo }),
        ({ panel, board, canUndo }) => {
            fill(byId("rig-panel"), panel);
            fill(byId("rig-board"), board);
            byId("undo").setAttribute("aria-disabled", String(!canUndo));
            document.title = `${panel} on the ${board} · dvemu`;
        },
    );
}
