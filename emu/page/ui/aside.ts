/** Long work on a copy of the rig, in a worker of its own, so that the bench stays live. */
import { messageOf } from "../engine/messages";
import { fill, h } from "./dom";
import { mark } from "./marks";
import { Remote } from "./remote";
import type { Workbench } from "./workbench";

/** Fills `element` by `work`. Gives the call that does so if the pane is seen and out of date. */
export function workAside(
    bench: Workbench,
    element: HTMLElement,
    work: (copy: Remote) => Promise<void>,
): () => void {
    let begunFor: string | undefined;
    let copy: Promise<Remote> | undefined;
    const fail = (failure: unknown) => {
        fill(element, h("p", { class: "fault", role: "alert" }, mark("error"), messageOf(failure)));
        element.setAttribute("aria-busy", "false");
    };
    const refresh = () => {
        const rig = bench.view?.rig;
        if (!rig || element.hidden || JSON.stringify(rig) === begunFor) {
            return;
        }
        begunFor = JSON.stringify(rig);
        element.setAttribute("aria-busy", "true");
        void copy?.then((old) => old.stop());
        copy = Remote.start((report) => report.kind === "failure" && fail(report.message));
        copy.then(async (remote) => {
            try {
                await remote.call("lend", [...bench.files.values()]);
                await remote.call("open", rig);
                await work(remote);
                element.setAttribute("aria-busy", "false");
            } finally {
                remote.stop();
            }
        }).catch(fail);
    };
    bench.watch((view) => view.rig, refresh);
    return refresh;
}
