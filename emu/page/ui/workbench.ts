/** What the parts of the page share: the running rig, and the latest view of it. */
import type { Answers, JsonObject, Tap } from "../engine/answers";
import type { Engine } from "../engine/engine";
import type { Method, Report, View } from "../engine/messages";
import { byId } from "./dom";
import { dismissNotice, notify, notifyFailure } from "./notice";
import { Remote } from "./remote";

export class Workbench {
    view: View | undefined;
    /** All that the user has given, by name. */
    readonly files = new Map<string, File>();
    onPicture: (picture: ImageBitmap) => void = (picture) => picture.close();
    private readonly watchers: ((view: View) => void)[] = [];

    static async start(): Promise<Workbench> {
        const bench: Workbench = new Workbench(await Remote.start((report) => bench.hear(report)));
        return bench;
    }

    private constructor(private readonly remote: Remote) {}

    /** Draws a part of the page whenever what it picks from the view has changed. */
    watch<Part>(pick: (view: View) => Part, draw: (part: Part, view: View) => void): void {
        let drawn: string | undefined;
        this.watchers.push((view) => {
            const part = pick(view);
            if (JSON.stringify(part) !== drawn) {
                drawn = JSON.stringify(part);
                draw(part, view);
            }
        });
    }

    /** With no tap, the board's clock stops. */
    showTap(tap: Tap | undefined): void {
        this.setBusy(true);
        this.remote.post({ kind: "watch", tap });
    }

    call<M extends Method>(method: M, ...values: Parameters<Engine[M]>) {
        this.setBusy(true);
        return this.remote.call(method, ...values);
    }

    ask<Name extends keyof Answers>(name: Name, details?: JsonObject): Promise<Answers[Name]> {
        this.setBusy(true);
        return this.remote.ask(name, details);
    }

    /** A call whose result shows in the view, and whose failure in a notice. */
    act<M extends Method>(method: M, ...values: Parameters<Engine[M]>): void {
        dismissNotice();
        this.call(method, ...values).catch(notifyFailure);
    }

    private setBusy(busy: boolean): void {
        byId("stage").setAttribute("aria-busy", String(busy));
    }

    private hear(report: Report): void {
        if (report.kind === "view") {
            this.view = report.view;
            this.watchers.forEach((watcher) => watcher(report.view));
        } else if (report.kind === "picture") {
            this.onPicture(report.picture);
        } else if (report.kind === "shown") {
            this.setBusy(report.requests < this.remote.requests);
        } else if (report.kind === "failure") {
            notify(`The emulator has stopped: ${report.message}. Reload the page.`, "error");
        }
    }
}
