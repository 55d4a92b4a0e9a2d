/** dvemu.html: the workbench in a browser. Every answer that it shows comes from the library. */
import { messageOf } from "../engine/messages";
import { keepRigInAddress } from "./link";
import { notify } from "./notice";
import { boardsPane } from "./panes/boards";
import { CablePane } from "./panes/cable";
import { jumpersPane } from "./panes/jumpers";
import { panelPane } from "./panes/panel";
import { serialPane } from "./panes/serial";
import { sheetPane } from "./panes/sheet";
import { troublePane } from "./panes/trouble";
import { setUpStage } from "./stage";
import { setUpTabs, showPane } from "./tabs";
import { setUpToolbar } from "./toolbar";
import { setUpVerdict } from "./verdict";
import { Viewer } from "./viewer";
import { Workbench } from "./workbench";

async function main(): Promise<void> {
    const bench = await Workbench.start();
    const panel = panelPane(bench);
    setUpTabs([
        panel,
        boardsPane(bench),
        jumpersPane(bench),
        new CablePane(bench),
        sheetPane(bench),
        serialPane(bench),
        troublePane(bench),
    ]);
    showPane("jumpers");
    setUpToolbar(bench, (names) => panel.form.read(names));
    setUpVerdict(bench, (path) => void panel.form.askFor(path));
    new Viewer(bench);
    const run = setUpStage(bench);
    await keepRigInAddress(bench);
    run();
}

main().catch((failure: unknown) => {
    notify(`This browser cannot run dvemu; try a newer one. ${messageOf(failure)}`, "error");
});
